package heuristic

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/presolve"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/slice"
)

// Annealing returns the search for partial covers: simulated annealing on a core
// problem, with restarts and recombination. A large cover is searched one window at a time.
func Annealing() job.Method { return &annealing{job.Crew{Routine: anneal, Most: mostJobs}} }

type annealing struct{ job.Crew }

// Share is high while the tree has closed little of its gap, since no other method finds covers.
func (m *annealing) Share(s *job.State) float64 {
	const beforeDuals, extra = 0.5, 4
	if s.Duals == nil && s.Incumbent.Found() {
		return beforeDuals
	}
	return claim(s, &m.Crew) * (1 + extra*math.Pow(gapLeft(s), 2))
}

// An annealingJob is the state of one job between its runs.
type annealingJob struct {
	*job.Job
	in    *instance.Indexed
	elite elite
	size  float64 // of a neighbourhood that is solved exactly, in columns
}

// anneal is the routine of a job. Runs end far apart in worth, and a long one gains less than
// the best of many short ones. So it breeds an elite: each run melts all or part of one of its
// covers, and one that comes out on top is polished and recombined with the others.
func anneal(j *job.Job) {
	const top, fromBest, afresh, mostScattered = 3, 0.05, 0.3, 0.6 // shares of the runs, and of a cover
	r := &annealingJob{Job: j, in: j.Model.Indexed()}
	var last []int32 // the best cover, as it was when a run last went on from it
	for j.Proceed() {
		work := r.runLength()
		start := j.Incumbent.Columns
		share := 1.0
		switch u := j.Random.Float64(); {
		case len(r.elite) == 0 || !slices.Equal(start, last) || u < fromBest:
			last, share = start, 0
		case u > fromBest+afresh:
			start = r.elite.draw(j.Random)
			share = mostScattered * j.Random.Float64()
		}
		result := r.run(start, share, work)
		rank := r.admit(result)
		if rank >= 0 && rank < top {
			r.admit(r.polish(result, work))
			recombine(j, r.elite.covers(), work/2)
			r.admit(j.Incumbent.Columns)
		}
	}
}

// runLength returns the work of the next run. It grows fast until each column has had its
// due, and slowly from then on.
func (r *annealingJob) runLength() int64 {
	const fast, slow, perEntry, perColumn = 0.12, 0.15, 30, 2 * turn.Millisecond
	spent := float64(r.Space.Work)
	due := perColumn * float64(min(len(r.Incumbent.Columns), maxSeats)+1)
	return int64(min(fast*spent, due*math.Pow(spent/due, slow))) + perEntry*int64(r.Model.Entries)
}

func (r *annealingJob) costLimit() float64 {
	cost, _ := r.in.Limits(r.Incumbent.Cutoff)
	return cost
}

func (r *annealingJob) admit(columns []int32) (rank int) {
	r.Space.Work += int64(4 * len(r.in.Rows))
	tally := r.in.Tally(columns)
	if tally.Broken > 0 {
		return -1
	}
	return r.elite.admit(member{slice.Sorted(columns), r.in.Cost(columns), tally.Loss}, r.costLimit())
}

// run anneals a window of a cover for so much work, after it has scattered a share of that.
// It returns its last cover, which need not be within the limits.
func (r *annealingJob) run(start []int32, share float64, work int64) []int32 {
	const fewestSeats, spread, fewestSweeps, leastWarmth, mostWarmth = 6, 5, 20, 0.1, 0.45
	kept, core := r.window(start)
	if len(core.Rows) == 0 || len(core.Costs) == 0 || !r.Proceed() {
		r.Space.Work += work
		return kept
	}
	limit := func() float64 { return r.costLimit() - r.in.Cost(kept) }
	a := newAnnealer(r.Job, core, core.Project(slice.Sorted(start)), limit())
	cover := func() []int32 { return slices.Concat(kept, core.Lift(a.cover())) }
	end, offered := r.Space.Work+work, math.Inf(1)
	a.scatter(share, int64(share*float64(work)/3))
	for r.Space.Work < end && r.Proceed() {
		seats := fewestSeats * math.Pow(spread, r.Random.Float64())
		a.melt(int(seats), int(fewestSweeps*math.Pow(spread, r.Random.Float64())), leastWarmth+(mostWarmth-leastWarmth)*r.Random.Float64())
		r.Space.Work += int64(1000 + 5*a.size)
		if a.least < offered*(1-instance.CostNoise) && (core.Budgeted || a.least <= core.Limit*(1+instance.ProofTolerance)) {
			offered = a.least
			r.offer(cover())
		}
		if limit() < a.limit {
			a.setLimit(limit())
			offered = math.Inf(1)
		}
	}
	return cover()
}

// offer gives the incumbent a cover, and reports whether that is within the limits.
func (r *annealingJob) offer(columns []int32) bool {
	r.Space.Work += int64(4 * len(r.in.Rows))
	return r.in.Offer(&r.Incumbent, columns)
}

// polish solves neighbourhoods of a cover exactly, for so much work. It adapts their size, so
// that most are solved within their share of that. A cover beyond the limits is left as it is.
func (r *annealingJob) polish(cover []int32, work int64) []int32 {
	const tries, fewest, largestShare, grow, shrink = 6, 4, 0.7, 1.06, 1.1
	budget := work / tries
	for end := r.Space.Work + work; r.offer(cover) && r.Space.Work < end && r.Proceed(); {
		before := r.Space.Work
		r.size = max(fewest, min(r.size, largestShare*float64(len(cover))))
		kept, rest := r.around(cover, int(r.size), int(r.size)/(1+r.Random.IntN(2)))
		columns, solved := r.Improve(rest, slice.Sorted(cover), 2*budget)
		cover = slices.Concat(kept, columns)
		if solved && r.Space.Work-before < budget {
			r.size *= grow
		} else {
			r.size /= shrink
		}
	}
	return cover
}

// around frees so many columns of a cover, in patches of some size. It returns the others,
// and what they leave to solve.
func (r *annealingJob) around(cover []int32, count, patch int) (kept []int32, rest *instance.Instance) {
	d := newDescent(r.Job, r.in, cover)
	whole := r.in.AsOrigin()
	for kept = cover; len(cover)-len(kept) < count && len(kept) > 0; kept = d.kept() {
		d.destroy(r.Draw(kept), min(patch, count-len(cover)+len(kept)))
	}
	uses := make([]coverlp.Use, len(whole.Costs))
	taken := map[int32]bool{}
	for _, j := range kept {
		uses[j] = coverlp.One
		taken[whole.Groups[j]] = whole.Groups[j] != instance.None
	}
	for j, g := range whole.Groups {
		if uses[j] == coverlp.Free && taken[g] {
			uses[j] = coverlp.Zero
		}
	}
	r.Space.Work += int64(4 * r.Model.Entries)
	return kept, presolve.MergeItems(whole.Restrict(uses))
}

// window returns the columns of a cover that stay as they are, and the core problem of the
// rest, whose origin is the component.
func (r *annealingJob) window(cover []int32) (kept []int32, core *instance.Indexed) {
	const window, perRow, narrowest, spread = maxSeats * 5 / 6, 2, 30, 4
	sub := r.in.AsOrigin()
	if len(cover) > window {
		kept, sub = r.around(cover, window, window)
	}
	if r.Duals == nil {
		return kept, sub.Index()
	}
	count := narrowest * float64(len(cover)+1) * math.Pow(spread, r.Random.Float64())
	return kept, coreOf(r.Job, sub, slice.Pick(r.Duals.ReducedCosts, sub.Origin), perRow, int(count), sub.Project(slice.Sorted(cover)))
}
