package schema

import (
	"math"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
)

// limitsJSON is the keys of a plan under a budget or a share, which version 1 lacks.
type limitsJSON struct {
	Covered           *float64 `json:"covered,omitempty"`
	CoveredBound      *float64 `json:"covered_bound,omitempty"`
	Weight            float64  `json:"weight,omitempty"`
	RadiusFactor      float64  `json:"radius_factor,omitempty"`
	RadiusFactorBound float64  `json:"radius_factor_bound,omitempty"`
}

func newLimitsJSON(plan cover.Plan) limitsJSON {
	out := limitsJSON{Weight: plan.Weight, RadiusFactor: plan.RadiusFactor, RadiusFactorBound: plan.RadiusFactorBound}
	out.Covered, out.CoveredBound = Covered(plan)
	return out
}

// Covered returns the weight that a plan covers and the bound on that, each nil if the plan has none.
func Covered(plan cover.Plan) (covered, bound *float64) {
	if plan.Weight > 0 {
		covered = &plan.Covered
	}
	// A plan for a share has no such bound, and one that covers nothing has the bound 0.
	if plan.CoveredBound > 0 || plan.Weight > 0 && plan.Covered == 0 {
		bound = &plan.CoveredBound
	}
	return covered, bound
}

func readLimits(o *jsonscan.Object) limitsJSON {
	return limitsJSON{
		Covered:           jsonscan.Optional(o, "covered", pointerTo(jsonscan.Value.Number), nil),
		CoveredBound:      jsonscan.Optional(o, "covered_bound", pointerTo(jsonscan.Value.Number), nil),
		Weight:            jsonscan.Optional(o, "weight", jsonscan.Value.Number, 0),
		RadiusFactor:      jsonscan.Optional(o, "radius_factor", jsonscan.Value.Number, 0),
		RadiusFactorBound: jsonscan.Optional(o, "radius_factor_bound", jsonscan.Value.Number, 0),
	}
}

func (l limitsJSON) copyTo(plan *cover.Plan) {
	plan.Weight, plan.RadiusFactor, plan.RadiusFactorBound = l.Weight, l.RadiusFactor, l.RadiusFactorBound
	if l.Covered != nil {
		plan.Covered = *l.Covered
	}
	if l.CoveredBound != nil {
		plan.CoveredBound = *l.CoveredBound
	}
}

// replacementJSON is the keys of a site that has a replacement.
type replacementJSON struct {
	Status       cover.Status `json:"status_without"`
	Cost         *float64     `json:"cost_without"`
	Bound        *float64     `json:"bound_without"`
	Covered      float64      `json:"covered_without,omitempty"`
	CoveredBound float64      `json:"covered_bound_without,omitempty"`
}

func newReplacementJSON(r *cover.Replacement) *replacementJSON {
	if r == nil {
		return nil
	}
	return &replacementJSON{r.Status, finite(r.Cost), finite(r.Bound), r.Covered, r.CoveredBound}
}

// readReplacement returns nil unless the site has a status for one. An older plan may
// have anything under these keys.
func readReplacement(o *jsonscan.Object) *cover.Replacement {
	v := o.Take("status_without")
	if !v.IsString() {
		return nil
	}
	status, err := readStatus(v)
	if err != nil {
		return nil
	}
	return &cover.Replacement{
		Status:       status,
		Cost:         jsonscan.Optional(o, "cost_without", jsonscan.Value.Number, math.Inf(1)),
		Bound:        jsonscan.Optional(o, "bound_without", jsonscan.Value.Number, math.Inf(1)),
		Covered:      jsonscan.Optional(o, "covered_without", jsonscan.Value.Number, 0),
		CoveredBound: jsonscan.Optional(o, "covered_bound_without", jsonscan.Value.Number, 0),
	}
}
