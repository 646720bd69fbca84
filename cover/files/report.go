package files

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
)

// A report is a plan's sites as rows of properties, for GeoJSON and CSV.
type report struct {
	in      *Input
	own     [][]property   // of each chosen site
	names   []string       // of those properties
	written map[value]bool // the features' own ids so far
}

// newReport leaves out a column of WKT and, unless told to keep them, those of coordinates.
func (in *Input) newReport(plan cover.Plan, keepCoordinates bool) (report, error) {
	r := report{in: in, own: make([][]property, len(plan.Sites)), written: map[value]bool{}}
	for k, choice := range plan.Sites {
		j := choice.Index
		if j < 0 || j >= len(in.Problem.Sites) || in.Problem.Sites[j].ID != choice.ID || len(in.Problem.Sites[j].Center) != len(choice.Center) {
			return r, fmt.Errorf("%s of the plan is not site %d of the problem", siteName(choice.ID, j), j)
		}
		if j < len(in.properties) {
			r.own[k] = in.ownProperties(j, keepCoordinates)
		}
	}
	seen := map[string]bool{}
	for _, properties := range r.own {
		for _, p := range properties {
			if !seen[p.name] {
				r.names, seen[p.name] = append(r.names, p.name), true
			}
		}
	}
	return r, nil
}

// ownProperties returns those of a site to write, each under a name of its own.
func (in *Input) ownProperties(j int, keepCoordinates bool) []property {
	var from origin
	if i := in.originOf(j); i >= 0 {
		from = in.origins[i]
	}
	var own []property
	id := in.Problem.Sites[j].ID
	for _, p := range in.properties[j].stored() {
		p = p.decoded()
		geometry := slices.Contains(from.geometryColumns, p.name) && (from.wkt || !keepCoordinates)
		// A column named id that gave the ids is written once.
		if !geometry && (p.name != "id" || from.idColumn != "id" || p.text != id || p.literal) {
			own = append(own, p)
		}
	}
	if p := in.properties[j].ownID(); p.text != "" && !from.ownIDs && p.text != id {
		own = append(own, p)
	}
	return renameRepeats(own)
}

// renameRepeats turns a second "name" into "name_2", and so on.
func renameRepeats(properties []property) []property {
	taken, met := map[string]bool{}, map[string]int{}
	for _, p := range properties {
		taken[p.name] = true
	}
	for i, p := range properties {
		if met[p.name]++; met[p.name] == 1 {
			continue
		}
		for taken[fmt.Sprint(p.name, "_", met[p.name])] {
			met[p.name]++
		}
		properties[i].name = fmt.Sprint(p.name, "_", met[p.name])
		taken[properties[i].name] = true
	}
	return properties
}

// featureID returns the own id of a site's feature as JSON, or nil. Only the
// first site of the plan to have an id gets it, since a GIS takes ids as unique.
func (r report) featureID(site int) json.RawMessage {
	if site >= len(r.in.properties) {
		return nil
	}
	id := r.in.properties[site].id
	if !id.isString() && !id.isNumber() || !json.Valid([]byte(id)) || r.written[id] {
		return nil
	}
	r.written[id] = true
	return json.RawMessage(id)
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
