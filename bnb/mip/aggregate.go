package mip

import (
	"cmp"
	"math"
	"slices"
)

const (
	// maxTableauRows bounds the rows of the tableau that one round looks at.
	maxTableauRows = 200
	// maxPathRows bounds the model's rows that are added up along one path.
	maxPathRows = 6
	// roundWork bounds the work of either source of equations in one round.
	roundWork = 1 << 25
	// onBound is the distance within which a variable counts as at its bound.
	onBound = 1e-6
)

// separator is the working memory for cuts by rounding. It sees the relaxation
// as the equations A·x − r = 0, in which variable n+i is the activity r[i].
// Its cuts use the relaxation's bounds, and so are made only at the root.
type separator struct {
	equation, inequality accumulator
	values               []float64 // by variable
	whole                []bool    // by variable: it takes whole values only
	sizes                []float64 // by variable: the largest magnitude of it, or of its row's terms
	equationSize         float64   // the largest magnitude of all terms summed into the equation
	equationRows         int
	terms                []term
	pathRows             []int32
	nextRow              int // where the next round of paths begins
	roundingWork         int64
}

// rowOf returns row i of the relaxation.
func (s *search) rowOf(i int) *row {
	if i < s.lp.modelRows {
		return &s.tight.rows[i]
	}
	return &s.lp.cuts[i-s.lp.modelRows].row
}

// roundingCuts puts in the pool the cuts that come of rounding sums of rows.
func (s *search) roundingCuts() {
	s.values = append(s.values[:0], s.lp.x...)
	s.whole = append(s.whole[:0], s.integer...)
	s.sizes = s.sizes[:0]
	for j, x := range s.lp.x {
		size := s.domain.size(int32(j))
		if math.IsInf(size, 0) {
			size = s.extent[j] + math.Abs(x)
		}
		s.sizes = append(s.sizes, size)
	}
	for i := range s.lp.Rows() {
		r := s.rowOf(i)
		s.values = append(s.values, r.activity(s.lp.x))
		s.whole = append(s.whole, r.allInteger(s.integer) && r.isWhole())
		s.sizes = append(s.sizes, r.magnitude(s.sizes))
	}
	s.gomoryCuts()
	limit := s.roundingWork + roundWork
	for range s.lp.modelRows {
		if s.roundingWork > limit || s.stopped() {
			break
		}
		s.nextRow = (s.nextRow + 1) % s.lp.modelRows
		s.aggregateMIR(int32(s.nextRow))
	}
}

// gomoryCuts makes Gomory's cuts (1960) from the most fractional basic columns.
func (s *search) gomoryCuts() {
	basic := s.lp.BasicVariables()
	var places []int
	for i, j := range basic {
		if int(j) < len(s.cost) && s.integer[j] && fraction(s.values[j]) > leastFraction {
			places = append(places, i)
		}
	}
	slices.SortStableFunc(places, func(a, b int) int {
		return cmp.Compare(fraction(s.values[basic[b]]), fraction(s.values[basic[a]]))
	})
	var rows []int32
	var multipliers []float64
	limit := s.work() + roundWork
	for _, i := range places[:min(len(places), maxTableauRows)] {
		if s.work() > limit || s.stopped() {
			return
		}
		s.beginEquation()
		rows, multipliers = s.lp.InverseRow(i, rows[:0], multipliers[:0])
		for k, row := range rows {
			s.addEquation(row, multipliers[k])
		}
		s.roundEquation([]float64{1, 0.5, 0.25})
	}
}

func (s *search) beginEquation() {
	s.equation.reset(len(s.values))
	s.equationSize, s.equationRows = 0, 0
}

func (s *search) addEquation(i int32, multiplier float64) {
	r := s.rowOf(int(i))
	s.equationSize += 2 * math.Abs(multiplier) * s.sizes[len(s.cost)+int(i)]
	s.equationRows++
	for k, j := range r.columns {
		s.equation.add(j, multiplier*r.values[k])
	}
	s.equation.add(int32(len(s.cost))+i, -multiplier)
	s.roundingWork += int64(3 * len(r.columns))
}

// slack returns the distance from a variable to its nearest bound.
func (s *search) slack(variable int32) float64 {
	lower, upper := s.lp.Bounds(int(variable))
	return max(0, min(s.values[variable]-lower, upper-s.values[variable]))
}

func (s *search) rowSlack(i int32) float64 { return s.slack(int32(len(s.cost)) + i) }

// aggregateMIR starts from one tight row, and adds others that cancel continuous
// columns until rounding gives a cut. This is Marchand and Wolsey's heuristic (2001),
// which finds the cover and flow cuts of knapsack and fixed-charge rows.
func (s *search) aggregateMIR(first int32) {
	if s.rowSlack(first) > onBound {
		return
	}
	s.beginEquation()
	s.addEquation(first, 1)
	s.pathRows = append(s.pathRows[:0], first)
	for range maxPathRows {
		s.substituteVariableBounds()
		if s.roundEquation(nil) || !s.extendPath() {
			return
		}
	}
}

// eachContinuous visits the continuous columns of the equation.
func (s *search) eachContinuous(visit func(j int32)) {
	for _, j := range s.equation.list {
		if int(j) < len(s.cost) && !s.integer[j] && s.equation.values[j] != 0 {
			visit(j)
			s.roundingWork += int64(5 * len(s.domain.columns[j]))
		}
	}
}

// cancel adds the multiple of a row that takes column j out of the equation.
func (s *search) cancel(j int32, o occurrence) {
	s.addEquation(o.row, -s.equation.values[j]/o.value)
	s.equation.values[j] = 0
}

// substituteVariableBounds cancels each continuous column that is held by a
// tight row with one integer column, as in x ≤ u·y with y fractional or at 1.
func (s *search) substituteVariableBounds() {
	s.eachContinuous(func(j int32) {
		for _, o := range s.domain.columns[j] {
			r := &s.tight.rows[o.row]
			if len(r.columns) != 2 || o.row == s.pathRows[0] || s.rowSlack(o.row) > onBound {
				continue
			}
			if other := r.columns[0] + r.columns[1] - j; s.integer[other] && s.slack(j) > onBound {
				s.cancel(j, o)
				return
			}
		}
	})
}

// extendPath cancels the continuous column furthest from its bounds by the
// shortest tight row that holds it, and reports whether there was one.
func (s *search) extendPath() bool {
	column, furthest := int32(-1), onBound
	var chosen occurrence
	s.eachContinuous(func(j int32) {
		slack := s.slack(j)
		shortest := math.MaxInt
		if slack <= furthest {
			return
		}
		for _, o := range s.domain.columns[j] {
			if n := len(s.tight.rows[o.row].columns); n < shortest && s.rowSlack(o.row) <= onBound && !slices.Contains(s.pathRows, o.row) {
				column, furthest, chosen, shortest = j, slack, o, n
			}
		}
	})
	if column >= 0 {
		s.cancel(column, chosen)
		s.pathRows = append(s.pathRows, chosen.row)
	}
	return column >= 0
}
