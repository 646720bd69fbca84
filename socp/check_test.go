package socp_test

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/socp"
)

func largest(v []float64) float64 { return floats.Norm(v, math.Inf(1)) }

// outside returns how far u is from lying in the cone.
func outside(cone socp.Cone, u []float64) float64 {
	switch {
	case len(u) == 0:
		return 0
	case cone == socp.Zero:
		return largest(u)
	case cone == socp.NonNegative:
		return max(0, -floats.Min(u))
	}
	return max(0, floats.Norm(u[1:], 2)-u[0])
}

// violation returns how far Ax + t·b is from the cones, relative to its size where that is above 1.
func violation(p socp.Problem, x []float64, t float64) float64 {
	worst := 0.0
	for _, c := range p.Constraints {
		u := make([]float64, len(c.Rows))
		for i, row := range c.Rows {
			row.Constant *= t
			u[i] = row.At(x)
		}
		worst = max(worst, outside(c.Cone, u)/max(1, largest(u)))
	}
	return worst
}

func dualViolation(p socp.Problem, y [][]float64) float64 {
	worst := 0.0
	for k, c := range p.Constraints {
		if c.Cone != socp.Zero {
			worst = max(worst, outside(c.Cone, y[k])/max(1, largest(y[k])))
		}
	}
	return worst
}

// flaw returns the largest error in the conditions that prove a result's status,
// from its vectors and the problem alone.
func flaw(p socp.Problem, r socp.Result) float64 {
	if r.Status == socp.Unbounded {
		return max(violation(p, r.X, 1), violation(p, r.Ray, 0), math.Abs(floats.Dot(p.Cost, r.Ray)+1))
	}
	sum, constant := combine(p, r.Dual)
	if r.Status == socp.Infeasible {
		return max(dualViolation(p, r.Dual), largest(sum), math.Abs(constant+1))
	}
	floats.Sub(sum, p.Cost)
	cost, unit := floats.Dot(p.Cost, r.X), max(1, largest(p.Cost))
	return max(violation(p, r.X, 1), dualViolation(p, r.Dual), largest(sum)/unit,
		math.Abs(cost+constant)/max(unit, math.Abs(cost)))
}
