package tree

import (
	"math"
	"sync"

	"github.com/slscover/slscover/bnb/internal/instance"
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

	constraints []coverlp.Row // the instance's rows, then its groups
	working     []float64     // the costs that the LP gets
	granularity float64
}

// NewModel prepares the LP of an instance whose optimum is not far above scale.
func NewModel(in *instance.Instance, scale float64) *Model {
	m := &Model{Instance: in, granularity: in.Granularity(), Entries: sets.Size(in.Rows), Indexed: sync.OnceValue(in.Index)}
	for i, row := range in.Rows {
		m.constraints = append(m.constraints, coverlp.Row{Columns: row, Limit: int32(in.Demands[i])})
	}
	for _, group := range in.Members() {
		m.constraints = append(m.constraints, coverlp.Row{Columns: group, Limit: 1, AtMost: true})
	}
	// Costs with a granularity are full of ties, on which the simplex stalls. They are
	// perturbed, so long as the bound loses only a small share of the granularity.
	const mostPerturbation, shareLost = 1e-4, 0.02
	perturbation := 0.0
	if m.granularity > 0 {
		perturbation = min(mostPerturbation, shareLost*m.granularity/scale)
	}
	m.working, m.Unit = coverlp.InUnits(in.Costs, m.sizeFor(scale), perturbation)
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

// Suits reports whether the LP is accurate enough to prove a cover of this cost.
func (m *Model) Suits(cost float64) bool { return coverlp.Suits(m.Unit, cost, len(m.Costs)) }

// IsSparse reports whether the rows are short enough for cuts to pay.
func (m *Model) IsSparse() bool { return m.Entries <= sparseRow*len(m.Rows) }

// Root returns the node in which every column is free.
func (m *Model) Root(space *coverlp.Workspace) *Node {
	v := &view{columns: slice.Sequence(len(m.Costs)), rows: slice.Sequence(len(m.constraints))}
	return &Node{view: v, lp: m.LP(space)}
}

// LP returns the relaxation, in which costs are in the model's unit.
func (m *Model) LP(space *coverlp.Workspace) *coverlp.LP { return space.New(m.working, m.constraints) }
