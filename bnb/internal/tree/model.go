package tree

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/proof"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// A Model is an instance with its LP. Once built it is only read.
type Model struct {
	*instance.Instance
	Unit    float64 // of the LP's costs
	Entries int     // of the matrix

	// Indexed returns the instance with the rows of each column, which it lists once.
	Indexed func() *instance.Indexed

	// Record, if set, takes the search below the root that is given to Recorded.
	Record *proof.Record

	constraints []coverlp.Row // the instance's rows, then its groups, then any total row
	// By column of the LP, which may have waivers after the instance's own.
	costs, working, losses []float64 // working is the costs that the LP gets
	groups                 []int32

	allowance, lossUnit float64 // that the rows of a partial cover were made for
}

// NewModel prepares the LP of an instance whose optimum is not far below the incumbent.
func NewModel(in *instance.Instance, best *instance.Incumbent) *Model {
	m := &Model{Instance: in, Entries: sets.Size(in.Rows), Indexed: sync.OnceValue(in.Index), costs: slices.Clip(in.Costs), groups: slices.Clip(in.Groups), lossUnit: 1}
	for i, row := range in.Rows {
		m.constraints = append(m.constraints, coverlp.Row{Columns: row, Limit: int32(in.Demands[i])})
	}
	for _, group := range in.Members() {
		m.constraints = append(m.constraints, coverlp.Row{Columns: group, Limit: 1, AtMost: true})
	}
	scale, _ := in.Limits(best.Cost)
	size := m.sizeFor(scale)
	if in.IsPartial() {
		_, allowance := in.Limits(best.Cutoff)
		m.addLosses(min(allowance, floats.Sum(in.Weights)*(1+instance.CostNoise)))
		if scale > 0 && !math.IsInf(scale, 1) {
			size = scale / float64(max(1, len(best.Columns)))
		}
	}
	// Costs with a granularity are full of ties, on which the simplex stalls. They are
	// perturbed, so long as the bound loses only a small share of the granularity. A budget
	// leaves no such room.
	const mostPerturbation, shareLost = 1e-4, 0.02
	perturbation := 0.0
	if !in.Budgeted {
		if granularity := in.Granularity(); granularity > 0 {
			perturbation = min(mostPerturbation, shareLost*granularity/scale)
		}
	}
	m.working, m.Unit = coverlp.InUnits(m.costs, size, perturbation)
	return m
}

// sizeFor returns the size of cost that the LP should take as its unit, given the
// cost of a cover. Groups can force columns far dearer than any row shows.
func (m *Model) sizeFor(cost float64) float64 {
	const headroom = 100 // how far the cost may fall before the unit no longer suits
	needed := coverlp.Needed(m.Costs, m.constraints)
	if math.IsInf(cost, 1) || cost <= needed*coverlp.WidestSpan(len(m.Costs))/2 {
		return needed
	}
	return cost / headroom
}

// Suits reports whether the LP is accurate enough to prove the incumbent.
func (m *Model) Suits(best *instance.Incumbent) bool {
	const widestFall = 32 // of the allowance
	if m.Budgeted {
		return widestFall*max(0, best.Cutoff) >= m.allowance
	}
	return coverlp.Suits(m.Unit, best.Cost, len(m.Costs))
}

// IsSparse reports whether the rows are short enough for cuts to pay.
func (m *Model) IsSparse() bool { return m.Entries <= sparseRow*len(m.Rows) }

// Root returns the node in which every column is free.
func (m *Model) Root(space *coverlp.Workspace) *Node {
	v := &view{columns: slice.Sequence(len(m.costs)), rows: slice.Sequence(len(m.constraints))}
	return &Node{view: v, lp: m.LP(space)}
}

// newLP returns the LP of some of the model's columns, and keeps a copy of the rows.
func (m *Model) newLP(space *coverlp.Workspace, columns []int32, rows []coverlp.Row) *coverlp.LP {
	var losses []float64
	if m.IsPartial() {
		losses = slice.Pick(m.losses, columns)
	}
	return space.NewPartial(slice.Pick(m.working, columns), losses, compacted(rows))
}

// LP returns the relaxation, in which costs are in the model's unit.
func (m *Model) LP(space *coverlp.Workspace) *coverlp.LP {
	return space.NewPartial(m.working, m.losses, m.constraints)
}
