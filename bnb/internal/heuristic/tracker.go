package heuristic

import (
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
)

// A Tracker follows the best cover of an instance whose costs keep changing a little.
type Tracker struct {
	in     *instance.Instance
	search *tabuSearch // of a core; nil if the cover is too large or too small for one
	best   []int32
	recent [][]int32 // covers that were the best at some time
}

// NewTracker starts from a cover of an instance that is its own origin. It looks only
// at the columns that the reduced costs favour.
func NewTracker(j *job.Job, in *instance.Instance, reduced []float64, start []int32) *Tracker {
	const perRow, width = 12, 250 // wide, since a column that it overlooks may turn cheap
	t := &Tracker{in: in, best: start}
	if len(start) > 0 && len(start) < maxSeats {
		core := coreOf(j, in, reduced, perRow, width*len(start), start)
		t.best = core.Project(start)
		t.search = newTabuSearch(j, core, t.best, false)
	}
	return t
}

// Best searches for so much work with the instance's costs as they now are, and
// returns the best cover.
func (t *Tracker) Best(work int64) []int32 {
	const remembered, leastGain = 30, 1e-6
	s := t.search
	if s == nil {
		return t.best
	}
	for at, j := range s.Origin {
		s.Costs[at] = t.in.Costs[j]
	}
	cost := s.Cost(t.best)
	for _, cover := range t.recent {
		if c := s.Cost(cover); c < cost {
			t.best, cost = cover, c
		}
	}
	s.addUp()
	s.work += int64(2*len(s.Origin) + len(t.recent)*len(t.best))
	for end := s.job.Space.Work + work; cost > 0 && s.seek(cost*(1-leastGain), end); {
		s.polish()
		t.best = s.cover()
		cost = s.total
		t.recent = append(t.recent[max(0, len(t.recent)-remembered):], t.best)
	}
	return s.Lift(t.best)
}
