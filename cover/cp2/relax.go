package cp2

import (
	"context"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/socp"
)

// Options choose the relaxation. The zero value has the dual D2.
type Options struct {
	// BoundZ adds 0 ≤ z ≤ 1, for the dual D2⁺.
	BoundZ bool
}

// A Result is a solution of the relaxation, and of its dual.
type Result struct {
	Status socp.Status
	// Objective is the relaxation's value, to the solver's accuracy.
	Objective float64
	// Bound is a proved lower limit on the cost of any plan, whatever that
	// accuracy. It is +Inf if there is no plan.
	Bound float64
	// Z and X are by site, and Y by pair. They are nil if the relaxation is infeasible.
	Z, Y []float64
	X    []geom.Point

	// Mu is by piece, and Lambda and Beta by pair.
	Mu, Lambda, Beta []float64
	// Nu and Gamma are by pair and end. Gamma has either sign, and ‖γ‖ ≤ ν.
	Nu    [][2]float64
	Gamma [][2]geom.Point
	// Theta1 and Theta2 belong to the upper and lower corners of each site's box.
	// They are nil for a site whose region is not a box.
	Theta1, Theta2 []geom.Point
	// Phi and Delta belong to z ≥ 0 and z ≤ 1. They are nil without BoundZ.
	Phi, Delta []float64
}

// Relax solves the continuous relaxation.
func (m *Model) Relax(ctx context.Context, options Options) (Result, error) {
	p := m.program(form{boundZ: options.BoundZ, allCones: true})
	solved, err := socp.Solve(ctx, p.Problem, socp.Options{})
	if err != nil {
		return Result{}, err
	}
	r := Result{Status: solved.Status, Objective: solved.Objective}
	r.Bound, _ = m.safeBound(p, solved, nil)
	if solved.X != nil {
		n := len(m.sites)
		r.Z, r.Y = solved.X[:n:n], solved.X[n:m.binaries():m.binaries()]
		moves := solved.X[m.binaries():]
		for _, s := range m.sites {
			r.X = append(r.X, movable.Shift(s.Center, moves, 1))
			moves = moves[len(s.Center):]
		}
	}
	if solved.Dual != nil {
		r.nameMultipliers(p, solved.Dual)
	}
	return r, nil
}

func (r *Result) nameMultipliers(p *program, dual [][]float64) {
	r.Mu = dual[p.covers]
	r.Lambda = dual[p.links]
	r.Beta = dual[p.signs]
	for _, cones := range p.cones {
		a, b := dual[cones[0]], dual[cones[1]]
		r.Nu = append(r.Nu, [2]float64{a[0], b[0]})
		r.Gamma = append(r.Gamma, [2]geom.Point{a[1:], b[1:]})
	}
	for j, box := range p.boxes {
		var theta []float64
		if box >= 0 {
			theta = dual[box]
		}
		d := len(theta) / 2
		r.Theta1 = append(r.Theta1, theta[:d:d])
		r.Theta2 = append(r.Theta2, theta[d:])
		if p.bounds >= 0 {
			r.Phi = append(r.Phi, dual[p.bounds][2*j])
			r.Delta = append(r.Delta, dual[p.bounds][2*j+1])
		}
	}
}
