package fixing

import (
	"slices"

	"github.com/slscover/slscover/internal/sets"
)

// A supporter is a relaxation that the Jaccard order can use.
type supporter interface {
	Support(j int) []int32
}

// A chooser picks the literal with the highest score. Under the Jaccard order a
// variable's score is its likeness to the last, and else it is the literal's gain.
type chooser struct {
	scores  []float64
	columns [][]int32 // nil unless the order is Jaccard
	rows    [][]int32
}

func newChooser(r Relaxation, order Order) chooser {
	c := chooser{scores: make([]float64, r.Variables())}
	if order == Jaccard {
		rows := 0
		for j := range c.scores {
			c.columns = append(c.columns, r.(supporter).Support(j))
			for _, i := range c.columns[j] {
				rows = max(rows, int(i)+1)
			}
		}
		c.rows = sets.Transpose(c.columns, rows)
	}
	return c
}

func (c chooser) clone() chooser { return chooser{slices.Clone(c.scores), c.columns, c.rows} }

// note takes in the solution of a variable's subproblem, or of the root for −1.
func (c chooser) note(variable int, s Solution) {
	if c.columns == nil {
		copy(c.scores, s.ReducedCosts)
		return
	}
	clear(c.scores)
	if variable < 0 {
		return
	}
	for _, i := range c.columns[variable] {
		for _, j := range c.rows[i] {
			c.scores[j]++
		}
	}
	for j, shared := range c.scores {
		if shared > 0 {
			c.scores[j] /= float64(len(c.columns[variable])+len(c.columns[j])) - shared
		}
	}
}

// next returns the best open literal among the candidates, the first of equals.
func (c chooser) next(candidates []int, known *knowledge) (best literal, found bool) {
	most := 0.0
	for _, j := range candidates {
		for _, g := range [2]literal{{j, Zero}, {j, One}} {
			if !known.isOpen(g) {
				continue
			}
			score := c.scores[j]
			if c.columns == nil {
				score = g.gain(c.scores)
			}
			if !found || score > most {
				best, most, found = g, score, true
			}
		}
	}
	return best, found
}
