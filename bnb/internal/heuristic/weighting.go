package heuristic

import (
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/slice"
)

// RowWeighting returns a local search with weights on the rows (Gao, Yao, Weise and Li, 2015).
func RowWeighting() job.Method { return &rowWeighting{job.Crew{Routine: weighRows, Most: mostJobs}} }

type rowWeighting struct{ job.Crew }

func (m *rowWeighting) Share(s *job.State) float64 {
	if s.Incumbent.Granularity == 0 {
		return leastShare * share(s, &m.Crew) // it is rarely the better heuristic without ties
	}
	return share(s, &m.Crew)
}

// weighRows is the routine of a job. Each run starts from the best cover on
// a new core, and lasts longer than the last.
func weighRows(j *job.Job) {
	const firstRun, growth, perRow, width = 20 * turn.Millisecond, 1.5, 6, 20
	for length := float64(firstRun + 20*j.Model.Entries); j.Proceed(); length *= growth {
		rank := j.Duals.Rank
		core := newCore(j, perRow+j.Random.IntN(perRow), width*(0.5+j.Random.Float64()), j.Incumbent.Columns)
		s := newWeighting(j, core, core.Project(slice.Sorted(j.Incumbent.Columns)))
		for end := j.Space.Work + int64(length); j.Space.Work < end && j.Duals.Rank == rank && j.Proceed(); {
			if s.step(j.Incumbent.Cutoff) {
				offerFrom(j, core, s.in.items)
				end = j.Space.Work + int64(length)
			}
		}
	}
}

// A weightingSearch keeps a set of columns that is cheaper than the best cover,
// and swaps columns to leave less weight uncovered. A row gains weight at each
// step that leaves it short, which drives the search out of local optima.
type weightingSearch struct {
	*job.Job
	*instance.Indexed
	in, wanting indexSet // the chosen columns, and the short rows
	total       float64  // the cost of the chosen columns
	clock       int64
	last        int32 // the column added last
	occupant    map[int32]int32

	// By row.
	weight []int64
	short  []int32 // its demand less the chosen columns in it
	holder []int32 // the XOR of those columns

	// By column.
	score   []int64   // the weight that it would cover, or that would go short without it
	changed []int64   // the clock at its last change
	worth   []float64 // one over its cost
	allowed []bool    // a row of it has changed since it was dropped
}

func newWeighting(w *job.Job, in *instance.Indexed, start []int32) *weightingSearch {
	m, n := len(in.Rows), len(in.Costs)
	s := &weightingSearch{Job: w, Indexed: in, in: newIndexSet(n), wanting: newIndexSet(m), last: instance.None, occupant: map[int32]int32{},
		weight: slice.Filled[int64](m, 1), short: make([]int32, m), holder: make([]int32, m),
		score: make([]int64, n), changed: make([]int64, n), worth: make([]float64, n), allowed: slice.Filled(n, true)}
	for i, demand := range in.Demands {
		s.short[i] = int32(demand)
		s.wanting.add(int32(i))
	}
	for j, rows := range in.Columns {
		s.score[j], s.worth[j] = int64(len(rows)), 1/max(in.Costs[j], 1e-280)
	}
	for _, j := range start {
		s.add(j)
	}
	return s
}

// step adds a column for one short row, and drops others until the cost is within
// the cutoff. It reports whether the result is a cover.
func (s *weightingSearch) step(cutoff float64) bool {
	s.clock++
	for len(s.wanting.items) == 0 && len(s.in.items) > 0 {
		s.drop(s.leastUseful())
	}
	if j := s.mostUseful(s.Draw(s.wanting.items)); j != instance.None {
		if other, occupied := s.occupant[s.Groups[j]]; occupied {
			s.drop(other)
		}
		s.add(j)
		s.last = j
	}
	for s.total > cutoff && len(s.in.items) > 0 {
		s.drop(s.leastUseful())
	}
	for _, i := range s.wanting.items {
		s.weight[i]++
		for _, j := range s.Rows[i] {
			s.score[j]++
		}
		s.Space.Work += int64(len(s.Rows[i])/2 + 4)
	}
	s.Space.Work += 60
	return len(s.wanting.items) == 0
}

// mostUseful returns the row's column that would cover most weight for its cost.
// Ties go to the one that has rested longest.
func (s *weightingSearch) mostUseful(i int32) int32 {
	best, most := int32(instance.None), -1.0
	for _, j := range s.Rows[i] {
		value := float64(s.score[j]) * s.worth[j]
		if !s.allowed[j] {
			value = 0
		}
		if value >= most && !s.in.has(j) && (value > most || s.changed[j] < s.changed[best]) {
			best, most = j, value
		}
	}
	s.Space.Work += int64(2 * len(s.Rows[i]))
	return best
}

// leastUseful returns the chosen column that covers least weight for its cost,
// but not the newest. In a large cover it looks at a sample.
func (s *weightingSearch) leastUseful() int32 {
	const sample = 100
	items := s.in.items
	if len(items) > sample {
		items = items[s.Random.IntN(len(items)-sample+1):][:sample]
	}
	best, least := items[0], 0.0
	first := true
	for _, j := range items {
		value := float64(s.score[j]) * s.worth[j]
		if (first || value < least || value == least && s.changed[j] < s.changed[best]) && j != s.last {
			best, least, first = j, value, false
		}
	}
	s.Space.Work += int64(3 * len(items) / 2)
	return best
}

func (s *weightingSearch) add(j int32) {
	s.in.add(j)
	if s.total += s.Costs[j]; s.Groups[j] != instance.None {
		s.occupant[s.Groups[j]] = j
	}
	own := s.score[j]
	for _, i := range s.Columns[j] {
		switch s.short[i]--; s.short[i] {
		case 0:
			s.wanting.remove(i)
			s.shiftOutside(i, -s.weight[i])
		case -1:
			s.shiftInside(i, -s.weight[i])
		}
		s.holder[i] ^= j
	}
	s.score[j], s.changed[j] = own, s.clock
	s.Space.Work += int64(4*len(s.Columns[j]) + 20)
}

func (s *weightingSearch) drop(j int32) {
	s.in.remove(j)
	if s.total -= s.Costs[j]; s.Groups[j] != instance.None {
		delete(s.occupant, s.Groups[j])
	}
	own := s.score[j]
	for _, i := range s.Columns[j] {
		s.holder[i] ^= j
		switch s.short[i]++; s.short[i] {
		case 1:
			s.wanting.add(i)
			s.shiftOutside(i, s.weight[i])
		case 0:
			s.shiftInside(i, s.weight[i])
		}
	}
	s.score[j], s.changed[j], s.allowed[j] = own, s.clock, false
	s.Space.Work += int64(4*len(s.Columns[j]) + 20)
}

// shiftOutside changes the scores of a row's columns that are not chosen.
func (s *weightingSearch) shiftOutside(i int32, by int64) {
	for _, j := range s.Rows[i] {
		s.score[j] += by
		s.allowed[j] = true
	}
	if s.Space.Work += int64(len(s.Rows[i])*2/3 + 10); s.Demands[i] > 1 {
		s.shiftInside(i, -by)
	}
}

// shiftInside changes the scores of a row's chosen columns, other than one that
// is being added or dropped.
func (s *weightingSearch) shiftInside(i int32, by int64) {
	if s.Demands[i] == 1 {
		s.score[s.holder[i]] += by
		return
	}
	for _, j := range s.Rows[i] {
		if s.in.has(j) {
			s.score[j] += by
		}
	}
	s.Space.Work += int64(len(s.Rows[i]) + 10)
}
