package bnb

import (
	"math"

	"github.com/slscover/slscover/internal/coverlp"
)

// relax is the routine of a relaxing job. It raises the Lagrangian bound, and
// makes it the guide. Its rank rises each time that the steps have grown fourfold.
func (j *job) relax() {
	const firstGuide, boundEvery = 200, 50
	m := j.part.model
	ascent := coverlp.NewAscent(m.root(&j.space).lp)
	for steps, rank, next := 1, 0, firstGuide; j.proceed(); steps++ {
		if ascent.Step(); steps%boundEvery != 0 || steps < firstGuide {
			continue
		}
		if steps >= next {
			rank, next = rank+1, 4*next
		}
		bound, reduced := ascent.Bound()
		g := &guide{rank: rank, bound: math.Max(0, bound*m.unit), reduced: make([]float64, len(reduced))}
		for column, d := range reduced {
			g.reduced[column] = d * m.unit
		}
		j.guide = g
	}
}
