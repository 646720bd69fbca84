package files

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
)

// A report is a plan's sites as rows of properties, for GeoJSON and CSV.
type report struct {
	in    *Input
	own   [][]property // of each chosen site
	names []string     // of those properties
}

// newReport leaves out a column of WKT and, unless told to keep them, those of coordinates.
func (in *Input) newReport(plan cover.Plan, keepCoordinates bool) (report, error) {
	r := report{in: in, own: make([][]property, len(plan.Sites))}
	for k, choice := range plan.Sites {
		j := choice.Index
		if j < 0 || j >= len(in.Problem.Sites) || in.Problem.Sites[j].ID != choice.ID || len(in.Problem.Sites[j].Center) != len(choice.Center) {
			return r, fmt.Errorf("%s of the plan is not site %d of the problem", siteName(choice.ID, j), j)
		}
		if j < len(in.properties) {
			var from origin
			if i := in.originOf(j); i >= 0 {
				from = in.origins[i]
			}
			leaveOut := from.geometryColumns
			if keepCoordinates && len(leaveOut) > 1 {
				leaveOut = nil
			}
			r.own[k] = slices.DeleteFunc(slices.Clone(in.properties[j]), func(p property) bool {
				// A column named id that gave the ids is written once.
				return slices.Contains(leaveOut, p.name) || p.name == "id" && from.idColumn == "id" && p.text == choice.ID && !p.literal
			})
		}
	}
	r.names = propertyNames(r.own)
	return r, nil
}

// name returns a name for a result that no site's own property has. A GIS does
// not tell names apart by their letter case.
func (r report) name(wanted string) string {
	for slices.ContainsFunc(r.names, func(name string) bool { return strings.EqualFold(name, wanted) }) {
		wanted = "plan_" + wanted
	}
	return wanted
}

func numberProperty(name string, x float64) property { return property{name, decimalText(x), true} }

// results returns what the plan says of a site, besides its id and centre.
func (r report) results(c cover.Choice) []property {
	return []property{
		numberProperty(r.name("radius"), c.Radius),
		numberProperty(r.name("cost"), c.Cost),
		numberProperty(r.name("covers"), c.Covers),
		numberProperty(r.name("covers_alone"), c.CoversAlone),
	}
}

// label returns a site's id or, without one, its index.
func label(id string, index int) string {
	if id == "" {
		return fmt.Sprint("#", index)
	}
	return id
}
