package cp2

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/socp"
)

// Relaxation returns the relaxation for package fixing. With n sites, variable j
// is z[j], and variable n + k is the y of Pairs[k]. To fix only sites, list 0 to
// n − 1 in fixing.Options.Variables.
//
// A y that is fixed at 0 says nothing about its z: the site may still be needed
// for other pieces.
func (m *Model) Relaxation() fixing.Relaxation { return relaxation{m} }

// An interior-point method has no warm start, so a relaxation has no state.
type relaxation struct{ *Model }

func (r relaxation) Variables() int           { return r.binaries() }
func (r relaxation) Clone() fixing.Relaxation { return r }

func (r relaxation) Solve(ctx context.Context, held []fixing.Value, _ float64) (fixing.Solution, error) {
	if len(held) != r.binaries() {
		return fixing.Solution{}, fmt.Errorf("%d values for %d variables", len(held), r.binaries())
	}
	for v := range r.sites {
		if lower, upper := r.rangeOf(v, held); lower > upper {
			return fixing.Solution{Bound: math.Inf(1)}, nil
		}
	}
	p := r.program(form{boundZ: true, held: held})
	solved, err := socp.Solve(ctx, p.Problem, socp.Options{})
	if err != nil {
		return fixing.Solution{}, err
	}
	var s fixing.Solution
	s.Bound, s.ReducedCosts = r.safeBound(p, solved, held)
	if solved.Status == socp.Optimal {
		s.X = solved.X[:r.binaries()]
	}
	return s, nil
}

// safeBound returns the bound that a solver's multipliers prove, however far they
// are from meeting the dual's equations, and the reduced costs of z and y.
func (m *Model) safeBound(p *program, solved socp.Result, held []fixing.Value) (bound float64, reduced []float64) {
	switch {
	case solved.Dual == nil:
		return math.Inf(-1), nil
	case solved.Status != socp.Infeasible:
		return m.lagrangian(p, solved.Dual, held, 1)
	}
	bound, _ = m.lagrangian(p, solved.Dual, held, 0)
	if bound > 0 {
		return math.Inf(1), nil
	}
	return math.Inf(-1), nil
}

// lagrangian minimises, over the regions and the ranges of z and y,
//
//	Σ (weight w − Σλ) z + Σ (λ − μ + Σ νM) y + Σ μ demand − Σ ν (r + M) − Σ γ·(x − a).
//
// That is a lower bound for any λ, μ ≥ 0 and ν ≥ ‖γ‖, so it needs no others.
func (m *Model) lagrangian(p *program, dual [][]float64, held []fixing.Value, weight float64) (bound float64, reduced []float64) {
	// The share of the terms' sizes that is set aside for rounding. It allows for
	// sums of far more than maxPairs terms.
	const rounding = 1e-9
	n, size := len(m.sites), 0.0
	reduced = make([]float64, m.binaries())
	add := func(to *float64, x float64) {
		*to += x
		size += math.Abs(x)
	}

	pulls := make([][]float64, n)
	for j, s := range m.sites {
		add(&reduced[j], weight*s.Cost)
		pulls[j] = make([]float64, len(s.Center))
	}
	for i, piece := range m.Pieces {
		add(&bound, max(dual[p.covers][i], 0)*float64(piece.Demand))
	}

	for k, pair := range m.Pairs {
		lambda := max(dual[p.links][k], 0)
		add(&reduced[pair.Site], -lambda)
		add(&reduced[n+k], lambda-max(dual[p.covers][pair.Piece], 0))
		for end, cone := range p.cones[k] {
			if cone < 0 {
				continue
			}
			gamma := dual[cone][1:]
			nu := max(dual[cone][0], floats.Norm(gamma, 2))
			add(&reduced[n+k], nu*pair.M[end])
			add(&bound, -nu*(m.sites[pair.Site].outerRadius+pair.M[end]))
			add(&bound, floats.Dot(gamma, pair.ends[end]))
			floats.Add(pulls[pair.Site], gamma)
		}
	}

	for j, s := range m.sites {
		add(&bound, -s.region.Support(pulls[j]))
	}
	for v, d := range reduced {
		lower, upper := m.rangeOf(v, held)
		add(&bound, min(d*lower, d*upper))
		if v < n && m.sites[v].Use != cover.Optional {
			reduced[v] = 0 // the bound has counted it already
		}
	}

	bound -= rounding * size
	if math.IsNaN(bound) {
		return math.Inf(-1), nil
	}
	return bound, reduced
}
