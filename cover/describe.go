package cover

import "github.com/slscover/slscover/internal/words"

// Describe says in a line of English what a plan is and what is proved of it. It names
// every condition on which the proof rests, so it is true with nothing beside it. The
// wording may change.
func Describe(problem Problem, plan Plan) string {
	p := &problem
	o := words.Outcome{Status: string(plan.Status), Cost: plan.Cost, Bound: plan.Bound, Chosen: len(plan.Sites), Uncovered: len(plan.Uncovered) > 0,
		Times: p.Times, Movable: p.Movable, Continuous: p.Continuous, Anywhere: p.Anywhere, Skips: p.SkipUncoverable, Earth: string(p.Earth), Geographic: p.Geographic}
	o.Limits = words.Limits{Budget: p.Budget, Share: p.Share, Fits: p.FitRadius, Weighted: p.Weights != nil,
		Covered: plan.Covered, CoveredBound: plan.CoveredBound, Weight: plan.Weight, Factor: plan.RadiusFactor, FactorBound: plan.RadiusFactorBound}
	o.Flight = words.Flight{Winds: len(p.Winds), Zones: len(p.NoFly), OwnReach: p.Reach != nil, OwnTimes: p.EdgeTimes != nil}
	if o.OwnTimes {
		o.Times = 0
	}
	for _, site := range p.Sites {
		o.AddSite(string(site.Use), site.Region != nil)
	}
	return o.String()
}
