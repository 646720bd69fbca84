package tiles

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// A support is the part of a component that its LP solution rests on: the rows with
// a dual and the columns with a value. It shows which rows belong together.
type support struct {
	rows    []int32   // of the component
	duals   []float64 // by row of the support, as are all rows below
	columns [][]int32 // the rows of each column with a value
	// A column's affinity is its value over the sum of its rows' duals. Two rows are
	// drawn together by their duals times the affinity of each column that they share.
	affinity []float64
	holders  [][]int32 // the columns of each row
	hardness []float64 // what a row adds to its tile's size
	work     int64
}

// noise is the share of the mean below which a dual or a value counts as 0.
const noise = 0.02

// above returns the indices of the entries that are not noise.
func above(v []float64) (indices []int32) {
	var sum, squares float64
	for _, x := range v {
		sum += x
		squares += x * x
	}
	for k, x := range v {
		if x > noise*squares/sum {
			indices = append(indices, int32(k))
		}
	}
	return indices
}

func newSupport(in *instance.Indexed, duals, values, hardness []float64) *support {
	s := &support{rows: above(duals)}
	s.duals = slice.Pick(duals, s.rows)
	place := slice.Filled[int32](len(in.Rows), instance.Dropped)
	for at, i := range s.rows {
		place[i] = int32(at)
	}
	var buffer []int32
	for _, j := range above(values) {
		buffer = slice.Resize(buffer, len(in.Columns[j]))
		if rows, _ := instance.Translate(buffer, in.Columns[j], place); len(rows) > 0 {
			s.columns = append(s.columns, slices.Clone(rows))
			s.affinity = append(s.affinity, values[j]/floats.Sum(slice.Pick(s.duals, rows)))
		}
	}
	s.holders = sets.Transpose(s.columns, len(s.rows))
	s.hardness = slice.Filled(len(s.rows), 1.0)
	if hardness != nil {
		s.hardness = slice.Pick(hardness, s.rows)
	}
	return s
}

// partition returns the tile of each row of the support, for so many tiles.
func (s *support) partition(w *turn.Worker, count int) []int32 {
	tileOf := make([]int32, len(s.rows))
	var split func(rows []int32, first, count int)
	split = func(rows []int32, first, count int) {
		w.Space.Work += s.work
		s.work = 0
		if count == 1 || len(rows) < 2 || !w.Proceed() {
			for _, i := range rows {
				tileOf[i] = int32(first)
			}
			return
		}
		left := count / 2
		at := s.bisect(rows, float64(left)/float64(count), w.Random)
		split(rows[:at], first, left)
		split(rows[at:], first+left, count-left)
	}
	split(slice.Sequence(len(s.rows)), 0, count)
	return tileOf
}

// imbalance is the share by which a side may miss its size, for the sake of a thinner cut.
const imbalance = 0.15

// bisect puts the rows in an order in which the first so many, about the given share
// of them, are but weakly drawn to the rest. It returns that number. The order is that
// of a vector which diffusion has smoothed, as in spectral bisection (Fiedler, 1975).
func (s *support) bisect(rows []int32, share float64, random *rand.Rand) (at int) {
	const tries = 6
	least := math.Inf(1)
	order := slices.Clone(rows)
	for range tries {
		position := s.distances(order, s.farthest(order, order[random.IntN(len(order))]))
		if random.IntN(3) > 0 {
			floats.Sub(position, s.distances(order, order[random.IntN(len(order))]))
		}
		s.smooth(order, position)
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(position[a], position[b]) })
		for range 2 {
			if count, cut := s.sweep(order, share); cut < least {
				least, at = cut, count
				copy(rows, order)
			}
			slices.Reverse(order)
		}
	}
	return at
}

// distances returns the steps from one of the rows to each, by way of the others.
// Rows that it cannot reach come after the rest.
func (s *support) distances(rows []int32, from int32) []float64 {
	const unseen = -1
	distance, used := make([]float64, len(s.rows)), make([]bool, len(s.columns))
	for _, i := range rows {
		distance[i] = unseen
	}
	queue, rest := []int32{from}, rows
	distance[from] = 0
	for k := 0; k < len(queue); k++ {
		i := queue[k]
		for _, j := range s.holders[i] {
			if used[j] {
				continue
			}
			used[j] = true
			for _, next := range s.columns[j] {
				if distance[next] == unseen {
					distance[next] = distance[i] + 1
					queue = append(queue, next)
				}
			}
			s.work += int64(3 * len(s.columns[j]))
		}
		for ; k == len(queue)-1 && len(rest) > 0; rest = rest[1:] {
			if distance[rest[0]] == unseen {
				distance[rest[0]] = distance[i] + 2
				queue = append(queue, rest[0])
			}
		}
	}
	return distance
}

func (s *support) farthest(rows []int32, from int32) int32 {
	distance := s.distances(rows, from)
	return slices.MaxFunc(rows, func(a, b int32) int { return cmp.Compare(distance[a], distance[b]) })
}

// smooth moves each row's position to the mean of those that it is drawn to, several times.
func (s *support) smooth(rows []int32, position []float64) {
	const rounds = 12
	sums := make([]struct{ moment, mass float64 }, len(s.columns))
	for range rounds {
		clear(sums)
		for _, i := range rows {
			for _, j := range s.holders[i] {
				sums[j].moment += s.duals[i] * position[i]
				sums[j].mass += s.duals[i]
			}
		}
		for _, i := range rows {
			var moment, mass float64
			for _, j := range s.holders[i] {
				moment += s.affinity[j] * sums[j].moment
				mass += s.affinity[j] * sums[j].mass
			}
			s.work += int64(2 * len(s.holders[i]))
			if mass > 0 {
				position[i] = moment / mass
			}
		}
	}
}

// sweep returns the number of first rows, near the given share of them, that is least
// drawn to the rest, and by how much.
func (s *support) sweep(rows []int32, share float64) (at int, least float64) {
	lead := make([]float64, len(s.columns)) // a column's duals after the cut, less those before
	for _, i := range rows {
		for _, j := range s.holders[i] {
			lead[j] += s.duals[i]
		}
	}
	at, least = 1, math.MaxFloat64
	cut := 0.0
	size := 0.0
	ideal := share * floats.Sum(slice.Pick(s.hardness, rows))
	for k, i := range rows[:len(rows)-1] {
		for _, j := range s.holders[i] {
			cut += s.affinity[j] * s.duals[i] * (lead[j] - s.duals[i])
			lead[j] -= 2 * s.duals[i]
		}
		size += s.hardness[i]
		if math.Abs(size-ideal) <= max(s.hardness[i], imbalance*ideal) && cut < least {
			at, least = k+1, cut
		}
	}
	return at, least
}
