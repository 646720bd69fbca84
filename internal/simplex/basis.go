package simplex

import (
	"github.com/slscover/slscover/internal/simplex/lu"
	"github.com/slscover/slscover/internal/slice"
)

// Basis returns the states of the n + m variables, in the memory of dst.
func (e *Engine) Basis(dst []State) []State {
	dst = slice.Resize(dst, len(e.state))
	for j := range dst {
		dst[j] = e.State(j)
	}
	return dst
}

// State returns the state of variable j.
func (e *Engine) State(j int) State {
	switch {
	case e.state[j] != fixed:
		return e.state[j]
	case e.d[j] < 0:
		return AtUpper
	}
	return AtLower
}

// Weights returns the steepest-edge weight of each of the n + m variables, in
// the memory of dst. That of a nonbasic variable is 0.
func (e *Engine) Weights(dst []float64) []float64 {
	dst = slice.Resize(dst, len(e.state))
	clear(dst)
	for i, j := range e.basic {
		dst[j] = e.slots[i].weight
	}
	return dst
}

// SetBasis installs the states of the variables. Rows beyond the end of states
// are basic. The next solve repairs a basis that is singular or has the wrong
// number of basic variables, and moves variables off bounds that are absent.
//
// The weights are as Weights gives them. One that is 0 or missing starts at 1,
// and is corrected when its row is first priced.
func (e *Engine) SetBasis(states []State, weights []float64) {
	e.basic, e.slots = e.basic[:0], e.slots[:0]
	for j := range e.state {
		switch {
		case j < len(states):
			e.state[j] = states[j]
		case j < e.n:
			e.state[j] = AtLower
		default:
			e.state[j] = Basic
		}
		if e.state[j] != Basic {
			continue
		}
		weight := 1.0
		if j < len(weights) && weights[j] > 0 {
			weight = weights[j]
		}
		e.basic = append(e.basic, int32(j))
		e.slots = append(e.slots, slot{weight: weight})
		e.x[j] = 0
	}
	e.factored, e.primalKnown, e.dualKnown = false, false, false
	e.started = len(states) > 0
}

// A Snapshot is the whole state of an engine except its matrix. The zero value
// is ready for Save. It serves one engine only, and reuses its memory.
type Snapshot struct {
	iterate
	factors lu.Snapshot
	m       int
}

// Save copies the bounds, costs, solution, basis, weights and factors into s.
func (e *Engine) Save(s *Snapshot) {
	s.copyFrom(&e.iterate)
	s.m = e.m
	if e.factored {
		e.factor.Save(&s.factors)
	}
	e.work += int64(e.n + e.m)
}

// Restore returns to the state saved in s, and drops the rows added since.
// The rows that were there then must not have been dropped meanwhile.
func (e *Engine) Restore(s *Snapshot) {
	e.truncateMatrix(s.m)
	e.copyFrom(&s.iterate)
	if e.factored {
		e.factor.Restore(&s.factors)
	}
	e.work += int64(e.n + e.m)
}

// arrays lists the numbers that are kept for each variable.
func (it *iterate) arrays() [8]*[]float64 {
	return [...]*[]float64{&it.trueCost, &it.trueLower, &it.trueUpper, &it.cost, &it.lower, &it.upper, &it.x, &it.d}
}

func (it *iterate) copyFrom(src *iterate) {
	from := src.arrays()
	for k, to := range it.arrays() {
		*to = lu.Copy(*to, *from[k])
	}
	it.state = lu.Copy(it.state, src.state)
	it.basic = lu.Copy(it.basic, src.basic)
	it.slots = lu.Copy(it.slots, src.slots)
	it.flags = src.flags
}
