package coverlp

import (
	"slices"

	"github.com/slscover/slscover/internal/vec"
)

// A Workspace is the scratch memory of the LPs of one goroutine. The zero value
// is ready for use.
type Workspace struct {
	// Work counts what its LPs have done. It grows by about one a nanosecond,
	// and is the same on every run.
	Work int64
	// Pivots counts their pivots.
	Pivots int64

	spare      []*LP
	spareBytes int // of their inverses

	// One pivot.
	step, still                  vec.Step
	alpha, rho, entering, g, tau []float32
	duals, signs                 []float32
	steps                        []vec.Pair
	oneRow                       [1]vec.Row
	oneRuns                      [1][]vec.Run
	one, zero                    [1]float32

	// One refinement.
	activity, fineTotal []float64

	// One bound.
	reduced, multipliers []float64
	proofRows            []int32
	packedRows           []vec.Row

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
		w.spare = slices.Delete(w.spare, last, last+1)
		w.spareBytes -= 4 * cap(lp.inverse)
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
	clear(lp.basicRuns[:cap(lp.basicRuns)])
	clear(lp.tightRows[:cap(lp.tightRows)])
	const mostSpare = 16 << 20
	w := lp.w
	bytes := 4 * cap(lp.inverse)
	if w.spareBytes+bytes <= mostSpare {
		w.spare = append(w.spare, lp)
		w.spareBytes += bytes
	}
}
