package simplex

import (
	"slices"

	"github.com/slscover/slscover/internal/simplex/lu"
	"github.com/slscover/slscover/internal/slice"
)

// shortlistLength is about how many rows the shortlist is cut down to.
const shortlistLength = 128

// pricing finds the row of greatest merit, violation² / weight, without
// looking at them all: every row whose merit is above the bar is on the shortlist.
type pricing struct {
	merit     []float64
	listed    []bool
	shortlist []int32
	bar       float64
	scanned   int // rows looked at since the shortlist was drawn up
	sample    []float64
}

// meritOf returns the merit of row i. A factor just above 1, fixed for each
// row, breaks ties without favouring neighbours.
func (e *Engine) meritOf(i int32) float64 {
	s := &e.slots[i]
	violation := s.lower - s.x
	if above := s.x - s.upper; above > e.primalTolerance {
		violation = above
	} else if !(violation > e.primalTolerance) {
		return 0
	}
	const golden = 2654435769 // 2³² over the golden ratio
	return violation * violation * (1 + 0x1p-44*float64(uint32(i)*golden)) / s.weight
}

// reprice follows a change in the value or the weight of row i.
func (e *Engine) reprice(i int32) {
	merit := e.meritOf(i)
	e.merit[i] = merit
	if merit > e.bar && !e.listed[i] {
		e.listed[i] = true
		e.shortlist = append(e.shortlist, i)
	}
}

func (e *Engine) repriceAll() {
	e.merit, e.listed = slice.Resize(e.merit, e.m), slice.Resize(e.listed, e.m)
	for i := range e.merit {
		e.merit[i] = e.meritOf(int32(i))
	}
	e.drawShortlist(false)
}

// drawShortlist lists the violated rows, or with cut set only the best of them.
func (e *Engine) drawShortlist(cut bool) {
	e.bar, e.scanned = 0, 0
	if cut {
		e.bar = e.sampleBar()
	}
	list := slice.Resize(e.shortlist, e.m+1)
	n := 0
	for i, merit := range e.merit {
		listed := merit > e.bar
		e.listed[i] = listed
		list[n] = int32(i)
		n += lu.Count(listed)
	}
	e.shortlist = list[:n]
	e.work += int64(2 * e.m)
}

// sampleBar returns a merit that about shortlistLength rows exceed.
func (e *Engine) sampleBar() float64 {
	const stride = 16
	e.sample = e.sample[:0]
	for i := 0; i < e.m; i += stride {
		if e.merit[i] > 0 {
			e.sample = append(e.sample, e.merit[i])
		}
	}
	k := len(e.sample) - shortlistLength/stride
	if k <= 0 {
		return 0
	}
	slices.Sort(e.sample)
	return e.sample[k] * (1 - 1e-9) // just below, so that the list is not empty
}

// bestRow returns the row of greatest merit, or -1 if none is violated.
func (e *Engine) bestRow() int32 {
	if len(e.shortlist) > 4*shortlistLength && e.scanned > 8*e.m {
		e.drawShortlist(true)
	}
	for {
		best, bestMerit, kept := int32(-1), 0.0, 0
		list, merits, bar := e.shortlist, e.merit, e.bar
		for _, i := range list {
			merit := merits[i]
			if merit > bestMerit {
				best, bestMerit = i, merit
			}
			stays := merit > bar
			e.listed[i], list[kept] = stays, i
			kept += lu.Count(stays)
		}
		e.shortlist = list[:kept]
		e.scanned += len(list)
		e.work += int64(len(list))
		if kept > 0 || bar == 0 {
			return best
		}
		e.drawShortlist(true)
	}
}

// chooseRow picks the leaving row, and leaves its row of B⁻¹ in rho. That gives
// the exact weight, and the choice is made again if the stored one flattered it.
func (e *Engine) chooseRow() int32 {
	const flattery, maxTries = 4, 50
	for try := 0; ; try++ {
		i := e.bestRow()
		if i < 0 {
			return i
		}
		e.factor.SolveLeaving(&e.rho, i)
		s := &e.slots[i]
		stored := s.weight
		s.weight = max(e.rho.SquaredNorm(), minWeight)
		if s.weight <= flattery*stored || try == maxTries {
			return i
		}
		e.reprice(i)
	}
}
