package movable

import (
	"cmp"
	"context"
	"slices"
)

// A tally is a plan in the making.
type tally struct {
	*search
	plan  []Position
	short []int // by piece, its demand less the plan's sites that cover it
}

func (s *search) newTally(plan []Position) *tally {
	t := &tally{search: s, short: slices.Clone(s.demands)}
	for _, at := range plan {
		t.add(at)
	}
	return t
}

func (t *tally) add(at Position) {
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
	return slices.IndexFunc(t.plan, func(at Position) bool { return at.Site == site })
}

// repair completes a plan greedily, and drops the sites that it can then spare.
// It can fail only if the given centres alone do not cover everything.
func (s *search) repair(ctx context.Context, plan []Position) ([]Position, bool) {
	t := s.newTally(plan)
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
	slices.SortStableFunc(dearest, func(a, b Position) int { return cmp.Compare(s.Sites[b.Site].Cost, s.Sites[a.Site].Cost) })
	for _, at := range dearest {
		if !s.Sites[at.Site].Keep && !slices.ContainsFunc(s.covered(at), func(i int32) bool { return t.short[i] == 0 }) {
			t.remove(at.Site)
		}
	}
	return t.plan, true
}

// addFor adds the unused site that covers piece i, and the most missed pieces for its cost.
func (t *tally) addFor(i int32) bool {
	var best Position
	most := 0.0
	for j := range t.Sites {
		s := &t.Sites[j]
		if !holds(t.method.Near(j), i) || t.find(j) >= 0 {
			continue
		}
		at := Position{Site: j, Center: s.Center}
		if !s.AtHome(i) {
			at.Center, _ = t.method.MostSlack(j, []int32{i})
		}
		pieces := t.covered(at)
		gain := 0.0
		if !holds(pieces, i) {
			continue
		}
		for _, k := range pieces {
			if t.short[k] > 0 {
				gain++
			}
		}
		if most == 0 || gain*t.Sites[best.Site].Cost > most*s.Cost {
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
	for _, j := range t.Pieces[i].Home {
		if k := t.find(int(j)); k >= 0 && !holds(t.covered(t.plan[k]), i) {
			t.remove(int(j))
			t.add(Position{Site: int(j), Center: t.Sites[j].Center})
			return true
		}
	}
	return false
}
