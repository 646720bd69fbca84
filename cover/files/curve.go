package files

import (
	"io"
	"strconv"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/lex"
)

type curveJSON struct {
	Version int              `json:"version"`
	Points  []curvePointJSON `json:"points"`
}

type curvePointJSON struct {
	Budget       *float64 `json:"budget,omitempty"`
	RadiusFactor float64  `json:"radius_factor"`
	Gap          *float64 `json:"gap"`
	Plan         planJSON `json:"plan"`
}

// gapOf returns the share by which a point may fall short of the best, or nil if it has no plan.
func gapOf(p cover.CurvePoint) *float64 {
	switch plan := &p.Plan; {
	case plan.Status == cover.Optimal:
		return new(0.0)
	case plan.Status != cover.Feasible:
		return nil
	case p.Problem.Budget != nil:
		return new(1 - plan.Covered/plan.CoveredBound)
	default:
		return new(1 - plan.Bound/plan.Cost)
	}
}

// WriteCurve writes the points of a curve as JSON. Each has its plan as [WritePlan] would
// write it, but without the list of uncovered stretches.
func WriteCurve(w io.Writer, points []cover.CurvePoint) error {
	out := curveJSON{laterKeysVersion, []curvePointJSON{}}
	for _, p := range points {
		p.Plan.Uncovered = nil
		out.Points = append(out.Points, curvePointJSON{p.Problem.Budget, p.RadiusFactor, gapOf(p), newPlanJSON(p.Plan)})
	}
	return writeForTerminal(w, out)
}

// WriteCurveCSV writes a row for each point of a curve. A cell that does not apply is empty.
func WriteCurveCSV(w io.Writer, points []cover.CurvePoint) error {
	rows := [][]string{{"budget", "radius_factor", "radius", "status", "sites", "cost", "bound", "covered", "covered_bound", "weight", "uncovered_length", "gap"}}
	cell := func(x *float64, applies bool) string {
		if x == nil || !applies {
			return ""
		}
		return lex.DecimalText(*x)
	}
	for _, p := range points {
		plan, limits, gap, radius := &p.Plan, newLimitsJSON(p.Plan), gapOf(p), (*float64)(nil)
		for j, site := range p.Problem.Sites {
			if j == 0 {
				radius = &site.Radius
			} else if radius != nil && *radius != site.Radius {
				radius = nil
			}
		}
		planned, sites := gap != nil, ""
		if planned {
			sites = strconv.Itoa(len(plan.Sites))
		}
		rows = append(rows, []string{cell(p.Problem.Budget, true), cell(&p.RadiusFactor, true), cell(radius, true), string(plan.Status), sites,
			cell(&plan.Cost, planned), cell(&plan.Bound, planned && p.Problem.Budget == nil), cell(limits.Covered, planned), cell(limits.CoveredBound, planned),
			cell(&plan.Weight, plan.Weight > 0), cell(&plan.UncoveredLength, planned), cell(gap, true)})
	}
	return writeRows(w, rows)
}
