package bound

import (
	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
)

// Lagrangian returns the method that gives a bound and duals while the root's LP
// takes long, by a first-order ascent.
func Lagrangian() job.Method { return &lagrangian{job.Crew{Routine: ascend, Most: 1}} }

type lagrangian struct{ job.Crew }

func (m *lagrangian) Share(s *job.State) float64 {
	const slowRoot = 300 * turn.Millisecond
	switch {
	case s.Duals != nil && s.Duals.Rank >= job.FromLP:
		m.Dismiss()
		return 0
	case !s.IsHuge() && s.Spent <= slowRoot:
		return 0
	case s.Duals == nil:
		return 2
	}
	return 2 / float64(1+s.Duals.Rank*s.Duals.Rank) // its bound rises ever more slowly
}

// ascend raises the bound. The rank of its duals rises each time that the steps
// have grown fourfold.
func ascend(j *job.Job) {
	const firstDuals, boundEvery = 200, 50
	m := j.Model
	lp := m.LP(&j.Space)
	ascent := coverlp.NewAscent(lp)
	for steps, rank, next := 1, 0, firstDuals; j.Proceed(); steps++ {
		ascent.Allow(m.Allowance(&j.Incumbent))
		ascent.Step()
		if steps%boundEvery != 0 || steps < firstDuals {
			continue
		}
		if steps >= next {
			rank++
			next *= 4
		}
		bound, price, reduced := ascent.Bound()
		if r := m.Record; r != nil && (r.Relaxed == nil || bound*m.Unit > r.Relaxed.Bound) {
			r.Relaxed = m.Evidence(lp, bound*m.Unit)
		}
		reduced = reduced[:len(m.Costs)]
		j.Duals = &job.Duals{Rank: rank, Bound: max(0, m.Implied(bound*m.Unit, price, &j.Incumbent)), ReducedCosts: floats.ScaleTo(make([]float64, len(reduced)), m.Unit, reduced)}
		j.Duals.Rows, j.Duals.Values = ascent.Solution()
		j.Duals.Rows = j.Duals.Rows[:len(m.Rows)]
	}
}
