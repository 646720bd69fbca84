// Package presolve reduces a set cover by forced columns and by row and column
// dominance (Garfinkel and Nemhauser, 1972), and splits it into components.
package presolve

import (
	"cmp"
	"context"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
)

// A Reduction is an instance as settled columns and independent components. These
// columns with an optimum of each component are an optimum of the whole.
type Reduction struct {
	Chosen     []int32 // numbered as in the instance's origin, as are the components' origins
	Components []*instance.Instance
	Infeasible bool
	Work       int64
	// These are kept only for a proof: the rows that have forced columns, and the dominated columns
	// in an order in which they can go one by one. Both are numbered as in the origin.
	Forcing []int32
	Drops   []Drop
}

// A Drop is a dominated column, with those that stand in for it.
type Drop struct {
	Column   int32
	StandIns []int32
}

// Effort ends the rounds of presolve, which on a long path shed only its
// ends. Those that remove less than slowShare of the entries go on only until
// they have read slowEntries in all.
type Effort struct {
	slowShare   float64
	slowEntries int
}

// The efforts for a whole problem, and for a heuristic's small one.
var (
	Thorough = Effort{0.05, 2_000_000}
	Quick    = Effort{0.5, 2000}
)

// Run applies forced columns, row dominance and column dominance in turn.
// If ctx ends, the reduction is less thorough and still right. The columns of
// start, a rising list in the instance's origin, are not removed.
func Run(ctx context.Context, in *instance.Instance, start []int32, p Effort) Reduction {
	const workPerEntry = 10
	var r Reduction
	for slow := 0; ; {
		size := sets.Size(in.Rows)
		r.Work += int64(workPerEntry*size + 50*len(in.Costs) + 2000)
		in = r.force(affordable(in))
		if in != nil && in.IsPartial() {
			in = MergeItems(in)
			r.Infeasible = r.Infeasible || in.Limit < 0
		}
		if r.Infeasible {
			return r
		}
		if len(in.Rows) == 0 || ctx.Err() != nil || slow > p.slowEntries {
			break
		}
		in = WithoutDominatedRows(ctx, in)
		uses, drops := dominatedColumns(ctx, in)
		for _, j := range in.Project(start) {
			uses[j] = coverlp.Free
		}
		if ctx.Err() != nil {
			break
		}
		if slices.Contains(uses, coverlp.Zero) {
			r.noteDrops(in, drops, uses)
			in = in.Restrict(uses)
		}
		removed := size - sets.Size(in.Rows)
		if removed == 0 {
			break
		}
		if float64(removed) < p.slowShare*float64(size) {
			slow += size
		}
	}
	r.Components = split(in)
	return r
}

// force takes the columns that some row cannot do without, and those that cost
// nothing and exclude nothing.
func (r *Reduction) force(in *instance.Instance) *instance.Instance {
	for {
		uses := make([]coverlp.Use, len(in.Costs))
		for i, row := range in.Rows {
			if in.Item(i) != instance.None {
				continue
			}
			if len(row) < in.Demands[i] {
				r.Infeasible = true
				return nil
			}
			if len(row) == in.Demands[i] {
				if in.IsProved() && slices.ContainsFunc(row, func(j int32) bool { return uses[j] != coverlp.One }) {
					r.Forcing = append(r.Forcing, in.Sources[i])
				}
				for _, j := range row {
					uses[j] = coverlp.One
				}
			}
		}

		// Take the forced columns, and those that cost nothing and have no group.
		before, used := len(r.Chosen), map[int32]bool{}
		for j, g := range in.Groups {
			if g == instance.None && in.Costs[j] == 0 {
				uses[j] = coverlp.One
			}
			if uses[j] == coverlp.One {
				r.Chosen = append(r.Chosen, in.Origin[j])
				r.Infeasible = r.Infeasible || used[g]
				used[g] = g != instance.None
			}
		}
		if len(r.Chosen) == before || r.Infeasible {
			return in
		}

		// The other columns of their groups go, which may force more.
		excluded := false
		for j, g := range in.Groups {
			if g != instance.None && uses[j] == coverlp.Free && used[g] {
				uses[j] = coverlp.Zero
				excluded = true
			}
		}
		in = in.Restrict(uses)
		if !excluded {
			return in
		}
	}
}

