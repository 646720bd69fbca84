package bnb

import (
	"math"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
)

// A model is an instance with its LP. Once built it is only read.
type model struct {
	*instance
	constraints []coverlp.Row // the instance's rows, then its groups
	working     []float64     // the costs that the LP gets
	unit        float64       // of those
	grain       float64
	entries     int
}

// newModel prepares the LP of an instance whose optimum is not far above scale.
func newModel(in *instance, scale float64) *model {
	m := &model{instance: in, grain: grainOf(in.costs), entries: sets.Size(in.rows)}
	for i, row := range in.rows {
		m.constraints = append(m.constraints, coverlp.Row{Columns: row, Limit: int32(in.demands[i])})
	}
	for _, group := range in.members() {
		m.constraints = append(m.constraints, coverlp.Row{Columns: group, Limit: 1, AtMost: true})
	}
	// Costs with a grain are full of ties. They can be perturbed much more, so
	// long as the bound loses only a small share of a grain.
	const coarsePerturbation, grainLost = 1e-5, 0.002
	perturbation := coverlp.FinePerturbation
	if m.grain > 0 {
		perturbation = max(perturbation, min(coarsePerturbation, grainLost*m.grain/scale))
	}
	m.working, m.unit = coverlp.InUnits(in.costs, m.sizeFor(scale), perturbation)
	return m
}

// sizeFor returns the size of cost that the LP should take as its unit, given the
// cost of a cover. Groups can force columns far dearer than any row shows.
func (m *model) sizeFor(cost float64) float64 {
	const headroom = 100 // how far the cost may fall before the unit no longer suits
	needed := coverlp.Needed(m.costs, m.constraints)
	if math.IsInf(cost, 1) || cost <= needed*m.widestSpan()/2 {
		return needed
	}
	return cost / headroom
}

// widestSpan is the most units that a cover may cost. Far beyond it, the rounding
// of the duals swamps the LP's tolerances.
func (m *model) widestSpan() float64 { return max(1e4, 2*float64(len(m.costs))) }

// suits reports whether the LP is accurate enough to prove a cover of this cost.
func (m *model) suits(cost float64) bool {
	return cost == 0 || math.IsInf(cost, 1) || m.unit <= cost && cost <= m.unit*m.widestSpan()
}

func (m *model) isSparse() bool { return m.entries <= sparseRow*len(m.rows) }

// root returns the node in which every column is free.
func (m *model) root(space *coverlp.Workspace) *node {
	v := &view{columns: sequence(len(m.costs)), rows: sequence(len(m.constraints))}
	return &node{view: v, lp: space.New(m.working, m.constraints)}
}
