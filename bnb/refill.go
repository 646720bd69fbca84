package bnb

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
)

// A refiller is the state of a refilling job between its runs.
type refiller struct {
	*job
	core     *indexed
	coreRuns int       // the runs made on it
	plunger  tree      // of the core
	root     *node     // the core's LP, once it is needed
	results  [][]int32 // of the last runs, in the part's columns
	polished float64   // the least cost at which a run has stalled
	size     float64   // of a hole, in columns
}

// refill is the routine of a refilling job. A run descends from the best cover
// while that is new, and otherwise from a fresh one. After each run it looks for
// the best cover among the columns of its recent results.
func (j *job) refill() {
	const runsPerCore, firstSize, remembered = 8, 6, 10
	r := &refiller{job: j, polished: math.Inf(1), size: firstSize}
	for j.proceed() {
		fresh := j.goal.cost >= r.polished && j.guide.rank >= fromLP
		if !fresh || r.coreRuns == runsPerCore {
			r.renewCore()
		}
		r.coreRuns++
		start := r.core.lower(sorted(j.goal.columns))
		if fresh {
			start = r.restart()
		}
		if start, ok := r.core.trim(start); ok {
			r.results = append(r.results[max(0, len(r.results)-remembered):], sorted(r.core.lift(r.descend(start))))
			r.recombine()
		} else {
			r.coreRuns = runsPerCore
		}
	}
}

// budget returns the work that a hole should take. It grows as time goes by.
func (r *refiller) budget() int64 {
	const first, growth = 4 * millisecond, 0.3
	return int64(first * math.Pow(1+float64(r.space.Work)/(100*millisecond), growth))
}

func (r *refiller) renewCore() {
	const perRow, narrowest, spread = 2, 16, 5
	width := narrowest * math.Pow(spread, r.random.Float64())
	r.root.release()
	r.core = r.newCore(perRow+r.random.IntN(3), width, slices.Concat(append(r.results, r.goal.columns)...))
	r.root, r.coreRuns = nil, 0
}

// restart returns a new cover of the core, rounded from its LP, or nil. More often
// than not it keeps a patch of an earlier result.
func (r *refiller) restart() []int32 {
	const keepingShare, leastFreed, mostFreed = 0.6, 0.5, 0.8
	t, found := &r.plunger, newGoal(0, 0)
	if r.root == nil {
		*t = tree{worker: &r.worker, model: newModel(r.core.instance, r.goal.cost)}
		r.root = t.root(&r.space)
	}
	t.goal = &found
	t.solve(r.root, 0)
	n := r.root.clone()
	if base, ok := r.core.trim(r.core.lower(r.elite())); ok && r.random.Float64() < keepingShare {
		d := newDescent(&r.worker, r.core, base)
		d.dig(draw(&r.worker, base), int(float64(len(base))*(leastFreed+(mostFreed-leastFreed)*r.random.Float64())))
		setFree(n.lp, slices.DeleteFunc(base, func(j int32) bool { return !d.isChosen[j] }), coverlp.One)
	}
	t.plunge(n)
	return found.columns
}

// elite returns the better of two covers drawn from the results and the best.
func (r *refiller) elite() []int32 {
	covers := append(slices.Clip(r.results), sorted(r.goal.columns))
	a, b := covers[r.random.IntN(len(covers))], covers[r.random.IntN(len(covers))]
	if r.part.cost(b) < r.part.cost(a) {
		return b
	}
	return a
}

// descend fills holes until they have passed over the cover a few times in vain.
// It adapts their size, so that most are solved within the budget. A long run is
// cut short, so that the jobs pool their gains.
func (r *refiller) descend(start []int32) []int32 {
	const passes, largestShare, grow, shrink = 3, 0.85, 1.03, 1.06
	d, rank, budget := newDescent(&r.worker, r.core, start), r.guide.rank, r.budget()
	end := r.space.Work + 100*budget + 20*int64(r.part.model.entries)
	// Without the LP there are no restarts, so the descent may climb a little instead.
	heat := 0.0
	if rank < fromLP && r.goal.grain == 0 {
		heat = 0.04
	}
	cost := r.core.cost(start)
	best, least := start, cost
	r.offerFrom(r.core, start)
	for tried := 0.0; tried < passes*float64(len(d.chosen)); {
		if !r.proceed() || r.guide.rank != rank || r.space.Work > end {
			return best
		}
		r.size = max(2, min(r.size, largestShare*float64(len(d.chosen))))
		before := r.space.Work
		change, solved := d.step(draw(&r.worker, d.chosen), int(r.size+r.random.Float64()), 2*budget, heat)
		if cost, tried = cost+change, tried+r.size; cost < least*(1-proofTolerance) {
			tried, least, best = 0, cost, slices.Clone(d.chosen)
			r.offerFrom(r.core, best)
		}
		if solved && r.space.Work-before < budget {
			r.size *= grow
		} else {
			r.size /= shrink
		}
	}
	r.polished = min(r.polished, least*(1-grainNoise))
	return best
}

// recombine seeks the best cover among the columns of the results and the best.
func (r *refiller) recombine() {
	const holes = 20 // its budget
	in, best := r.part.instance, sorted(r.goal.columns)
	uses := filled(len(in.costs), coverlp.Zero)
	for _, column := range slices.Concat(append(r.results, best)...) {
		uses[column] = coverlp.Free
	}
	r.space.Work += int64(r.part.model.entries)
	columns, _ := r.improve(in.asOrigin().restrict(uses), best, holes*r.budget())
	r.goal.offer(columns, in.cost(columns))
}
