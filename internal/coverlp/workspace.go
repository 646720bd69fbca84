package coverlp

import "github.com/slscover/slscover/internal/vec"

// A Workspace is the scratch memory of the LPs of one goroutine. The zero value
// is ready for use.
type Workspace struct {
	// Work counts what its LPs have done. It grows by about one a nanosecond,
	// and is the same on every run.
	Work int64
	// Pivots counts their pivots.
	Pivots int64

	spare []*LP

	// One pivot.
	tolerance                            float64
	alpha, rho, entering, g, tau, scales []float64
	steps                                []vec.Pair
	rowBlocks                            [][]vec.Block
	columnsRuns                          [][]vec.Run

	// One bound.
	reduced, multipliers []float64
	proofRows            []int32

	// One matrix.
	blocks []vec.Block
	ends   []int
	closed []ownedRun

	engine
}

// Blank returns an LP that is good only for [LP.CopyFrom].
func (w *Workspace) Blank() *LP {
	if last := len(w.spare) - 1; last >= 0 {
		lp := w.spare[last]
		w.spare = w.spare[:last]
		return lp
	}
	return &LP{w: w}
}

// Clone returns a copy of lp.
func (lp *LP) Clone() *LP {
	clone := lp.w.Blank()
	clone.CopyFrom(lp)
	return clone
}

// Release gives the LP's memory to the next one. The LP must not be used again.
func (lp *LP) Release() {
	lp.matrix = nil
	lp.w.spare = append(lp.w.spare, lp)
}