// WithoutDominatedRows returns the instance less the rows that others imply.
func WithoutDominatedRows(ctx context.Context, in *instance.Instance) *instance.Instance {
	out, hard := *in, in.Rows
	if in.IsPartial() { // only hard rows imply others, and soft ones are too many to try
		hard = slices.Clone(hard)
		for i, item := range in.Items {
			if item != instance.None {
				hard[i] = nil
			}
		}
	}
	dominated := sets.DominatedRows(ctx, hard, in.Demands, len(in.Costs))
	if in.IsPartial() {
		out.Items = sets.Without(slices.Clone(in.Items), dominated)
	}
	if in.IsProved() {
		out.Sources = sets.Without(slices.Clone(in.Sources), dominated)
	}
	out.Rows = sets.Without(slices.Clone(in.Rows), dominated)
	out.Demands = sets.Without(slices.Clone(in.Demands), dominated)
	return &out
}

// DominatedColumns marks as Zero the columns that some optimum does without.
//
// Column b can stand in for a if it has all a's rows and costs no more; ties go
// to the first. One stand-in from a's own group is enough. Stand-ins without a
// group may be in use already, so it takes as many as the greatest demand of a's
// rows: if all those are in use, a is not needed.
func DominatedColumns(ctx context.Context, in *instance.Instance) []coverlp.Use {
	uses, _ := dominatedColumns(ctx, in)
	return uses
}

// dominatedColumns also returns, for a proof, each column with its stand-ins, and before them.
func dominatedColumns(ctx context.Context, in *instance.Instance) (uses []coverlp.Use, drops []Drop) {
	columns := sets.Transpose(in.Rows, len(in.Costs))
	for j := 0; j < len(columns) && in.IsProved(); j++ {
		drops = append(drops, Drop{Column: int32(j)})
	}
	lacking, dominated := make([]int, len(columns)), make([]bool, len(columns))
	multiple := len(in.Demands) > 0 && slices.Max(in.Demands) > 1
	for j, rows := range columns {
		lacking[j] = 1
		dominated[j] = len(rows) == 0
		if multiple {
			for _, i := range rows {
				lacking[j] = max(lacking[j], in.Demands[i])
			}
		}
	}
	sets.Containments(ctx, columns, len(in.Rows), dominated, func(a, b int) {
		if in.Costs[b] > in.Costs[a] || in.Costs[b] == in.Costs[a] && len(columns[a]) == len(columns[b]) && a < b {
			return
		}
		switch in.Groups[b] {
		case instance.None:
			lacking[a]--
		case in.Groups[a]:
			lacking[a] = 0
		}
		dominated[a] = lacking[a] <= 0
		if drops != nil {
			drops[a].StandIns = append(drops[a].StandIns, int32(b))
		}
	})
	slices.SortFunc(drops, func(a, b Drop) int {
		return cmp.Or(cmp.Compare(len(columns[a.Column]), len(columns[b.Column])), cmp.Compare(in.Costs[b.Column], in.Costs[a.Column]), cmp.Compare(b.Column, a.Column))
	})
	uses = make([]coverlp.Use, len(columns))
	for j, gone := range dominated {
		if gone {
			uses[j] = coverlp.Zero
		}
	}
	return uses, drops
}

// noteDrops keeps those of some drops that are carried out.
func (r *Reduction) noteDrops(in *instance.Instance, drops []Drop, uses []coverlp.Use) {
	for _, drop := range drops {
		if uses[drop.Column] == coverlp.Zero {
			r.Drops = append(r.Drops, Drop{in.Origin[drop.Column], in.Lift(drop.StandIns)})
		}
	}
}

// split returns the components that share no row and no group. A partial cover's limit
// makes it one.
func split(in *instance.Instance) []*instance.Instance {
	if in.IsPartial() && len(in.Rows) > 0 {
		return []*instance.Instance{in}
	}
	count, componentOf := sets.Components(slices.Concat(in.Rows, in.Members()), len(in.Costs))
	if count == 1 && len(in.Rows) > 0 && !slices.Contains(componentOf, instance.None) {
		return []*instance.Instance{in}
	}
	components, columnMap := make([]*instance.Instance, count), make([]int32, len(in.Costs))
	for p := range components {
		components[p] = &instance.Instance{}
	}
	for j, p := range componentOf {
		if p != instance.None {
			columnMap[j] = components[p].Adopt(in, int32(j))
		}
	}
	var arena instance.Arena
	for i, row := range in.Rows {
		components[componentOf[row[0]]].AddRow(&arena, row, in.Demands[i], columnMap)
		components[componentOf[row[0]]].AdoptRow(in, i)
	}
	return slices.DeleteFunc(components, func(component *instance.Instance) bool { return len(component.Rows) == 0 })
}
