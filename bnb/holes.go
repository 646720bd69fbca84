package bnb

import "slices"

// A descent improves one cover by taking out some neighbouring columns and
// filling the hole as cheaply as can be. A step costs in proportion to the hole,
// whatever the size of the instance.
type descent struct {
	*worker
	*indexed
	chosen   []int32
	isChosen []bool
	short    []int32         // by row: its demand less the chosen columns in it
	holder   []int32         // by row: the XOR of those columns
	occupant map[int32]int32 // by group
	place    []int32         // by column: dropped, between uses
}

func newDescent(w *worker, in *indexed, start []int32) *descent {
	d := &descent{worker: w, indexed: in, isChosen: make([]bool, len(in.costs)), place: filled[int32](len(in.costs), dropped),
		short: make([]int32, len(in.rows)), holder: make([]int32, len(in.rows)), occupant: map[int32]int32{}}
	for i, demand := range in.demands {
		d.short[i] = int32(demand)
	}
	for _, j := range start {
		d.flip(j)
	}
	d.chosen = slices.Clone(start)
	return d
}

// flip takes a column in or out, but for the list of chosen columns.
func (d *descent) flip(j int32) {
	change := int32(-1)
	if d.isChosen[j] = !d.isChosen[j]; !d.isChosen[j] {
		change = 1
		delete(d.occupant, d.groups[j])
	} else if d.groups[j] != none {
		d.occupant[d.groups[j]] = j
	}
	for _, i := range d.columns[j] {
		d.short[i] += change
		d.holder[i] ^= j
	}
	d.space.Work += int64(len(d.columns[j]))
}

// step fills one hole of about the given number of columns, within a budget of
// work. The columns taken out count as dearer by a random share of up to heat. It
// returns the change in cost, and whether the hole was solved.
func (d *descent) step(seed int32, size int, budget int64, heat float64) (change float64, solved bool) {
	freed, rows := d.dig(seed, size)
	slices.Sort(freed)
	hole := d.hole(rows)
	for _, j := range hole.lower(freed) {
		hole.costs[j] *= 1 + heat*d.random.Float64()
	}
	filling, solved := d.improve(hole, freed, budget)
	change = d.cost(filling) - d.cost(freed)
	d.chosen = slices.DeleteFunc(d.chosen, func(j int32) bool { return !d.isChosen[j] })
	for _, j := range filling {
		d.flip(j)
	}
	d.chosen = append(d.chosen, filling...)
	return change, solved
}

// dig takes out the seed and its neighbours, and returns them and the short rows.
// A neighbour is found by walking from a short row, by any column, to a row that
// depends on a chosen column: the one column might replace part of both.
func (d *descent) dig(seed int32, size int) (freed, rows []int32) {
	const walks = 24
	votes := map[int32]int{}
	for next := seed; next != none; {
		d.flip(next)
		freed = append(freed, next)
		for _, i := range d.columns[next] {
			if d.short[i] == 1 {
				rows = append(rows, i)
			}
		}
		if next = none; len(freed) == size || len(rows) == 0 {
			break
		}
		clear(votes)
		for walk := 0; walk < walks || next == none && walk < 10*walks; walk++ {
			j := d.dependence(draw(d.worker, d.columns[draw(d.worker, d.rows[draw(d.worker, rows)])]))
			if j != none {
				if votes[j]++; votes[j] > votes[next] {
					next = j
				}
			}
		}
		d.space.Work += 60 * walks
	}
	slices.Sort(rows)
	return freed, rows
}

func draw(w *worker, items []int32) int32 { return items[w.random.IntN(len(items))] }

// dependence returns a chosen column that a row cannot spare, or none.
func (d *descent) dependence(i int32) int32 {
	switch {
	case d.short[i] != 0:
		return none
	case d.demands[i] == 1:
		return d.holder[i]
	}
	found, skip := int32(none), d.random.IntN(d.demands[i])
	for _, j := range d.rows[i] {
		if d.isChosen[j] {
			if found, skip = j, skip-1; skip < 0 {
				break
			}
		}
	}
	return found
}

// hole returns the instance of the short rows. Its origin is the descent's instance.
func (d *descent) hole(rows []int32) *instance {
	const seen = taken
	var columns []int32
	size := 0
	for _, i := range rows {
		size += len(d.rows[i])
		for _, j := range d.rows[i] {
			if d.place[j] != seen {
				d.place[j], columns = seen, append(columns, j)
			}
		}
	}
	slices.Sort(columns)
	in := &instance{}
	for _, j := range columns {
		d.place[j] = dropped
		if _, occupied := d.occupant[d.groups[j]]; !occupied && !d.isChosen[j] {
			d.place[j] = in.adopt(d.instance, j)
			in.origin[d.place[j]] = j
		}
	}
	arena := make([]int32, size)
	for _, i := range rows {
		kept, _ := translate(arena, d.rows[i], d.place)
		in.rows, in.demands, arena = append(in.rows, kept), append(in.demands, int(d.short[i])), arena[len(kept):]
	}
	for _, j := range columns {
		d.place[j] = dropped
	}
	d.space.Work += int64(3*size + 50*len(columns))
	return in
}
