package placement

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/internal/slice"
)

const (
	// growth is the share by which a trial raises the weights of the gaps, over all of them.
	// More makes gaps spread faster than they close.
	growth = 0.12
	// Once in decayTrials, each weight is raised to the power decay.
	decay, decayTrials = 0.97, 100
	// heaviest keeps the least weight within the digits of the greatest.
	heaviest = 1e8
	// shedSample is how many sites are weighed for the one to drop.
	shedSample = 100
)

// glance is the effort of a trial.
var glance = effort{3, 0.05}

// A Hunter looks for ever cheaper plans by guided local search (Voudouris and Tsang,
// 1999). It keeps a plan that is cheaper than the best and has gaps, and trades its
// sites for others. A gap that stays gains weight, until the sites give way to it.
type Hunter struct {
	Polisher
	random   *rand.Rand
	budget   float64 // the cost of the best plan
	cheapest float64 // the least cost of a site
	short    []int32 // the bundles that had gaps when last seen
	barred   []int   // by site, the trial until which it may not return
	trials   int
}

// NewHunter returns a hunter with its own random numbers.
func (l *Layout) NewHunter(seed uint64) movable.Hunter {
	h := &Hunter{Polisher: Polisher{Layout: l}, random: rand.New(rand.NewPCG(seed, 1)), budget: math.Inf(1), cheapest: math.Inf(1), barred: make([]int, len(l.sites))}
	for _, s := range l.sites {
		h.cheapest = min(h.cheapest, s.Cost)
	}
	return h
}

// Hunt goes on for some work, from the lead if that is set. It returns a plan that
// is cheaper than the best, or nil.
func (h *Hunter) Hunt(ctx context.Context, best, lead []movable.Position, work int64) (better []movable.Position) {
	const perTurn = 100
	if cost := h.problem.Cost(best); lead != nil || cost < h.budget {
		h.budget = cost
		h.short = nil
		if lead == nil {
			lead = best
		}
		if !h.load(ctx, lead) {
			h.budget = math.Inf(1) // the next call starts afresh
			return nil
		}
	}
	for end := h.work + work; h.work < end && ctx.Err() == nil; h.work += perTurn {
		if len(h.short) > 0 {
			h.trade(ctx)
			continue
		}
		if plan := h.plan(); h.isAffordable(h.problem.Cost(plan)) {
			h.noteGaps(slice.Sequence(len(h.bundles)))
			if len(h.short) > 0 {
				continue
			}
			whole, err := h.covers(ctx, plan)
			if err != nil {
				break // the next call checks it again
			}
			if !whole {
				h.budget = math.Inf(1) // the next call starts afresh
				break
			}
			better = plan
			h.budget = h.problem.Cost(plan)
		}
		if !h.shed(ctx) {
			break
		}
	}
	return better
}

func (h *Hunter) isAffordable(cost float64) bool { return cost < h.budget*(1-movable.Proved) }

func (h *Hunter) cost() float64 {
	sum := h.problem.Cost(h.shaped)
	for k := range h.slots {
		if s := &h.slots[k]; s.Center != nil {
			sum += h.sites[s.Site].Cost
		}
	}
	h.work += int64(len(h.slots) / 4)
	return sum
}

// noteGaps brings the list of short bundles up to date for some of them.
func (h *Hunter) noteGaps(bundles []int32) {
	gaps := h.gaps(bundles)
	for _, b := range bundles {
		h.marks[b] = true
	}
	h.short = slices.DeleteFunc(h.short, func(b int32) bool { return h.marks[b] })
	for _, at := range gaps {
		if h.marks[at.bundle] {
			h.short = append(h.short, at.bundle)
			h.marks[at.bundle] = false
		}
	}
	for _, b := range bundles {
		h.marks[b] = false
	}
}

// sample returns some of the slots.
func (h *Hunter) sample(count int) []int32 {
	slots := h.taken()
	h.random.Shuffle(len(slots), func(a, b int) { slots[a], slots[b] = slots[b], slots[a] })
	return slots[:min(len(slots), count)]
}

// shed drops a site, and reports whether there was one to drop.
func (h *Hunter) shed(ctx context.Context) bool {
	k := h.leastMissed(ctx, h.sample(shedSample))
	if k == none {
		return false
	}
	for b := range h.weights {
		h.weights[b] = 1
	}
	w := h.windowAbout(h.slots[k].Position)
	h.try(ctx, w, change{out: k}, rough, func(fit) bool { return true })
	h.noteGaps(w.bundles)
	return true
}

// trade tries one change at a gap, and keeps it if the loss falls.
func (h *Hunter) trade(ctx context.Context) {
	const tenure = 5 // trials
	b := h.short[h.random.IntN(len(h.short))]
	gaps := h.gaps([]int32{b})
	if len(gaps) == 0 {
		h.noteGaps([]int32{b})
		return
	}
	h.reweigh()
	c, about := h.propose(ctx, &gaps[h.random.IntN(len(gaps))])
	w := h.windowAbout(about...)
	before := h.measure(w)
	if h.try(ctx, w, c, glance, func(f fit) bool { return f.loss < before.loss || f.closed() }) {
		h.noteGaps(w.bundles)
		if c.out != none {
			h.barred[about[0].Site] = h.trials + tenure
		}
	}
}

func (h *Hunter) reweigh() {
	for _, b := range h.short {
		h.weights[b] = min(h.weights[b]*(1+growth/float64(len(h.short))), heaviest)
	}
	h.trials++
	if h.trials%decayTrials == 0 {
		for b, w := range h.weights {
			if w > 1 {
				h.weights[b] = math.Pow(w, decay)
			}
		}
	}
}
