package socp

import (
	"math"
	"slices"
)

// A block is a run of rows in one second-order cone.
type block struct{ from, to int }

func (b block) of(v []float64) []float64 { return v[b.from:b.to] }

// A layout says which rows are in which cone. The rows come in five groups:
//
//	equations | long linear | short linear | short cones | long cones
//
// Short ones touch few variables, and the Newton system eliminates them first.
type layout struct {
	linear, short, conic, long, rows int // where the last four groups begin, and the end
	blocks                           []block
	shortBlocks                      int // how many of blocks are short
}

// degree is the sum of sᵀz over the cones, on the central path at μ = 1.
func (l *layout) degree() int { return l.conic - l.linear + len(l.blocks) }

// A standard is a problem as the solver holds it: minimise cᵀx subject to
// Ax + b ∈ K, sorted by layout and scaled.
type standard struct {
	layout
	a             matrix
	b, c          []float64
	source        []int32 // of each row: its place among all the rows of the Problem
	given         int     // the number of rows of the Problem
	contradiction contradiction
	scales
	// If c = 0 then z = 0 solves the dual exactly, and if b = 0 then x = 0 is
	// feasible. Only the other half of an optimum is left to find.
	costless, homogeneous bool
}

// A row or cone is short if it has at most this many variables. Eliminating it
// joins them all in a clique, which a small one makes at little cost.
const shortRow, shortCone = 3, 8

const (
	equations = iota
	longLinear
	shortLinear
	shortCones
	longCones
	groups
	leftOut
)

// newStandard leaves out the inequalities beyond the horizon.
func newStandard(p Problem, horizon float64) *standard {
	rows, nonzeros := 0, 0
	for _, c := range p.Constraints {
		rows += len(c.Rows)
		for _, row := range c.Rows {
			nonzeros += len(row.Index)
		}
	}
	s := &standard{
		a:      newMatrix(rows, len(p.Cost), nonzeros),
		b:      make([]float64, 0, rows),
		c:      slices.Clone(p.Cost),
		given:  rows,
		source: make([]int32, 0, rows),
	}
	group := groupRows(p, rows, horizon)
	ends := [groups]*int{&s.linear, &s.short, &s.conic, &s.long, &s.rows}
	for g, end := range ends {
		s.shortBlocks = len(s.blocks)
		s.appendGroup(p, group, uint8(g))
		*end = len(s.b)
	}
	s.forgiveRounding()
	s.costless, s.homogeneous = largest(s.c) == 0, largest(s.b) == 0
	s.equilibrate()
	return s
}

func (s *standard) appendGroup(p Problem, group []uint8, wanted uint8) {
	place := 0
	for _, c := range p.Constraints {
		from := len(s.b)
		for i := range c.Rows {
			if group[place] == wanted {
				s.a.appendRow(c.Rows[i].Index, c.Rows[i].Value)
				s.b = append(s.b, c.Rows[i].Constant)
				s.source = append(s.source, int32(place))
				if wanted < shortCones {
					s.dropIfConstant(len(s.b)-1, wanted == equations)
				}
			}
			place++
		}
		if wanted >= shortCones && len(s.b) > from && !s.dropIfConstant(from, false) {
			s.blocks = append(s.blocks, block{from, len(s.b)})
		}
	}
}

// groupRows returns the group of each row of the problem.
func groupRows(p Problem, rows int, horizon float64) []uint8 {
	group := make([]uint8, 0, rows)
	few := len(p.Cost) <= shortCone
	for _, c := range p.Constraints {
		g := uint8(equations)
		isCone := c.Cone == SecondOrder && len(c.Rows) > 1
		if isCone {
			g = longCones
			if few || hasFewVariables(c.Rows) {
				g = shortCones
			}
		}
		for _, row := range c.Rows {
			if c.Cone != Zero && !isCone {
				g = longLinear
				if few || len(row.Index) <= shortRow {
					g = shortLinear
				}
				if !math.IsInf(horizon, 1) && row.beyond(c.Cone, horizon) {
					g = leftOut
				}
			}
			group = append(group, g)
		}
	}
	return group
}

func hasFewVariables(rows []Row) bool {
	seen := make([]int, 0, shortCone)
	for _, row := range rows {
		for _, j := range row.Index {
			if slices.Contains(seen, j) {
				continue
			}
			if len(seen) == shortCone {
				return false
			}
			seen = append(seen, j)
		}
	}
	return true
}
