package heuristic

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/presolve"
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
	in      *instance.Indexed
	results [][]int32
}

// anneal is the routine of a job. Its runs grow longer as time goes by. Some go on from
// the best cover, and others melt the whole of it first.
func anneal(j *job.Job) {
	const remembered, growth, perEntry, recombining = 12, 0.12, 30, 3
	r := &annealingJob{Job: j, in: j.Model.Indexed()}
	for j.Proceed() {
		work := int64(growth*float64(j.Space.Work)) + perEntry*int64(j.Model.Entries)
		result := r.run(work, len(r.results) > 0 && j.Random.IntN(2) == 0)
		r.results = append(r.results[max(0, len(r.results)-remembered):], result)
		recombine(j, r.results, work/recombining)
	}
}

// run anneals a window of the best cover for so much work, and returns its last cover,
// which need not be within the limits.
func (r *annealingJob) run(work int64, afresh bool) []int32 {
	const fewestSeats, spread, fewestSweeps, leastWarmth, mostWarmth = 6, 5, 20, 0.1, 0.45
	kept, core := r.window()
	if len(core.Rows) == 0 || len(core.Costs) == 0 || !r.Proceed() {
		r.Space.Work += work
		return kept
	}
	limit := func() float64 {
		cost, _ := r.in.Limits(r.Incumbent.Cutoff)
		return cost - r.in.Cost(kept)
	}
	a := newAnnealer(r.Job, core, core.Project(slice.Sorted(r.Incumbent.Columns)), limit())
	cover := func() []int32 { return slices.Concat(kept, core.Lift(a.cover())) }
	end, offered := r.Space.Work+work, math.Inf(1)
	if afresh {
		a.scatter(work / 3)
	}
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

func (r *annealingJob) offer(columns []int32) {
	r.in.Offer(&r.Incumbent, columns)
	r.Space.Work += int64(4 * len(r.in.Rows))
}

// window returns the columns of the best cover that stay as they are, and the core
// problem of the rest, whose origin is the component.
func (r *annealingJob) window() (kept []int32, core *instance.Indexed) {
	const window, perRow, narrowest, spread = maxSeats * 5 / 6, 2, 30, 4
	sub, given := r.in.AsOrigin(), r.Incumbent.Columns
	if len(given) > window {
		d := newDescent(r.Job, r.in, given)
		for kept = given; len(given)-len(kept) < window; kept = d.kept() {
			d.destroy(r.Draw(kept), window-len(given)+len(kept))
		}
		uses := make([]coverlp.Use, len(sub.Costs))
		taken := map[int32]bool{}
		for _, j := range kept {
			uses[j], taken[sub.Groups[j]] = coverlp.One, sub.Groups[j] != instance.None
		}
		for j, g := range sub.Groups {
			if uses[j] == coverlp.Free && taken[g] {
				uses[j] = coverlp.Zero
			}
		}
		sub = presolve.MergeItems(sub.Restrict(uses))
		given = sub.Project(slice.Sorted(given))
		r.Space.Work += int64(4 * r.Model.Entries)
	}
	if r.Duals == nil {
		return kept, sub.Index()
	}
	count := narrowest * float64(len(r.Incumbent.Columns)+1) * math.Pow(spread, r.Random.Float64())
	return kept, coreOf(r.Job, sub, slice.Pick(r.Duals.ReducedCosts, sub.Origin), perRow, int(count), given)
}
