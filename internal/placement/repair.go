package placement

import (
	"cmp"
	"context"
	"slices"

	"github.com/slscover/slscover/internal/movable"
)

// A tally is a plan in the making.
type tally struct {
	*Layout
	plan  []movable.Position
	short []int // by piece, its demand less the plan's sites that cover it
}

func (l *Layout) newTally(plan []movable.Position) *tally {
	t := &tally{Layout: l, short: make([]int, len(l.ends))}
	for i, piece := range l.problem.Pieces {
		t.short[i] = piece.Demand
	}
	for _, at := range plan {
		t.add(at)
	}
	return t
}

func (t *tally) add(at movable.Position) {
	t.plan = append(t.plan, at)
	for _, i := range t.covered(at) {
		t.short[i]--
	}
}

func (t *tally) remove(site int) {
	k := t.find(site)
	for _, i := range t.covered(t.plan[k]) {
		t.short[i]++
	}
	t.plan = slices.Delete(t.plan, k, k+1)
}

// find returns the place of a site in the plan, or −1.
func (t *tally) find(site int) int {
	return slices.IndexFunc(t.plan, func(at movable.Position) bool { return at.Site == site })
}

// repair completes a plan greedily, and drops the sites that it can then spare.
// It can fail only if the given centres alone do not cover everything.
func (l *Layout) repair(ctx context.Context, plan []movable.Position) ([]movable.Position, bool) {
	t := l.newTally(plan)
	for {
		i := slices.IndexFunc(t.short, func(missing int) bool { return missing > 0 })
		if i < 0 {
			break
		}
		if ctx.Err() != nil || !t.addFor(int32(i)) && !t.sendHome(int32(i)) {
			return nil, false
		}
	}
	dearest := slices.Clone(t.plan)
	slices.SortStableFunc(dearest, func(a, b movable.Position) int { return cmp.Compare(l.sites[b.Site].Cost, l.sites[a.Site].Cost) })
	for _, at := range dearest {
		if !l.sites[at.Site].Keep && !slices.ContainsFunc(l.covered(at), func(i int32) bool { return t.short[i] == 0 }) {
			t.remove(at.Site)
		}
	}
	return t.plan, true
}

// addFor adds the unused site that covers piece i, and the most missed pieces for its cost.
func (t *tally) addFor(i int32) bool {
	var best movable.Position
	most := 0.0
	for j := range t.sites {
		s := &t.sites[j]
		if _, near := slices.BinarySearch(s.near, i); !near || t.find(j) >= 0 {
			continue
		}
		at := movable.Position{Site: j, Center: s.Center}
		if _, home := slices.BinarySearch(s.home, i); !home {
			at.Center, _ = t.mostSlack(s, []int32{i})
		}
		pieces, gain := t.covered(at), 0.0
		if _, covers := slices.BinarySearch(pieces, i); !covers {
			continue
		}
		for _, k := range pieces {
			if t.short[k] > 0 {
				gain++
			}
		}
		if most == 0 || gain*t.sites[best.Site].Cost > most*s.Cost {
			best, most = at, gain
		}
	}
	if most > 0 {
		t.add(best)
	}
	return most > 0
}

// sendHome moves a site of the plan back to its given centre, to cover piece i.
func (t *tally) sendHome(i int32) bool {
	for _, j := range t.problem.Pieces[i].Home {
		at := t.plan[t.find(int(j))]
		if _, covers := slices.BinarySearch(t.covered(at), i); !covers {
			t.remove(at.Site)
			t.add(movable.Position{Site: at.Site, Center: t.sites[j].Center})
			return true
		}
	}
	return false
}
