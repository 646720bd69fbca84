package mip

import "math"

// A witness is a known solution that must survive every step of a search, as in
// SCIP's debug-solution mode. Only tests set one: a nil witness checks nothing.
type witness struct {
	x     []float64 // its continuous values are rounded from the exact ones
	value float64   // rounded up
	// lost is told of a step that removed it, though it could beat the cutoff.
	lost func(step string)
}

// inPlay reports whether the witness is within the domain and worth finding.
func (w *witness) inPlay(s *search) bool {
	if w == nil || w.value > s.cutoff {
		return false
	}
	return s.domain == nil || w.within(s.domain.lower, s.domain.upper)
}

func (w *witness) within(lower, upper []float64) bool {
	for j, x := range w.x {
		if x < lower[j] || x > upper[j] {
			return false
		}
	}
	return true
}

// watch runs a step that narrows the domain, or reports false to close the node.
func (w *witness) watch(step string, s *search, narrow func() bool) bool {
	before := w.inPlay(s)
	open := narrow()
	if before && (!open || !w.inPlay(s)) {
		w.lost(step)
	}
	return open
}

// checkBound checks a lower limit on the cost within the domain.
func (w *witness) checkBound(step string, s *search, bound float64) {
	if w.inPlay(s) && bound > w.value {
		w.lost(step)
	}
}

// checkRow checks a row that is meant to hold throughout the domain.
func (w *witness) checkRow(step string, s *search, r *row) {
	if !w.inPlay(s) {
		return
	}
	rounding := 2 * epsilon * r.exactActivity(w.x).slop
	for k, j := range r.columns {
		if !s.integer[j] {
			rounding += epsilon * math.Abs(r.values[k]*w.x[j])
		}
	}
	if r.exactViolation(w.x) > rounding {
		w.lost(step)
	}
}

// checkPresolve checks the presolved model, or the verdict that there is none.
func (w *witness) checkPresolve(s *search, feasible bool) {
	if w.inPlay(s) && (!feasible || !w.within(s.tight.lower, s.tight.upper)) {
		w.lost("presolve")
	}
	for i := 0; w != nil && feasible && i < len(s.tight.rows); i++ {
		w.checkRow("presolve", s, &s.tight.rows[i])
	}
}
