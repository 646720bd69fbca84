package cover

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/slscover/slscover/cover/internal/siteid"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/tuning"
)

// costTolerance is the relative difference at which two costs count as equal.
const costTolerance = 1e-9

// Verify checks a plan against the geometry alone, without building a model:
// that its sites are the problem's, stand where they may and cost what it says,
// and that they cover every point, or the weight, that the problem asks. A site is found by its ID
// or, if it has none, by its Index. It does not check the bound, as [VerifyProof] does.
func Verify(problem Problem, plan Plan) error {
	if err := problem.Validate(); err != nil {
		return err
	}
	if plan.Status == Stopped || plan.Status == Infeasible {
		return fmt.Errorf("the plan's status is %s: it has no sites to check", plan.Status)
	}
	problem.zoneMap = problem.zones()
	_, err := problem.audit(&plan, tuning.Threads(0))
	return err
}

// usage is what a plan covers. The slices follow the plan's sites.
type usage struct {
	covers, alone []extent
	// Of a partial plan: the weight that it covers, and that of which a share is asked.
	covered, weight float64
	short           [][]windSpan // and, by edge, what too few of its sites reach in each wind
}

// add adds what was measured on other edges.
func (u *usage) add(other usage) {
	for k := range u.covers {
		u.covers[k].add(1, other.covers[k])
		u.alone[k].add(1, other.alone[k])
	}
	u.covered += other.covered
	u.weight += other.weight
	u.short = append(u.short, other.short...)
}

// audit verifies a plan, and measures it on the way.
func (p *Problem) audit(plan *Plan, threads int) (usage, error) {
	p, err := p.checkFactor(plan)
	if err != nil {
		return usage{}, err
	}
	sites, err := p.locate(plan.Sites)
	if err != nil {
		return usage{}, err
	}
	cost := 0.0
	for _, s := range sites {
		cost += p.Sites[s.site].Cost
	}
	switch {
	case !(math.Abs(plan.Cost-cost) <= costTolerance*cost):
		return usage{}, fmt.Errorf("the plan states a cost of %v, but its sites cost %v", plan.Cost, cost)
	case !(plan.Bound <= cost*(1+costTolerance)):
		return usage{}, fmt.Errorf("the plan's bound %v is above its cost %v", plan.Bound, cost)
	case plan.Status == Optimal && p.Budget == nil && plan.Bound < plan.Cost*(1-costTolerance):
		return usage{}, fmt.Errorf("the plan is called optimal, but its bound %v is below its cost %v", plan.Bound, cost)
	}
	used, err := p.auditEdges(sites, threads)
	if err != nil {
		return usage{}, err
	}
	return used, p.checkLimits(plan, cost, used)
}

// auditEdges checks that some sites cover every edge as they must.
func (p *Problem) auditEdges(sites []placed, threads int) (usage, error) {
	own := p.standingAt(sites) // its ranges name each site by its place in the plan, which tells copies apart
	chosen := rangesByWind(own, own.candidates(), Tolerance)
	candidates := sync.OnceValue(func() []*ranges { return rangesByWind(p, p.candidates(), Tolerance) })
	count := p.partCount()
	if p.Anywhere && p.SkipUncoverable { // what its candidates reach cannot be shared
		count = 1
	}
	parts, err := inParts(len(p.Network.Edges), count, threads, func(from, to int) (usage, error) {
		a := auditor{problem: p, chosen: fork(chosen...), fixedCandidates: candidates}
		a.covers, a.alone = make([]extent, len(sites)), make([]extent, len(sites))
		for e := from; e < to; e++ {
			if err := a.edge(e); err != nil {
				return usage{}, err
			}
		}
		return a.usage, nil
	})
	if err != nil {
		return usage{}, err
	}
	for _, part := range parts[1:] {
		parts[0].add(part)
	}
	return parts[0], nil
}

// locate finds the chosen sites in the problem, and checks each on its own.
func (p *Problem) locate(choices []Choice) ([]placed, error) {
	byID := p.sitesByID()
	sites, taken := make([]placed, len(choices)), make([]bool, len(p.Sites))
	for k, choice := range choices {
		j, err := p.find(choice, byID)
		if err != nil {
			return nil, err
		}
		if taken[j] && !p.repeats(j) {
			return nil, fmt.Errorf("%s is in the plan twice", p.siteName(j))
		}
		choice.Center = p.inTurnOf(j, choice.Center)
		if err := p.checkChoice(j, choice); err != nil {
			return nil, fmt.Errorf("%s %w", p.siteName(j), err)
		}
		sites[k], taken[j] = placed{j, choice.Center}, true
	}
	for j, site := range p.Sites {
		if site.Use == Keep && !taken[j] {
			return nil, fmt.Errorf("%s must be kept, but is not in the plan", p.siteName(j))
		}
	}
	return sites, nil
}

func (p *Problem) sitesByID() map[string]int {
	byID := make(map[string]int, len(p.Sites))
	for j, site := range p.Sites {
		byID[site.ID] = j
	}
	return byID
}

// find returns the index of the site that a choice is, or is a copy of.
func (p *Problem) find(choice Choice, byID map[string]int) (int, error) {
	id := choice.ID
	if _, known := byID[id]; !known && p.Anywhere {
		if original, isCopy := siteid.Original(id); isCopy {
			id = original
		}
	}
	j, known := byID[id]
	switch {
	case id == "" && (choice.Index < 0 || choice.Index >= len(p.Sites)):
		return 0, fmt.Errorf("site %d is not among the problem's %d", choice.Index, len(p.Sites))
	case id == "":
		return choice.Index, nil
	case !known:
		return 0, fmt.Errorf("site %q is not in the problem", choice.ID)
	}
	return j, nil
}

// inTurnOf shifts a longitude by a whole turn, if that brings it to where site j
// may stand. A site given at 190° is at −170° in a written plan.
func (p *Problem) inTurnOf(j int, at geom.Point) geom.Point {
	if !p.Geographic || len(at) != 2 {
		return at
	}
	for _, turn := range []float64{0, 360, -360} {
		if shifted := (geom.Point{at[0] + turn, at[1]}); slices.Equal(shifted, p.Sites[j].Center) ||
			p.moves(j) && p.validatePoint(shifted, 2) == nil && p.inRegion(j, shifted) {
			return shifted
		}
	}
	return at
}

// checkChoice returns an error that reads on from the site's name.
func (p *Problem) checkChoice(j int, choice Choice) error {
	site := &p.Sites[j]
	if err := p.validatePoint(choice.Center, len(site.Center)); err != nil {
		return fmt.Errorf("has a centre in the plan that %w", err)
	}
	switch {
	case site.Use == Exclude:
		return fmt.Errorf("is in the plan, but its use is %q", site.Use)
	case !(math.Abs(choice.Radius-site.Radius) <= Tolerance*site.Radius):
		return fmt.Errorf("has radius %v in the plan, but %v in the problem", choice.Radius, site.Radius)
	case p.moves(j) && !p.inRegion(j, choice.Center):
		return fmt.Errorf("stands at %v, outside its region", choice.Center)
	case !p.moves(j) && !slices.Equal(choice.Center, site.Center):
		return fmt.Errorf("stands at %v, but is fixed at %v", choice.Center, site.Center)
	}
	return nil
}
