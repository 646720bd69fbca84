package mip

import (
	"context"

	"github.com/slscover/slscover/internal/simplex"
)

// A relaxation is the linear program of the node at hand: the model's rows,
// and then the cuts in use.
type relaxation struct {
	*simplex.Engine
	modelRows int
	cuts      []*cut

	// From the last call of readRelaxation.
	x, reducedCosts []float64
	bound           float64

	states []simplex.State
	remove []bool
}

// A cut is a row that holds throughout the tree, and that may be left out.
type cut struct {
	row
	norm   float64
	inUse  bool
	pooled bool
	idle   int // how often in a row it was found slack
	state  simplex.State
}

func newCut(r row) *cut { return &cut{row: r, norm: norm(r.values)} }

func newRelaxation(ctx context.Context, m *model) *relaxation {
	e := simplex.New(m.cost, m.lower, m.upper)
	for _, r := range m.rows {
		e.AddRow(r.columns, r.values, r.lower, r.upper)
	}
	e.Scale(ctx)
	return &relaxation{Engine: e, modelRows: len(m.rows)}
}

// follow passes on the bounds that have moved in d.
func (r *relaxation) follow(d *domain) {
	for _, j := range d.moved.list {
		r.SetBounds(int(j), d.lower[j], d.upper[j])
	}
	d.moved.clear()
}

func (r *relaxation) use(c *cut) {
	c.inUse = true
	c.idle = 0
	r.cuts = append(r.cuts, c)
	r.AddRow(c.columns, c.values, c.lower, c.upper)
}

func (r *relaxation) cutState(k int) simplex.State { return r.State(r.Columns() + r.modelRows + k) }

// age counts one more solve for each slack cut.
func (r *relaxation) age() {
	for k, c := range r.cuts {
		c.idle++
		if r.cutState(k) != simplex.Basic {
			c.idle = 0
		}
	}
}

// retire moves to the pool the cuts that have been idle for the given number of
// solves, if there are at least batch of them: that costs a factorisation.
func (r *relaxation) retire(p *pool, idle, batch int) {
	r.remove = append(r.remove[:0], make([]bool, r.modelRows)...)
	count := 0
	for k, c := range r.cuts {
		goes := c.idle >= idle && r.cutState(k) == simplex.Basic
		r.remove = append(r.remove, goes)
		if goes {
			count++
		}
	}
	if count < batch {
		return
	}
	kept := r.cuts[:0]
	for k, c := range r.cuts {
		if r.remove[r.modelRows+k] {
			c.inUse = false
			p.add(c)
		} else {
			kept = append(kept, c)
		}
	}
	r.cuts = kept
	r.RemoveRows(r.remove)
}

// A basis restarts the relaxation, whichever cuts are in use by then.
type basis struct {
	states []simplex.State // of the columns and the model's rows, then of tight
	tight  []*cut
}

func (r *relaxation) basis() *basis {
	r.states = r.Basis(r.states)
	fixed := r.Columns() + r.modelRows
	b, states := &basis{}, r.states[:fixed]
	for k, c := range r.cuts {
		if state := r.states[fixed+k]; state != simplex.Basic {
			states = append(states, state)
			b.tight = append(b.tight, c)
		}
	}
	b.states = append(b.states, states...)
	return b
}

// restart installs a basis, and retires the idle cuts that it does not need.
func (r *relaxation) restart(b *basis, p *pool) {
	fixed := r.Columns() + r.modelRows
	for _, c := range r.cuts {
		c.state = simplex.Basic
	}
	for k, c := range b.tight {
		if !c.inUse {
			r.use(c)
		}
		c.state = b.states[fixed+k]
	}
	r.states = append(r.states[:0], b.states[:fixed]...)
	for _, c := range r.cuts {
		r.states = append(r.states, c.state)
	}
	r.SetBasis(r.states, nil)
	r.retire(p, maxIdleSolves, 1)
}
