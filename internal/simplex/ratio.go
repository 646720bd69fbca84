package simplex

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/simplex/lu"
	"github.com/slscover/slscover/internal/slice"
)

// The least magnitudes of a pivot: on nearly new factors, on older ones, and
// as a last resort when a row can be neither repaired nor proved infeasible.
const freshPivot, wornPivot, desperatePivot = 1e-9, 1e-7, 1e-13

// A breakpoint is a nonbasic variable whose move would reduce the violation of
// the leaving row. Its reduced cost changes sign at the dual step slack/alpha.
type breakpoint struct {
	variable int32
	sign     float32 // of its entry in the pivot row
	alpha    float64 // the magnitude of that entry
	slack    float64 // its reduced cost, positive if the sign is right
}

func (e *Engine) leastPivot() float64 {
	const fewUpdates = 10
	if e.factor.Updates() < fewUpdates {
		return freshPivot
	}
	return wornPivot
}

// listBreakpoints fills breakpoints from the pivot row. The leaving variable is
// above its bounds if side is 1, and below them if it is −1.
func (e *Engine) listBreakpoints(side, leastPivot float64) {
	e.touched = slice.Resize(e.touched, len(e.alphas)+1)
	places, state, n := e.touched, e.state, 0
	signs := [8]float64{AtLower: side, AtUpper: -side}
	for k, a := range e.alphas {
		s := state[a.Index]
		alpha := a.Value * signs[s&7]
		if s == AtZero {
			alpha = math.Abs(a.Value)
		}
		places[n] = int32(k)
		n += lu.Count(alpha > leastPivot)
	}
	list := e.breakpoints[:n]
	for k := range list {
		a := e.alphas[places[k]]
		sign := math.Copysign(1, a.Value)
		list[k] = breakpoint{a.Index, float32(sign), math.Abs(a.Value), side * sign * e.d[a.Index]}
	}
	if len(e.banned) > 0 {
		list = slices.DeleteFunc(list, func(c breakpoint) bool { return slices.Contains(e.banned, c.variable) })
	}
	e.breakpoints = list
	e.work += int64(len(e.alphas) + 5*n)
}

// harrisStep returns the longest dual step that turns no reduced cost of the
// list wrong by more than the tolerance.
func (e *Engine) harrisStep(list []breakpoint) float64 {
	step, tolerance := math.Inf(1), e.dualTolerance
	for k := range list {
		if c := &list[k]; c.slack+tolerance < step*c.alpha {
			step = (c.slack + tolerance) / c.alpha
		}
	}
	return step
}

// pass moves the breakpoints that the dual step reaches to the front of the
// list. It returns their number, and the violation that flipping them removes.
func (e *Engine) pass(list []breakpoint, step float64) (n int, repair float64) {
	step += math.Abs(step) * 1e-14 // so that the one that set the step is reached
	for k := range list {
		if c := list[k]; !(c.slack > step*c.alpha) {
			list[k], list[n] = list[n], c
			repair += c.alpha * (e.upper[c.variable] - e.lower[c.variable])
			n++
		}
	}
	e.work += int64(2 * len(list))
	return n, repair
}

// boundFlippingRatio is the bound-flipping ratio test. It sorts breakpoints into
// groups of nearly equal ratio, until flipping them all would remove the
// violation, and lists the groups' ends. It returns the violation left over.
func (e *Engine) boundFlippingRatio(violation float64) float64 {
	const longList = 16
	list, done := e.breakpoints, 0
	e.groups = e.groups[:0]
	for done < len(list) && violation > 0 {
		step := e.harrisStep(list[done:])
		if len(e.groups) == 1 && len(list) > longList {
			list = list[:done+e.narrow(list[done:], step, violation)]
		}
		n, repair := e.pass(list[done:], step)
		done += n
		violation -= repair
		e.groups = append(e.groups, done)
	}
	return violation
}

// narrow moves to the front enough breakpoints of least ratio to remove the
// violation, and returns their number.
func (e *Engine) narrow(list []breakpoint, step, violation float64) int {
	const growth = 4
	done := 0
	for done < len(list) && violation >= 0 {
		step = growth * max(step, e.harrisStep(list[done:]), e.dualTolerance)
		n, repair := e.pass(list[done:], step)
		done += n
		violation -= repair
	}
	return done
}

// chooseEntering takes the largest pivot of the last group that has one of a
// fair size. The groups before it are to be flipped.
func (e *Engine) chooseEntering() breakpoint {
	const fairShare = 0.1
	list := e.breakpoints[:e.groups[len(e.groups)-1]]
	fair := min(1, fairShare*largestPivot(list).alpha)
	for g := len(e.groups) - 1; g > 0; g-- {
		start := e.groups[g-1]
		if best := largestPivot(list[start:e.groups[g]]); best.alpha >= fair {
			e.flips = list[:start]
			return best
		}
	}
	e.flips = nil
	return largestPivot(list[:e.groups[0]])
}

func largestPivot(list []breakpoint) breakpoint {
	best := list[0]
	for _, c := range list[1:] {
		if c.alpha > best.alpha {
			best = c
		}
	}
	return best
}
