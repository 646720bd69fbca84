package bnb

import (
	"context"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
)

// A reduction is an instance as settled columns and independent parts. These
// columns with an optimum of each part are an optimum of the whole.
type reduction struct {
	chosen     []int32 // numbered as in the instance's origin, as are the parts' origins
	parts      []*instance
	infeasible bool
	work       int64
}

// persistence ends the rounds of presolve, which on a long path shed only its
// ends. Those that remove less than slowShare of the entries go on only until
// they have read slowEntries in all.
type persistence struct {
	slowShare   float64
	slowEntries int
}

var (
	thorough = persistence{0.05, 2_000_000}
	quick    = persistence{0.5, 2000}
)

// presolve applies forced columns, row dominance and column dominance in turn.
// If ctx ends, the reduction is less thorough and still right. The columns of
// start, a rising list in the instance's origin, are not removed.
func presolve(ctx context.Context, in *instance, start []int32, p persistence) reduction {
	const workPerEntry = 10
	var r reduction
	for slow := 0; ; {
		size := sets.Size(in.rows)
		r.work += int64(workPerEntry*size + 50*len(in.costs) + 2000)
		if in = r.force(in); r.infeasible {
			return r
		}
		if len(in.rows) == 0 || ctx.Err() != nil || slow > p.slowEntries {
			break
		}
		in = in.withoutDominatedRows(ctx)
		uses := in.dominatedColumns(ctx)
		for _, j := range in.lower(start) {
			uses[j] = coverlp.Free
		}
		if slices.Contains(uses, coverlp.Zero) && ctx.Err() == nil {
			in = in.restrict(uses)
		}
		removed := size - sets.Size(in.rows)
		if removed == 0 {
			break
		}
		if float64(removed) < p.slowShare*float64(size) {
			slow += size
		}
	}
	r.parts = in.split()
	return r
}

// force takes the columns that some row cannot do without, and those that cost
// nothing and exclude nothing.
func (r *reduction) force(in *instance) *instance {
	for {
		uses := make([]coverlp.Use, len(in.costs))
		for i, row := range in.rows {
			if len(row) < in.demands[i] {
				r.infeasible = true
				return nil
			}
			if len(row) == in.demands[i] {
				for _, j := range row {
					uses[j] = coverlp.One
				}
			}
		}
		before, used := len(r.chosen), map[int32]bool{}
		for j, g := range in.groups {
			if g == none && in.costs[j] == 0 {
				uses[j] = coverlp.One
			}
			if uses[j] == coverlp.One {
				r.chosen = append(r.chosen, in.origin[j])
				r.infeasible = r.infeasible || used[g]
				used[g] = g != none
			}
		}
		if len(r.chosen) == before || r.infeasible {
			return in
		}
		excluded := false
		for j, g := range in.groups {
			if g != none && uses[j] == coverlp.Free && used[g] {
				uses[j], excluded = coverlp.Zero, true
			}
		}
		if in = in.restrict(uses); !excluded {
			return in
		}
	}
}

func (in *instance) withoutDominatedRows(ctx context.Context) *instance {
	dominated := sets.DominatedRows(ctx, in.rows, in.demands, len(in.costs))
	out := *in
	out.rows, out.demands = sets.Without(slices.Clone(in.rows), dominated), sets.Without(slices.Clone(in.demands), dominated)
	return &out
}

// dominatedColumns marks as Zero the columns that some optimum does without.
//
// Column b can stand in for a if it has all a's rows and costs no more; ties go
// to the first. One stand-in from a's own group is enough. Stand-ins without a
// group may be in use already, so it takes as many as the greatest demand of a's
// rows: if all those are in use, a is not needed.
func (in *instance) dominatedColumns(ctx context.Context) []coverlp.Use {
	columns := sets.Transpose(in.rows, len(in.costs))
	lacking, dominated := make([]int, len(columns)), make([]bool, len(columns))
	multiple := len(in.demands) > 0 && slices.Max(in.demands) > 1
	for j, rows := range columns {
		lacking[j], dominated[j] = 1, len(rows) == 0
		if multiple {
			for _, i := range rows {
				lacking[j] = max(lacking[j], in.demands[i])
			}
		}
	}
	sets.Containments(ctx, columns, len(in.rows), dominated, func(a, b int) {
		if in.costs[b] > in.costs[a] || in.costs[b] == in.costs[a] && len(columns[a]) == len(columns[b]) && a < b {
			return
		}
		switch in.groups[b] {
		case none:
			lacking[a]--
		case in.groups[a]:
			lacking[a] = 0
		}
		dominated[a] = lacking[a] <= 0
	})
	uses := make([]coverlp.Use, len(columns))
	for j, gone := range dominated {
		if gone {
			uses[j] = coverlp.Zero
		}
	}
	return uses
}

// split returns the parts that share no row and no group.
func (in *instance) split() []*instance {
	count, partOf := sets.Components(slices.Concat(in.rows, in.members()), len(in.costs))
	if count == 1 && len(in.rows) > 0 && !slices.Contains(partOf, none) {
		return []*instance{in}
	}
	parts, columnMap := make([]*instance, count), make([]int32, len(in.costs))
	for p := range parts {
		parts[p] = &instance{}
	}
	for j, p := range partOf {
		if p != none {
			columnMap[j] = parts[p].adopt(in, int32(j))
		}
	}
	arena := make([]int32, sets.Size(in.rows))
	for i, row := range in.rows {
		part := parts[partOf[row[0]]]
		kept, _ := translate(arena, row, columnMap)
		part.rows, part.demands, arena = append(part.rows, kept), append(part.demands, in.demands[i]), arena[len(kept):]
	}
	return slices.DeleteFunc(parts, func(part *instance) bool { return len(part.rows) == 0 })
}
