package cp2

import (
	"slices"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/socp"
)

// Program returns CP2 for [mip.SolveConic], with z whole and from 0 to 1. With n
// sites in d dimensions, its variables are z, then y in the order of Pairs, then d
// for each site's move from its given centre, and then weights of polytopes' vertices.
func (m *Model) Program() mip.ConicProblem {
	p := m.program(form{boundZ: true, allCones: true})
	problem := mip.ConicProblem{Problem: p.Problem}
	for v := range m.binaries() {
		problem.Integer = append(problem.Integer, v)
	}
	return problem
}

// binaries returns the number of variables z and y.
func (m *Model) binaries() int { return len(m.sites) + len(m.Pairs) }

// A form says which relaxation to build.
type form struct {
	boundZ   bool
	allCones bool           // even those that hold throughout the region
	held     []fixing.Value // by z and y, or nil
}

// A program is a relaxation, with the numbers of its constraints.
type program struct {
	socp.Problem
	links, covers int      // λ by pair, and μ by piece
	signs         int      // β by pair
	cones         [][2]int // ν and γ by pair and end, or −1
	boxes         []int    // θ₁ then θ₂ by site, or −1
	bounds        int      // φ then δ for each site, or −1
}

func term(v int, value, constant float64) socp.Row {
	return socp.Row{Index: []int{v}, Value: []float64{value}, Constant: constant}
}

func (m *Model) program(f form) *program {
	n := len(m.sites)
	p := &program{bounds: -1}
	var bounds, links, signs []socp.Row
	for j, s := range m.sites {
		p.Cost = append(p.Cost, s.Cost)
		bounds = append(bounds, term(j, 1, 0), term(j, -1, 1))
	}
	covers, paired := make([]socp.Row, len(m.Pieces)), make([]bool, n)
	for i, piece := range m.Pieces {
		covers[i].Constant = -float64(piece.Demand)
	}
	for k, pair := range m.Pairs {
		p.Cost = append(p.Cost, 0)
		paired[pair.Site] = true
		links = append(links, socp.Row{Index: []int{pair.Site, n + k}, Value: []float64{1, -1}})
		signs = append(signs, term(n+k, 1, 0))
		row := &covers[pair.Piece]
		row.Index = append(row.Index, n+k)
		row.Value = append(row.Value, 1)
	}
	p.links = p.Add(socp.NonNegative, links...)
	p.covers = p.Add(socp.NonNegative, covers...)
	p.signs = p.Add(socp.NonNegative, signs...)
	if f.boundZ {
		p.bounds = p.Add(socp.NonNegative, bounds...)
	}
	for v := range m.binaries() {
		switch lower, upper := m.rangeOf(v, f.held); {
		case lower == upper:
			p.Add(socp.Zero, term(v, 1, -lower))
		case v < n && !paired[v] && !f.boundZ: // nothing else bounds it
			p.Add(socp.NonNegative, term(v, 1, 0))
		}
	}
	m.addGeometry(p, f.allCones)
	return p
}

// rangeOf returns the bounds of a z or a y. They cross if a kept or excluded site
// is held at the other value.
func (m *Model) rangeOf(v int, held []fixing.Value) (lower, upper float64) {
	use, value := cover.Optional, fixing.Free
	if v < len(m.sites) {
		use = m.sites[v].Use
	}
	if held != nil {
		value = held[v]
	}
	upper = 1
	if use == cover.Exclude || value == fixing.Zero {
		upper = 0
	}
	if use == cover.Keep || value == fixing.One {
		lower = 1
	}
	return lower, upper
}

// addGeometry adds the moves, with their regions and cones.
func (m *Model) addGeometry(p *program, allCones bool) {
	first := make([]int, len(m.sites))
	for j, s := range m.sites {
		first[j] = len(p.Cost)
		p.Cost = append(p.Cost, make([]float64, len(s.Center))...)
	}
	for j, s := range m.sites {
		p.boxes = append(p.boxes, p.addRegion(&s, first[j]))
	}
	for k, pair := range m.Pairs {
		cones := [2]int{-1, -1}
		for end, M := range pair.M {
			if M <= 0 && !allCones {
				continue
			}
			rows := []socp.Row{term(len(m.sites)+k, -M, m.sites[pair.Site].outerRadius+M)}
			for axis, a := range pair.ends[end] {
				rows = append(rows, term(first[pair.Site]+axis, 1, -a))
			}
			cones[end] = p.Add(socp.SecondOrder, rows...)
		}
		p.cones = append(p.cones, cones)
	}
}

// addRegion holds a site's move, which starts at variable x, in its region. It
// returns the constraint of a box, or −1 for a polytope.
func (p *program) addRegion(s *site, x int) int {
	if s.region.Vertices == nil {
		var upper, lower []socp.Row
		for axis := range s.Center {
			upper = append(upper, term(x+axis, -1, s.region.Max[axis]))
			lower = append(lower, term(x+axis, 1, -s.region.Min[axis]))
		}
		return p.Add(socp.NonNegative, slices.Concat(upper, lower)...)
	}
	equations := []socp.Row{{Constant: -1}} // the weights add up to 1, and give the move
	for axis := range s.Center {
		equations = append(equations, term(x+axis, -1, 0))
	}
	for _, vertex := range s.region.Vertices {
		weight := len(p.Cost)
		p.Cost = append(p.Cost, 0)
		p.Add(socp.NonNegative, term(weight, 1, 0))
		for k, value := range append([]float64{1}, vertex...) {
			equations[k].Index = append(equations[k].Index, weight)
			equations[k].Value = append(equations[k].Value, value)
		}
	}
	p.Add(socp.Zero, equations...)
	return -1
}
