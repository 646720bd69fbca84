package mip

import (
	"math"
	"math/big"
	"slices"

	"github.com/slscover/slscover/internal/exactlp"
	"github.com/slscover/slscover/internal/simplex"
)

// maxExactCost bounds m·n·min(m, n)² for a continuous part of m rows and n columns
// that is solved in rational arithmetic. It then takes some milliseconds at most.
const maxExactCost = 20_000

// hasSmallContinuousPart reports whether the linear program that is left once the
// integers are fixed is small enough to solve exactly.
func (m *model) hasSmallContinuousPart() bool {
	rows, columns := 0.0, 0.0
	for _, integer := range m.integer {
		if !integer {
			columns++
		}
	}
	for i := range m.rows {
		if !m.rows[i].allInteger(m.integer) {
			rows++
		}
	}
	return rows*columns*math.Pow(min(rows, columns), 2) <= maxExactCost
}

// completeExactly gives the candidate's continuous columns their best values under
// the model's rows and the further ones, in rational arithmetic. It returns a lower
// limit on the cost of any solution with the candidate's integers, and whether it
// found one. Only then does it change the candidate.
func (s *search) completeExactly(further []row) (bound float64, found bool) {
	bound, found = s.completeWithin(0, further)
	if !found && !s.noiseless {
		return s.completeWithin(dataNoise/4, further) // the data's noise may be all that excludes it
	}
	return bound, found
}

// completeWithin is completeExactly with each row widened by a share of its terms.
func (s *search) completeWithin(share float64, further []row) (bound float64, found bool) {
	var p exactlp.Problem
	place := make([]int, len(s.cost))
	cost := new(big.Rat)
	for j, integer := range s.integer {
		if integer {
			addProduct(cost, s.cost[j], rational(s.candidate[j]))
			continue
		}
		place[j] = len(p.Cost)
		p.Cost = append(p.Cost, s.cost[j])
		p.Lower = append(p.Lower, s.lower[j])
		p.Upper = append(p.Upper, s.upper[j])
	}

	for _, r := range slices.Concat(s.rows, further) {
		if !r.allInteger(s.integer) {
			if room := share * r.magnitude(s.candidate); room < math.MaxFloat64 {
				r.lower -= room
				r.upper += room
			}
			s.addExactRow(&p, &r, place)
		} else if !r.holds(s.candidate, s.integer) {
			return math.Inf(1), false
		}
	}

	const workPerEntry = 2000
	s.nestedWork += int64(workPerEntry * (len(p.Rows) + 1) * len(p.Cost) * min(len(p.Rows), len(p.Cost)))
	result := exactlp.Solve(s.ctx, p, nil, math.MaxInt)
	switch result.Status {
	case simplex.Infeasible:
		return math.Inf(1), false
	case simplex.Stopped:
		return math.Inf(-1), false
	}

	for j, integer := range s.integer {
		if !integer {
			s.candidate[j], _ = result.X[place[j]].Float64()
			addProduct(cost, s.cost[j], &result.X[place[j]])
		}
	}
	if result.Status == simplex.Unbounded {
		return math.Inf(-1), true
	}
	bound, exact := cost.Float64()
	if !exact {
		bound = math.Nextafter(bound, math.Inf(-1))
	}
	return bound, true
}

// addExactRow adds a row to p, with the terms of the candidate's integers as its constant.
func (s *search) addExactRow(p *exactlp.Problem, r *row, place []int) {
	values := make([]float64, len(p.Cost))
	constant := new(big.Rat)
	for k, j := range r.columns {
		if s.integer[j] {
			addProduct(constant, r.values[k], rational(s.candidate[j]))
		} else {
			values[place[j]] = r.values[k]
		}
	}
	p.Rows = append(p.Rows, values)
	p.Constants = append(p.Constants, constant)
	p.Lower = append(p.Lower, r.lower)
	p.Upper = append(p.Upper, r.upper)
}

func rational(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func addProduct(to *big.Rat, a float64, x *big.Rat) {
	product := rational(a)
	to.Add(to, product.Mul(product, x))
}

// closeLeaf closes a node that fixes every integer. With a small continuous part
// it is solved outright, whatever the simplex made of it.
func (s *search) closeLeaf(n *node) {
	const maxRounds = 100 // of lazy rows
	var lazy []row
	s.point = append(s.point[:0], s.lp.x...)
	for _, j := range s.integers {
		s.point[j] = s.domain.lower[j]
	}
	s.candidate = s.rounded(s.candidate, s.point)
	for round := 0; s.exact && round < maxRounds && !s.stopped(); round++ {
		bound, found := s.completeExactly(lazy)
		n.bound = max(n.bound, bound)
		s.witness.checkBound("the exact leaf", s, bound)
		if !found || bound > s.cutoff {
			break
		}
		if s.judge(s.candidate) == accepted {
			s.unbounded = math.IsInf(bound, -1)
			break
		}
		if len(s.integers) == len(s.cost) {
			n.bound = math.Inf(1)
			break
		}
		lazy = append(lazy, s.refusal...)
	}
	s.close(n.bound)
}
