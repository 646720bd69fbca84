package mip

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/slscover/slscover/socp"
)

const (
	// coneTolerance is the relative violation of a cone that is allowed of the
	// relaxation's own points. It is strict, because a better point is at hand.
	coneTolerance = 1e-9
	// interiorTolerance is the relative violation of any constraint that is
	// allowed of a point from the interior-point method.
	interiorTolerance = 1e-6
	// usableResidual is the largest residual at which that method's dual
	// objective counts as a bound.
	usableResidual = 1e-7
	// maxRays bounds the unbounded directions that are cut off in one search.
	maxRays = 1000
)

// An outer holds the cones of a search, and approximates them from outside.
type outer struct {
	search      *search
	problem     socp.Problem
	cones       []cone
	definitions []definition
	seen        map[string]float64 // a bound for each choice of the integers that was solved
	rays        int

	sum                    accumulator
	constant, constantSize float64
	direction              []float64
}

// startFrom takes the bound and the planes of the continuous relaxation.
func (o *outer) startFrom(relaxed socp.Result) {
	s := o.search
	s.current.bound = provedBound(o.problem, relaxed)
	if len(s.integers) == 0 {
		o.seen[""] = s.current.bound
		o.propose(relaxed.X)
	}
	for _, c := range o.dualPlanes(relaxed) {
		s.rows = append(s.rows, c.row)
	}
}

// provedBound returns what the duals y of a cone program prove. For any solution,
//
//	cᵀx ≥ −bᵀy + (c − Aᵀy)ᵀx,
//
// and each term of the residual is charged in full, at the solver's own x.
func provedBound(p socp.Problem, r socp.Result) float64 {
	switch {
	case r.Status == socp.Infeasible:
		return math.Inf(1)
	case r.Status == socp.Unbounded || !(r.Residual <= usableResidual):
		return math.Inf(-1)
	}
	var bound sum
	residual := slices.Clone(p.Cost)
	for k, c := range p.Constraints {
		for i, row := range c.Rows {
			y := r.Dual[k][i]
			bound.add(-y, row.Constant)
			for n, j := range row.Index {
				residual[j] -= y * row.Value[n]
			}
		}
	}
	for j, x := range r.X {
		bound.add(-math.Abs(residual[j]), math.Abs(x))
	}
	return min(r.Objective, bound.below())
}

// dualPlanes returns the planes that the multipliers of the cones stand for.
// With them the linear rows prove what the duals do.
func (o *outer) dualPlanes(r socp.Result) []*cut {
	const idle = 1e-10 // share of the largest multiplier
	if r.Dual == nil {
		return nil
	}
	largest := 0.0
	for _, c := range o.cones {
		largest = max(largest, r.Dual[c.constraint][0])
	}
	var cuts []*cut
	for k := range o.cones {
		if y := r.Dual[o.cones[k].constraint]; y[0] > idle*largest {
			o.direction = o.direction[:0]
			for _, v := range y[1:] {
				o.direction = append(o.direction, -v)
			}
			cuts = append(cuts, o.planes(&o.cones[k], o.direction)...)
		}
	}
	return cuts
}

// separate returns the planes that touch each cone nearest to x, if x is
// outside it by more than the relative tolerance. A ray counts without the
// rows' constants.
func (o *outer) separate(x []float64, isRay bool, tolerance float64) []*cut {
	at := func(r socp.Row) float64 {
		if isRay {
			r.Constant = 0
		}
		return r.At(x)
	}
	var cuts []*cut
	for k := range o.cones {
		c := &o.cones[k]
		o.direction = o.direction[:0]
		for _, z := range c.z {
			o.direction = append(o.direction, at(z))
		}
		if length := norm(o.direction); length-at(c.t) > tolerance*(1+length) {
			cuts = append(cuts, o.planes(c, o.direction)...)
		}
		o.search.nestedWork += int64(20 * len(c.z))
	}
	return cuts
}

// cutOff puts in the pool the planes that x violates, and reports whether x is
// outside a cone.
func (o *outer) cutOff(x []float64, tolerance float64) bool {
	cuts := o.separate(x, false, tolerance)
	for _, c := range cuts {
		if c.violation(x) > 0 {
			o.search.pool.add(c)
		}
	}
	return len(cuts) > 0
}

// cutOffRay adds to the relaxation the planes that stop a direction, and
// reports whether there were any.
func (o *outer) cutOffRay(ray []float64) bool {
	o.rays++
	if o.rays > maxRays {
		return false
	}
	length := norm(ray)
	unit := make([]float64, len(ray))
	for j, v := range ray {
		unit[j] = v / length
	}
	cuts := o.separate(unit, true, 0)
	for _, c := range cuts {
		o.search.lp.use(c)
	}
	return len(cuts) > 0
}

// admits reports whether an integer point lies in the cones. If it does not,
// the best point that does, with the same integers, is proposed instead.
func (o *outer) admits(x []float64) bool {
	if !o.cutOff(x, coneTolerance) {
		return true
	}
	key := o.key(x)
	if _, ok := o.seen[key]; !ok {
		o.seen[key] = o.solveWithIntegers(x)
	}
	return false
}

func (o *outer) key(x []float64) string {
	var key []byte
	for _, j := range o.search.integers {
		key = binary.AppendVarint(key, int64(x[j]))
	}
	return string(key)
}

// boundOf returns what is known of a node that fixes every integer, or −Inf.
func (o *outer) boundOf(d *domain) float64 {
	for _, j := range o.search.integers {
		if !d.fixed(j) {
			return math.Inf(-1)
		}
	}
	if bound, ok := o.seen[o.key(d.lower)]; ok {
		return bound
	}
	return math.Inf(-1)
}

// solveWithIntegers solves the cone program with the integers of x, proposes
// its solution and pools its planes. It returns the bound that it proves.
func (o *outer) solveWithIntegers(x []float64) float64 {
	const tolerance, workPerEntry = 1e-9, 150
	s := o.search
	f := fixIntegers(o.problem, s.integer, x)
	r, err := socp.Solve(s.ctx, f.problem, socp.Options{Tolerance: tolerance})
	if err != nil { // the values of x made a number too large
		return math.Inf(-1)
	}
	s.nestedWork += int64(workPerEntry * f.entries * (r.Iterations + 1))
	for _, c := range o.dualPlanes(r) {
		s.pool.add(c)
	}
	if r.X != nil {
		o.propose(f.expand(r.X))
	}
	return provedBound(f.problem, r) + f.constant
}

// propose records values of the problem's variables, if they are a solution.
func (o *outer) propose(variables []float64) {
	s := o.search
	if x := o.lift(variables); meets(o.problem, variables) && s.objective(x) < s.value && s.meetsLazyRows(x) {
		s.record(x)
	}
}
