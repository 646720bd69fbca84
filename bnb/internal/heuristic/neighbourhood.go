package heuristic

import (
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/internal/slice"
)

// A descent improves one cover by taking out some neighbouring columns and
// repairing it as cheaply as can be. A step costs in proportion to that
// neighbourhood, whatever the size of the instance.
type descent struct {
	*job.Job
	*instance.Indexed
	chosen   []int32
	isChosen []bool
	short    []int32         // by row: its demand less the chosen columns in it
	holder   []int32         // by row: the XOR of those columns
	occupant map[int32]int32 // by group
	place    []int32         // by column: dropped, between uses
}

func newDescent(w *job.Job, in *instance.Indexed, start []int32) *descent {
	d := &descent{Job: w, Indexed: in, isChosen: make([]bool, len(in.Costs)), place: slice.Filled[int32](len(in.Costs), instance.Dropped),
		short: make([]int32, len(in.Rows)), holder: make([]int32, len(in.Rows)), occupant: map[int32]int32{}}
	for i, demand := range in.Demands {
		d.short[i] = int32(demand)
	}
	d.repair(start)
	return d
}

// moveTo replaces the cover.
func (d *descent) moveTo(columns []int32) {
	for _, j := range d.chosen {
		d.flip(j)
	}
	d.repair(columns)
}

// kept returns the columns that have not been taken out.
func (d *descent) kept() []int32 {
	return slices.DeleteFunc(slices.Clone(d.chosen), func(j int32) bool { return !d.isChosen[j] })
}

// repair puts in columns for those that were taken out.
func (d *descent) repair(columns []int32) {
	d.chosen = d.kept()
	for _, j := range columns {
		d.flip(j)
	}
	d.chosen = append(d.chosen, columns...)
}

// flip takes a column in or out, but for the list of chosen columns.
func (d *descent) flip(j int32) {
	change := int32(-1)
	d.isChosen[j] = !d.isChosen[j]
	if !d.isChosen[j] {
		change = 1
		delete(d.occupant, d.Groups[j])
	} else if d.Groups[j] != instance.None {
		d.occupant[d.Groups[j]] = j
	}
	for _, i := range d.Columns[j] {
		d.short[i] += change
		d.holder[i] ^= j
	}
	d.Space.Work += int64(len(d.Columns[j]))
}

// step searches one neighbourhood of about the given number of columns, within a budget of
// work. The columns taken out count as dearer by a random share of up to heat. It
// returns the change in cost, and whether it was solved.
func (d *descent) step(seed int32, size int, budget int64, heat float64) (change float64, solved bool) {
	freed, rows := d.destroy(seed, size)
	slices.Sort(freed)
	sub := d.subproblem(rows)
	for _, j := range sub.Project(freed) {
		sub.Costs[j] *= 1 + heat*d.Random.Float64()
	}
	repair, solved := d.Improve(sub, freed, budget)
	d.repair(repair)
	return d.Cost(repair) - d.Cost(freed), solved
}

// destroy takes out the seed and its neighbours, and returns them and the short rows.
// A neighbour is found by walking from a short row, by any column, to a row that
// depends on a chosen column: the one column might replace part of both.
func (d *descent) destroy(seed int32, size int) (freed, rows []int32) {
	const walks = 24
	votes := map[int32]int{}
	for next := seed; next != instance.None; {
		d.flip(next)
		freed = append(freed, next)
		for _, i := range d.Columns[next] {
			if d.short[i] == 1 {
				rows = append(rows, i)
			}
		}
		next = instance.None
		if len(freed) == size || len(rows) == 0 {
			break
		}
		clear(votes)
		for walk := 0; walk < walks || next == instance.None && walk < 10*walks; walk++ {
			j := d.dependence(d.Draw(d.Columns[d.Draw(d.Rows[d.Draw(rows)])]))
			if j != instance.None {
				votes[j]++
				if votes[j] > votes[next] {
					next = j
				}
			}
		}
		d.Space.Work += 60 * walks
	}
	slices.Sort(rows)
	return freed, rows
}

// dependence returns a chosen column that a row cannot spare, or none.
func (d *descent) dependence(i int32) int32 {
	switch {
	case d.short[i] != 0:
		return instance.None
	case d.Demands[i] == 1:
		return d.holder[i]
	}
	found := int32(instance.None)
	skip := d.Random.IntN(d.Demands[i])
	for _, j := range d.Rows[i] {
		if d.isChosen[j] {
			found = j
			skip--
			if skip < 0 {
				break
			}
		}
	}
	return found
}

// subproblem returns the instance of the short rows. Its origin is the descent's instance.
func (d *descent) subproblem(rows []int32) *instance.Instance {
	const seen = instance.Taken
	var columns []int32
	size := 0
	for _, i := range rows {
		size += len(d.Rows[i])
		for _, j := range d.Rows[i] {
			if d.place[j] != seen {
				d.place[j] = seen
				columns = append(columns, j)
			}
		}
	}
	slices.Sort(columns)
	in := &instance.Instance{}
	for _, j := range columns {
		d.place[j] = instance.Dropped
		if _, occupied := d.occupant[d.Groups[j]]; !occupied && !d.isChosen[j] {
			d.place[j] = in.Adopt(d.Instance, j)
			in.Origin[d.place[j]] = j
		}
	}
	var arena instance.Arena
	for _, i := range rows {
		in.AddRow(&arena, d.Rows[i], int(d.short[i]), d.place)
	}
	for _, j := range columns {
		d.place[j] = instance.Dropped
	}
	d.Space.Work += int64(4*size + 50*len(columns))
	return in
}
