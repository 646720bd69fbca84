package movable

import (
	"context"
	"math"
	"sync"

	"github.com/slscover/slscover/internal/tuning"
)

// TurnShare is the most of the time to a deadline that one turn of work on a plan may take.
const TurnShare = 0.3

// A hunt is the local searches, two for each thread. One keeps to its own course. The
// other, the scout, starts afresh from each solution of a relaxation.
type hunt struct {
	hunters, scouts []Hunter
	lead            []Position // for the scouts to start from, if it is new
	// spent is the work of each thread, and gained what it was at the last gain.
	spent, gained int64
}

// offerIfWhole offers a plan, and reports whether it covers everything. It reports false if
// ctx ends before that is known.
func (s *search) offerIfWhole(ctx context.Context, plan []Position) bool {
	gaps, err := s.Gaps(ctx, s.method, plan)
	whole := err == nil && len(gaps) == 0
	if whole {
		s.offer(plan)
	}
	return whole
}

// mend offers a completion of a plan, if it finds one.
func (s *search) mend(ctx context.Context, plan []Position) {
	mended, ok := s.polisher.Mend(ctx, plan)
	if ok {
		s.offer(mended)
	}
}

// huntWork returns what the local searches get before the next round: twice the last
// round's work while they have hope, and little after that. Each gain renews the hope,
// which grows fast with the sites of the plan. Before a proof they may use more of it,
// since that may not end.
func (s *search) huntWork() int64 {
	const perSite, least, hopeless = 1e4, 2e4, 8
	sites := float64(len(s.best.Plan))
	hope := int64(perSite*math.Pow(sites, 2.5)) + s.hunt.gained - s.hunt.spent
	work := max(2*s.pace.latest, int64(least*sites))
	if s.pace.kind == proof {
		work = max(work, s.pace.spent/2)
	}
	return max(min(work, hope), s.pace.latest/hopeless)
}

// improve gives the local searches their turn.
func (s *search) improve(ctx context.Context) {
	if s.planar == nil || !s.best.HasPlan() || s.isOver() {
		return
	}
	ctx, cancel := tuning.TimeShare(ctx, TurnShare)
	defer cancel()
	h := &s.hunt
	work := s.huntWork()
	for k := len(h.hunters); k < s.options.Threads; k++ {
		h.hunters = append(h.hunters, s.planar.NewHunter(uint64(2*k)))
		h.scouts = append(h.scouts, s.planar.NewHunter(uint64(2*k+1)))
	}
	scouting := int64(0)
	if h.lead != nil {
		scouting = work / 4
	}
	var group sync.WaitGroup
	found := make([][2][]Position, len(h.hunters))
	for k := range h.hunters {
		group.Go(func() {
			found[k][0] = h.hunters[k].Hunt(ctx, s.best.Plan, nil, work-scouting)
			if scouting > 0 {
				found[k][1] = h.scouts[k].Hunt(ctx, s.best.Plan, h.lead, scouting)
			}
		})
	}
	group.Wait()
	h.lead = nil
	h.spent += work
	for _, plans := range found {
		for _, plan := range plans {
			if plan != nil && s.Cost(plan) < s.best.Cost {
				s.offer(plan)
				h.gained = h.spent
			}
		}
	}
}
