package socp_test

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/socp"
)

// A maker draws sparse problems of small whole numbers, which are full of ties,
// empty and repeated rows, and variables that occur nowhere.
type maker struct {
	*rand.Rand
	coefficient func() float64 // if set, it draws the entries of A instead
}

func newMaker(seed uint64) maker { return maker{Rand: rand.New(rand.NewPCG(seed, 0))} }

func (m maker) whole() float64 { return float64(m.IntN(7) - 3) }

func (m maker) entry() float64 {
	if m.coefficient != nil {
		return m.coefficient()
	}
	return m.whole()
}

func (m maker) vector(n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = m.whole()
	}
	return v
}

// arbitrary returns a problem whose status is unknown.
func (m maker) arbitrary() socp.Problem {
	n := 1 + m.IntN([]int{4, 12, 40}[m.IntN(3)])
	p := socp.Problem{Cost: m.vector(n)}
	length := 2 + m.IntN(6)
	for range 1 + m.IntN(n+2) {
		rows := make([]socp.Row, 1+m.IntN([]int{3, 4, 12}[m.IntN(3)]))
		cone := []socp.Cone{socp.Zero, socp.NonNegative, socp.NonNegative, socp.SecondOrder, socp.SecondOrder}[m.IntN(5)]
		if cone == socp.Zero {
			rows = rows[:1]
		}
		for i := range rows {
			rows[i].Constant = m.whole()
			for range m.IntN(length + 1) {
				rows[i].Index = append(rows[i].Index, m.IntN(n))
				rows[i].Value = append(rows[i].Value, m.entry())
			}
		}
		p.Add(cone, rows...)
	}
	return p
}

// complementary returns s in the cone and y in its dual, with sᵀy = 0. Unless
// strict is set, both may be on the boundary with nothing to hold them there.
func (m maker) complementary(c socp.Constraint, strict bool) (s, y []float64) {
	n := len(c.Rows)
	s, y = make([]float64, n), make([]float64, n)
	switch {
	case c.Cone == socp.Zero:
		y = m.vector(n)
	case c.Cone == socp.NonNegative || n == 1:
		for i := range s {
			if strict || m.IntN(4) > 0 {
				[][]float64{s, y}[m.IntN(2)][i] = float64(1 + m.IntN(3))
			}
		}
	default:
		u := m.vector(n)
		u[1] = float64(1 + m.IntN(3))
		u[0] = floats.Norm(u[1:], 2)
		switch rhs := [][]float64{s, y}[m.IntN(2)]; {
		case m.IntN(2) == 0:
			copy(s, u)
			floats.ScaleTo(y, -1, u)
			y[0] = u[0]
		case strict || m.IntN(2) == 0:
			copy(rhs, u)
			rhs[0]++
		default:
			copy(rhs, u)
		}
	}
	return s, y
}

// solvable returns a problem built round a primal and dual optimum, and its value.
func (m maker) solvable(strict bool) (socp.Problem, float64) {
	p := m.arbitrary()
	x := m.vector(len(p.Cost))
	dual := make([][]float64, len(p.Constraints))
	for k, c := range p.Constraints {
		var s []float64
		s, dual[k] = m.complementary(c, strict)
		for i := range c.Rows {
			c.Rows[i].Constant += s[i] - c.Rows[i].At(x)
		}
	}
	p.Cost, _ = combine(p, dual)
	for j, c := range p.Cost {
		if math.Abs(c) < 1e-12 {
			p.Cost[j] = 0
		}
	}
	return p, floats.Dot(p.Cost, x)
}

// inside returns a point well inside a cone.
func (m maker) inside(c socp.Constraint) []float64 {
	u := m.vector(len(c.Rows))
	for i := range u {
		switch {
		case c.Cone == socp.Zero:
			u[i] = 0
		case c.Cone == socp.NonNegative:
			u[i] = math.Abs(u[i]) + 1
		case i == 0:
			u[i] = math.Floor(floats.Norm(u[1:], 2)) + 1
		}
	}
	return u
}

// feasible returns a problem with an interior point.
func (m maker) feasible() socp.Problem {
	p := m.arbitrary()
	x := m.vector(len(p.Cost))
	for _, c := range p.Constraints {
		for i, s := range m.inside(c) {
			c.Rows[i].Constant += s - c.Rows[i].At(x)
		}
	}
	return p
}

// infeasible returns a problem whose last row contradicts a sum of the others.
func (m maker) infeasible() socp.Problem {
	p := m.feasible()
	dual := make([][]float64, len(p.Constraints))
	for k, c := range p.Constraints {
		dual[k] = m.inside(c)
	}
	sum, constant := combine(p, dual)
	last := socp.Row{Constant: -constant - 1}
	for j, v := range sum {
		last.Index = append(last.Index, j)
		last.Value = append(last.Value, -v)
	}
	p.Add(socp.NonNegative, last)
	return p
}

// unbounded returns a feasible problem whose last variable completes an improving ray.
func (m maker) unbounded() socp.Problem {
	p := m.feasible()
	ray := m.vector(len(p.Cost))
	for _, c := range p.Constraints {
		for i, s := range m.inside(c) {
			row := &c.Rows[i]
			value := s - row.At(ray) + row.Constant
			row.Index = append(row.Index, len(ray))
			row.Value = append(row.Value, value)
		}
	}
	p.Cost = append(p.Cost, -1-floats.Dot(p.Cost, ray))
	return p
}

// combine returns Aᵀy and bᵀy.
func combine(p socp.Problem, y [][]float64) (sum []float64, constant float64) {
	sum = make([]float64, len(p.Cost))
	for k, c := range p.Constraints {
		for i, row := range c.Rows {
			constant += y[k][i] * row.Constant
			for e, j := range row.Index {
				sum[j] += y[k][i] * row.Value[e]
			}
		}
	}
	return sum, constant
}

func clone(p socp.Problem) socp.Problem {
	q := socp.Problem{Cost: slices.Clone(p.Cost)}
	for _, c := range p.Constraints {
		rows := slices.Clone(c.Rows)
		for i, row := range rows {
			rows[i].Index, rows[i].Value = slices.Clone(row.Index), slices.Clone(row.Value)
		}
		q.Add(c.Cone, rows...)
	}
	return q
}
