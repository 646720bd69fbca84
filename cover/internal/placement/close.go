package placement

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/internal/slice"
)

const (
	// notable is the strain from which a peak is in the model of a step.
	notable = 0.6
	// maxSetbacks is how many steps in a row may fail to gain.
	maxSetbacks = 3
	// A gap below hairline, as a share of the radius, may be down to the aim or to
	// rounding. Sites within snapRadii of a given centre are then tried there: at a
	// tangent, an error of ε in a distance is one of √ε in a position.
	hairline, snapRadii = 1e-5, 1e-2
)

// An effort says how long to go on closing: for so many steps, and while each
// promises to take that share off the loss.
type effort struct {
	steps int
	gain  float64
}

var thorough, rough = effort{100, 1e-4}, effort{20, 0.02}

// A fit says how well the sites cover a window.
type fit struct {
	loss  float64 // the weighted sum of the squares of the peaks' excesses
	worst float64 // the greatest gap, or 0
}

func (f fit) closed() bool { return f.worst <= 0 }

// Close moves the sites so as to shrink their gaps, and returns the points that
// are then missed most, the worst first.
func (p *Polisher) Close(ctx context.Context, plan []movable.Position) ([]movable.Position, []movable.Piece) {
	if !p.load(ctx, plan) {
		return plan, nil
	}
	p.close(ctx, p.everything(), thorough)
	return p.plan(), p.missed()
}

// Without drops the site that a plan can best spare, and closes as [Polisher.Close] does.
func (p *Polisher) Without(ctx context.Context, plan []movable.Position) ([]movable.Position, []movable.Piece) {
	if !p.load(ctx, plan) {
		return plan, nil
	}
	k := p.leastMissed(ctx, p.taken())
	if k != none {
		p.remove(k)
	}
	p.close(ctx, p.everything(), thorough)
	return p.plan(), p.missed()
}

// Missed returns the points that a plan misses most, the worst first.
func (p *Polisher) Missed(ctx context.Context, plan []movable.Position) []movable.Piece {
	if !p.load(ctx, plan) {
		return nil
	}
	return p.missed()
}

func (p *Polisher) missed() (points []movable.Piece) {
	peaks := p.gaps(slice.Sequence(len(p.bundles)))
	slices.SortStableFunc(peaks, func(a, b peak) int { return cmp.Compare(b.excess, a.excess) })
	for k := range peaks {
		points = append(points, p.point(&peaks[k]))
	}
	return points
}

// gaps returns the peaks of some bundles that are out of range.
func (p *Polisher) gaps(bundles []int32) []peak {
	return slices.DeleteFunc(slices.Clone(p.findPeaks(bundles, 1)), func(at peak) bool { return p.gap(&at) <= 0 })
}

// close descends. If only a hairline is left, it aims at the exact radius, and
// then tries the given centres.
func (p *Polisher) close(ctx context.Context, w window, e effort) fit {
	aim := p.aim
	f := p.descend(ctx, w, e)
	if f.closed() || f.worst > hairline+aim || ctx.Err() != nil {
		return f
	}
	p.aimAt(0)
	f = p.descend(ctx, w, thorough)
	if !f.closed() {
		before := p.stands(w.slots)
		p.snap(w.slots)
		snapped := p.descend(ctx, w, thorough)
		if snapped.closed() {
			f = snapped
		} else {
			p.restore(w.slots, before)
		}
	}
	p.aimAt(aim)
	return f
}

func (p *Polisher) aimAt(aim float64) {
	p.aim = aim
	for _, k := range p.taken() {
		p.setRadius(&p.slots[k])
	}
}

// snap pins each site that is very near to a given centre in its region.
func (p *Polisher) snap(slots []int32) {
	for _, k := range slots {
		s := &p.slots[k]
		site, least := &p.sites[s.Site], math.Inf(1)
		if site.region == nil {
			continue
		}
		best := s.Center
		for _, j := range around(nil, p.reaching, s.at, 0) {
			home := p.sites[j].Center
			distance := s.at.Distance(p.embed(home[0], home[1]))
			if distance < min(least, snapRadii*site.Radius) && p.sites[j].Radius == site.Radius && slices.Equal(site.Region.Nearest(home), home) {
				best = home
				least = distance
				s.pinned = true
			}
		}
		p.move(k, best)
	}
}

// measure finds the peaks of a window.
func (p *Polisher) measure(w window) (f fit) {
	for k := range p.findPeaks(w.bundles, notable) {
		if at := &p.peaks[k]; at.excess > 0 {
			f.loss += p.weights[at.bundle] * at.excess * at.excess
			f.worst = max(f.worst, p.gap(at))
		}
	}
	return f
}

// descend lowers the loss by the method of Levenberg and Marquardt. The loss jumps
// where peaks split, so a step that raises it is taken too, and the best is kept.
func (p *Polisher) descend(ctx context.Context, w window, e effort) fit {
	const firstDamping, leastDamping = 0.3, 1e-7
	moving := slices.DeleteFunc(slices.Clone(w.slots), func(k int32) bool { return p.slots[k].pinned || p.sites[p.slots[k].Site].region == nil })
	for n, k := range moving {
		p.slots[k].unknown = int32(n + 1)
		p.slots[k].walls = p.slots[k].walls[:0]
	}
	now := p.measure(w)
	best := now
	stands := p.stands(moving)
	for step, setbacks, damping := 0, 0, firstDamping; step < e.steps && setbacks < maxSetbacks && !now.closed() && ctx.Err() == nil; step++ {
		gain, damped := p.findStep(ctx, moving, damping*max(now.worst, p.aim))
		if !(gain > e.gain*now.loss) && (e != thorough || !damped || damping < leastDamping) {
			break
		}
		p.takeStep(moving)
		next := p.measure(w)
		if next.loss < now.loss {
			damping /= 4
		} else {
			damping = max(8*damping, firstDamping)
		}
		now = next
		setbacks++
		if now.loss < best.loss*(1-e.gain/2) || damped && damping < firstDamping {
			setbacks = 0
		}
		if now.loss < best.loss || now.closed() {
			best = now
			stands = p.stands(moving)
		}
	}
	for _, k := range moving {
		p.slots[k].unknown = 0
	}
	p.restore(moving, stands)
	return best
}
