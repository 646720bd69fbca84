package heuristic

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/slice"
)

// LNS returns a large-neighbourhood search (Shaw, 1998) on a core problem, with
// restarts from dives and with recombination.
func LNS() job.Method { return &lns{job.Crew{Routine: searchNeighbourhoods, Most: mostJobs}} }

type lns struct{ job.Crew }

// Share is low unless it found the best cover, or the rows are short, so that it can
// solve large neighbourhoods.
func (m *lns) Share(s *job.State) float64 {
	const leader, follower = 0.6, 0.1
	if m.Cost == s.Incumbent.Cost || s.Model.IsSparse() {
		return leader * claim(s, &m.Crew)
	}
	return follower * claim(s, &m.Crew)
}

// An lnsJob is the state of one job between its runs.
type lnsJob struct {
	*job.Job
	core     *instance.Indexed
	coreRuns int        // the runs made on it
	diver    *tree.Tree // of the core
	root     *tree.Node // the core's LP, once it is needed
	results  [][]int32  // of the last runs, in the component's columns
	polished float64    // the least cost at which a run has stalled
	size     float64    // of a neighbourhood, in columns
}

// searchNeighbourhoods is the routine of a job. A run descends from the best cover
// while that is new, and otherwise from a fresh one. After each run it looks for
// the best cover among the columns of its recent results.
func searchNeighbourhoods(j *job.Job) {
	const runsPerCore, firstSize, remembered, recombining = 8, 6, 10, 20
	r := &lnsJob{Job: j, polished: math.Inf(1), size: firstSize}
	for j.Proceed() {
		fresh := j.Incumbent.Cost >= r.polished && j.Duals.Rank >= job.FromLP
		if !fresh || r.coreRuns == runsPerCore {
			r.renewCore()
		}
		r.coreRuns++
		start := r.core.Project(slice.Sorted(j.Incumbent.Columns))
		if fresh {
			start = r.restart()
		}
		if start, ok := r.core.Trim(start); ok {
			r.results = append(r.results[max(0, len(r.results)-remembered):], slice.Sorted(r.core.Lift(r.descend(start))))
			recombine(j, r.results, recombining*r.budget())
		} else {
			r.coreRuns = runsPerCore
		}
	}
}

// budget returns the work that a neighbourhood should take. It grows as time goes by.
func (r *lnsJob) budget() int64 {
	const first, growth = 4 * turn.Millisecond, 0.3
	return int64(first * math.Pow(1+float64(r.Space.Work)/(100*turn.Millisecond), growth))
}

func (r *lnsJob) renewCore() {
	const perRow, narrowest, spread = 2, 16, 5
	width := narrowest * math.Pow(spread, r.Random.Float64())
	r.root.Release()
	r.core, r.diver = nil, nil // the new one may have their memory
	r.core = coreOf(r.Job, r.Model.AsOrigin(), r.Duals.ReducedCosts, perRow+r.Random.IntN(3), int(width*float64(len(r.Incumbent.Columns))), slices.Concat(append(r.results, r.Incumbent.Columns)...))
	r.root = nil
	r.coreRuns = 0
}

// restart returns a new cover of the core, rounded from its LP, or nil. More often
// than not it keeps a patch of an earlier result.
func (r *lnsJob) restart() []int32 {
	const keepingShare, leastFreed, mostFreed = 0.6, 0.5, 0.8
	found := instance.NewIncumbent(0, 0)
	if r.root == nil {
		r.diver = r.NewTree(tree.NewModel(r.core.Instance, &r.Incumbent), nil)
		r.root = r.diver.Root(&r.Space)
	}
	r.diver.Incumbent = &found
	r.diver.Relax(r.root)
	n := r.root.Clone()
	if base, ok := r.core.Trim(r.core.Project(r.elite())); ok && r.Random.Float64() < keepingShare {
		d := newDescent(r.Job, r.core, base)
		d.destroy(r.Draw(base), int(float64(len(base))*(leastFreed+(mostFreed-leastFreed)*r.Random.Float64())))
		n.Choose(d.kept())
	}
	r.diver.Dive(n)
	return found.Columns
}

// elite returns the better of two covers drawn from the results and the best.
func (r *lnsJob) elite() []int32 {
	covers := append(slices.Clip(r.results), slice.Sorted(r.Incumbent.Columns))
	a, b := covers[r.Random.IntN(len(covers))], covers[r.Random.IntN(len(covers))]
	if r.Model.Cost(b) < r.Model.Cost(a) {
		return b
	}
	return a
}

// descend searches neighbourhoods until they have passed over the cover a few times in vain.
// It adapts their size, so that most are solved within the budget. A long run is
// cut short, so that the jobs pool their gains.
func (r *lnsJob) descend(start []int32) []int32 {
	const passes, largestShare, grow, shrink = 3, 0.85, 1.03, 1.06
	d := newDescent(r.Job, r.core, start)
	rank := r.Duals.Rank
	budget := r.budget()
	end := r.Space.Work + 100*budget + 20*int64(r.Model.Entries)
	// Without the LP there are no restarts, so the descent may climb a little instead.
	heat := 0.0
	if rank < job.FromLP && r.Incumbent.Granularity == 0 {
		heat = 0.04
	}
	cost := r.core.Cost(start)
	best, least := start, cost
	offerFrom(r.Job, r.core, start)
	for tried := 0.0; tried < passes*float64(len(d.chosen)); {
		if !r.Proceed() || r.Duals.Rank != rank || r.Space.Work > end {
			return best
		}
		r.size = max(2, min(r.size, largestShare*float64(len(d.chosen))))
		before := r.Space.Work
		change, solved := d.step(r.Draw(d.chosen), int(r.size+r.Random.Float64()), 2*budget, heat)
		cost += change
		tried += r.size
		if cost < least*(1-instance.ProofTolerance) {
			tried = 0
			least = cost
			best = slices.Clone(d.chosen)
			offerFrom(r.Job, r.core, best)
		}
		if solved && r.Space.Work-before < budget {
			r.size *= grow
		} else {
			r.size /= shrink
		}
	}
	r.polished = min(r.polished, least*(1-instance.CostNoise))
	return best
}

// recombine seeks, with so much work, the best cover among the columns of some
// results and the job's best.
func recombine(j *job.Job, results [][]int32, work int64) {
	in := j.Model.Indexed()
	best := slice.Sorted(j.Incumbent.Columns)
	uses := slice.Filled(len(in.Costs), coverlp.Zero)
	for _, column := range slices.Concat(append(results, best)...) {
		uses[column] = coverlp.Free
	}
	j.Space.Work += int64(j.Model.Entries)
	columns, _ := j.Improve(in.AsOrigin().Restrict(uses), best, work)
	in.Offer(&j.Incumbent, columns)
}
