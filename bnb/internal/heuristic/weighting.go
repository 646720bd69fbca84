package heuristic

import (
	"math"
	"math/bits"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/slice"
)

// RowWeighting returns a local search with weights on the rows, on a core problem.
// A large cover is searched one window at a time.
func RowWeighting() job.Method { return &rowWeighting{job.Crew{Routine: weighRows, Most: mostJobs}} }

type rowWeighting struct{ job.Crew }

// Share rises where the tree is too slow to give the bound, since it then finds no covers either.
func (m *rowWeighting) Share(s *job.State) float64 {
	const usual, extra = 0.5, 0.75
	return (usual + extra*s.Lead()) * claim(s, &m.Crew)
}

// weighRows is the routine of a job. It keeps a cover of its own, which drifts among
// those of equal cost and takes in the gains of other jobs by crossover.
func weighRows(j *job.Job) {
	// The window leaves seats for the columns that a search adds.
	const window, perRow, narrowest, spread = maxSeats * 5 / 6, 6, 22, 5
	// Each of its columns earns a search some patience, which grows as time goes by.
	// Short searches of ever new windows do better than long ones.
	const firstPatience, growth = turn.Millisecond / 4, 0.02
	in := j.Model.Indexed()
	own := j.Incumbent.Columns
	d := newDescent(j, in, nil)
	for j.Proceed() {
		d.moveTo(own)
		freed, rows := d.destroy(j.Draw(d.chosen), window)
		slices.Sort(freed)
		rest := d.kept()
		sub := d.subproblem(rows)
		if !j.Proceed() {
			return
		}
		size := float64(len(freed))
		core := coreOf(j, sub, slice.Pick(j.Duals.ReducedCosts, sub.Origin), perRow+j.Random.IntN(perRow), int(narrowest*size*math.Pow(spread, j.Random.Float64())), sub.Project(freed))
		patience := int64(size * (firstPatience + growth*float64(j.Space.Work)/float64(len(own))))
		raisesAll := false
		if len(freed) < window { // with no other window to turn to, it varies its ways
			patience <<= bits.TrailingZeros64(j.Random.Uint64()|1<<5) / 2 * 2 // 1, 4 or 16 times
			raisesAll = j.Random.IntN(2) == 0
		}
		d.repair(improveBySwaps(j, core, core.Project(freed), patience, raisesAll, func(better []int32) {
			columns := slices.Concat(rest, better)
			j.Incumbent.Offer(columns, in.Cost(columns))
		}))
		own = crossover(in, d.chosen, j.Incumbent.Columns)
		j.Space.Work += int64(10 * len(in.Rows))
		j.Incumbent.Offer(own, in.Cost(own))
	}
}

// improveBySwaps searches until so much work has brought no gain, and reports each
// better cover. It returns one that is no dearer than start, and where costs are
// equal, another if it can. Both are lists in the instance's origin.
func improveBySwaps(j *job.Job, in *instance.Indexed, start []int32, patience int64, raisesAll bool, report func([]int32)) []int32 {
	if len(in.Rows) == 0 {
		return nil
	}
	s := newTabuSearch(j, in, start, slices.Min(in.Costs) == slices.Max(in.Costs))
	best := instance.NewIncumbent(j.Incumbent.Granularity, 0)
	s.raisesAll = raisesAll
	best.Offer(start, in.Cost(start))
	for best.Cost > 0 && s.seek(best.Cutoff, j.Space.Work+patience) {
		s.polish()
		best.Offer(s.cover(), s.total)
		report(in.Lift(best.Columns))
	}
	if s.uniform && s.seek(best.Cost*(1+instance.CostNoise), j.Space.Work+patience/4) {
		return in.Lift(s.cover())
	}
	return in.Lift(best.Columns)
}
