package cover

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/tuning"
)

// A Replacement is the best plan without one site, even if that is kept. It must cover
// what the problem asks with the site, so SkipUncoverable skips no more than before.
// Its fields mean what a [Plan]'s do, but Cost is +Inf if there is no plan.
type Replacement struct {
	Status                Status
	Cost, Bound           float64
	Covered, CoveredBound float64
}

// checkReplacements refuses what Options.Replacements does not combine with.
func (s *solver) checkReplacements() error {
	if s.options.Replacements && (s.anyMoves() || s.FitRadius) {
		return errors.New("replacements need fixed sites of given radii, not movable, continuous, anywhere or a fitted radius")
	}
	return nil
}

// A replacer seeks the best plan without each site of a plan.
type replacer struct {
	*solver
	model  Model
	rowsOf [][]int32 // by site
	plan   *Plan
	chosen []int
}

// replace gives each site of a plan its replacement. Under a deadline, all get a
// quick one before any gets a proof.
func (s *solver) replace(ctx context.Context, plan *Plan) (err error) {
	r := replacer{solver: s, plan: plan}
	for k, c := range plan.Sites {
		// A plan without a site that is not kept is one of the problem, and so within its bounds.
		without := Replacement{Status: Stopped, Cost: math.Inf(1), Bound: plan.Bound, CoveredBound: plan.CoveredBound}
		if s.Sites[c.Index].Use == Keep {
			if without.Bound = 0; s.weighs() {
				without.CoveredBound = plan.Weight
			}
		}
		r.chosen, plan.Sites[k].Without = append(r.chosen, c.Index), &without
	}
	if r.model, err = BuildModel(ctx, *s.Problem, ModelOptions{Reduced: true}); err != nil {
		return ignoreEnd(ctx, err)
	}
	r.rowsOf = sets.Transpose(r.model.Matrix.Rows, len(s.Sites))
	for _, pass := range []func(context.Context, Choice) error{r.mend, r.prove} {
		open := slices.DeleteFunc(slices.Clone(plan.Sites), func(c Choice) bool { return c.Without.isSettled() })
		for k, c := range open {
			if ctx.Err() != nil || c.Without.isSettled() {
				continue
			}
			s.report("replacements", plan.Cost, plan.Bound, plan.Nodes)
			brief, cancel := tuning.TimeShare(ctx, min(1, eagerness/float64(len(open)-k)))
			err := pass(brief, c)
			if cancel(); err != nil {
				return err
			}
		}
	}
	return nil
}

// eagerness is how many equal shares of the time that is left one of several searches
// may take. Most end well before theirs.
const eagerness = 2.0

// ignoreEnd returns an error, unless it only says that the context has ended.
func ignoreEnd(ctx context.Context, err error) error {
	if errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

func (r *Replacement) isSettled() bool { return r.Status == Optimal || r.Status == Infeasible }

// without returns the model in which site j covers nothing and is not kept.
func (r *replacer) without(j int) Model {
	m := r.model
	m.Matrix.Rows, m.Demands = slices.Clone(m.Matrix.Rows), slices.Clone(m.Demands)
	for _, i := range r.rowsOf[j] {
		m.Matrix.Rows[i] = slices.DeleteFunc(slices.Clone(m.Matrix.Rows[i]), func(k int32) bool { return int(k) == j })
	}
	if r.Sites[j].Use == Keep { // its own row comes after those of the pieces
		m.Demands[r.rowsOf[j][len(r.rowsOf[j])-1]] = 0
	}
	return m
}

// mend seeks a replacement that changes only the sites near one. Where costs are tied,
// that is often as cheap as the plan, and so needs no proof of its own.
func (r *replacer) mend(ctx context.Context, c Choice) error {
	const patience = 50 // nodes
	if r.model.Weights != nil {
		return nil
	}
	near := slice.Filled(len(r.Sites), false)
	for _, j := range r.sharing(r.sharing([]int32{int32(c.Index)})) {
		near[j] = true
	}
	m := r.without(c.Index)
	var staying []placed
	for _, j := range r.chosen {
		if near[j] || j == c.Index {
			continue
		}
		staying = append(staying, placed{j, r.Sites[j].Center})
		for _, i := range r.rowsOf[j] {
			m.Demands[i] = max(0, m.Demands[i]-1)
			if m.Demands[i] > 0 {
				m.Matrix.Rows[i] = slices.DeleteFunc(slices.Clone(m.Matrix.Rows[i]), func(k int32) bool { return int(k) == j })
			}
		}
	}
	found, err := r.search(ctx, m, bnb.Options{Threads: 1, MaxNodes: patience})
	if found.bound = 0; found.hasPlan() {
		found.status, found.sites = Feasible, append(found.sites, staying...)
	}
	r.record(c, found)
	return err
}

// sharing returns the sites that share a row with any of some sites.
func (r *replacer) sharing(sites []int32) (found []int32) {
	seen, listed := make([]bool, len(r.model.Demands)), make([]bool, len(r.Sites))
	for _, j := range sites {
		for _, i := range r.rowsOf[j] {
			if seen[i] {
				continue
			}
			seen[i] = true
			for _, other := range r.model.Matrix.Rows[i] {
				if !listed[other] {
					found, listed[other] = append(found, other), true
				}
			}
		}
	}
	return found
}

// prove searches the whole model without a site.
func (r *replacer) prove(ctx context.Context, c Choice) error {
	m, options, search := r.without(c.Index), bnb.Options{Gap: r.options.Gap, Threads: r.options.Threads}, r.search
	if m.Weights != nil {
		options.Start, search = slices.DeleteFunc(slices.Clone(r.chosen), func(j int) bool { return j == c.Index }), r.searchPartial
	}
	found, err := search(ctx, m, options)
	r.record(c, found)
	return err
}

// record takes in the outcome of a search without a site. Its plan is also one without
// each other site that it lacks.
func (r *replacer) record(c Choice, found outcome) {
	if found.status == Infeasible {
		*c.Without = Replacement{Status: Infeasible, Cost: math.Inf(1), Bound: math.Inf(1)}
		return
	}
	if c.Without.Bound = max(c.Without.Bound, found.bound); found.hasPlan() {
		c.Without.CoveredBound = min(c.Without.CoveredBound, found.coveredBound)
	}
	cost, has := r.costOf(found.sites), slice.Filled(len(r.Sites), false)
	for _, at := range found.sites {
		has[at.site] = true
	}
	for _, other := range r.plan.Sites {
		if found.hasPlan() && !has[other.Index] && (other.Index == c.Index || r.Sites[c.Index].Use != Keep) {
			r.offer(other, cost, found.covered)
		}
	}
}

// offer gives a site's replacement a plan, and settles its bound and its status.
func (r *replacer) offer(c Choice, cost, covered float64) {
	w := c.Without
	if w.Status == Stopped || r.weighs() && covered > w.Covered || !r.weighs() && cost < w.Cost {
		w.Status, w.Cost, w.Covered = Feasible, cost, covered
	}
	w.Bound = min(w.Bound, w.Cost)
	if r.weighs() {
		w.CoveredBound = max(w.CoveredBound, w.Covered)
	}
	if r.weighs() && w.Covered >= w.CoveredBound*(1-costTolerance) || !r.weighs() && w.Bound >= w.Cost*(1-costTolerance) {
		w.Status = Optimal
	}
}
