package bnb

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
)

// A guide is a dual solution of a part, which tells the heuristics where to look.
// Once built it is only read.
type guide struct {
	rank    int
	bound   float64   // proved, for covers within the limit
	reduced []float64 // by column: roughly its reduced cost, or +Inf if it is ruled out
}

// The ranks of guides. The Lagrangian method's rise from 0 as it converges.
const fromLP = 100

// tieBreak is the share of the LP's unit of cost by which a guide favours a
// column that the LP takes whole.
const tieBreak = 1e-4

// newCore returns the part with only its likely columns: those given, and those with
// the least reduced costs, width for each in the best cover and perRow in each row.
// Its origin is the part.
func (j *job) newCore(perRow int, width float64, given []int32) *indexed {
	in, reduced := j.part.instance, j.guide.reduced
	uses := filled(len(in.costs), coverlp.Zero)
	limit := slices.Sorted(slices.Values(reduced))[min(len(reduced)-1, int(width*float64(len(j.goal.columns))))]
	for column, d := range reduced {
		if d <= limit && !math.IsInf(d, 1) {
			uses[column] = coverlp.Free
		}
	}
	var best []int32
	for i, row := range in.rows {
		count, worst := perRow+in.demands[i]-1, math.Inf(1)
		best = best[:0]
		for _, column := range row {
			if reduced[column] >= worst {
				continue
			}
			at := len(best)
			for at > 0 && reduced[best[at-1]] > reduced[column] {
				at--
			}
			if best = slices.Insert(best[:min(len(best), count-1)], at, column); len(best) == count {
				worst = reduced[best[count-1]]
			}
		}
		for _, column := range best {
			uses[column] = coverlp.Free
		}
	}
	for _, column := range given {
		uses[column] = coverlp.Free
	}
	core := in.asOrigin().restrict(uses)
	j.space.Work += int64(5*j.part.model.entries + 8*sets.Size(core.rows) + 100*len(in.rows) + 60*len(in.costs))
	return core.withoutDominatedRows(j.ctx).index()
}

// asOrigin returns the instance as its own origin.
func (in *instance) asOrigin() *instance {
	same := *in
	same.origin = sequence(len(in.costs))
	return &same
}

// offerFrom offers the job's goal a cover of a core.
func (j *job) offerFrom(core *indexed, columns []int32) {
	j.goal.offer(core.lift(columns), core.cost(columns))
}

func sorted(columns []int32) []int32 { return slices.Sorted(slices.Values(columns)) }
