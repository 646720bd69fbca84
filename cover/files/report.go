package files

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/internal/siteid"
	"github.com/slscover/slscover/internal/words"
)

// A report is a plan's sites as rows of properties, for GeoJSON and CSV.
type report struct {
	in                *Input
	own               [][]feature.Property    // of each chosen site
	names             []string                // of those properties
	written           map[jsonscan.Value]bool // the features' own ids so far
	replaced, weighed bool                    // the plan has replacements, and a weight covered
	hasPoints         bool                    // the network has lone points
}

// newReport leaves out a column of WKT and, unless told to keep them, those of coordinates.
func (in *Input) newReport(plan cover.Plan, keepCoordinates bool) (report, error) {
	r := report{in: in, own: make([][]feature.Property, len(plan.Sites)), written: map[jsonscan.Value]bool{}}
	r.hasPoints = in.Problem.Network.Points() > 0
	for k, choice := range plan.Sites {
		j := choice.Index
		r.replaced, r.weighed = r.replaced || choice.Without != nil, plan.Weight > 0
		if j < 0 || j >= len(in.Problem.Sites) || !siteid.Names(choice.ID, in.Problem.Sites[j].ID) || len(in.Problem.Sites[j].Center) != len(choice.Center) {
			return r, fmt.Errorf("%s of the plan is not site %d of the problem", siteName(choice.ID, j), j)
		}
		if j < len(in.properties) {
			r.own[k] = in.ownProperties(j, keepCoordinates)
		}
	}
	seen := map[string]bool{}
	for _, properties := range r.own {
		for _, p := range properties {
			if !seen[p.Name] {
				r.names, seen[p.Name] = append(r.names, p.Name), true
			}
		}
	}
	return r, nil
}

// ownProperties returns those of a site to write, each under a name of its own.
func (in *Input) ownProperties(j int, keepCoordinates bool) []feature.Property {
	var from origin
	if i := in.originOf(j); i >= 0 {
		from = in.origins[i]
	}
	var own []feature.Property
	id := in.Problem.Sites[j].ID
	for _, p := range in.properties[j].Stored() {
		p = p.Decoded()
		geometry := slices.Contains(from.geometryColumns, p.Name) && (from.wkt || !keepCoordinates)
		// A column named id that gave the ids is written once.
		if !geometry && (p.Name != "id" || from.idColumn != "id" || p.Text != id || p.Literal) {
			own = append(own, p)
		}
	}
	if p := in.properties[j].OwnID(); p.Text != "" && !from.ownIDs && p.Text != id {
		own = append(own, p)
	}
	return renameRepeats(own)
}

// renameRepeats turns a second "name" into "name_2", and so on.
func renameRepeats(properties []feature.Property) []feature.Property {
	taken, met := map[string]bool{}, map[string]int{}
	for _, p := range properties {
		taken[p.Name] = true
	}
	for i, p := range properties {
		if met[p.Name]++; met[p.Name] == 1 {
			continue
		}
		for taken[fmt.Sprint(p.Name, "_", met[p.Name])] {
			met[p.Name]++
		}
		properties[i].Name = fmt.Sprint(p.Name, "_", met[p.Name])
		taken[properties[i].Name] = true
	}
	return properties
}

// featureID returns the own id of a site's feature as JSON, or nil. Only the
// first site of the plan to have an id gets it, since a GIS takes ids as unique.
func (r report) featureID(site int) json.RawMessage {
	if site >= len(r.in.properties) {
		return nil
	}
	id := r.in.properties[site].ID
	if !id.IsString() && !id.IsNumber() || !json.Valid([]byte(id)) || r.written[id] {
		return nil
	}
	r.written[id] = true
	return json.RawMessage(id)
}

// name returns a name for a result that no site's own property has.
func (r report) name(wanted string) string {
	for r.isTaken(wanted) {
		wanted = heading.ResultPrefix + wanted
	}
	return wanted
}

// isTaken reports whether some site has a property of that name. A GIS does not tell names apart by their letter case.
func (r report) isTaken(wanted string) bool {
	return slices.ContainsFunc(r.names, func(name string) bool { return strings.EqualFold(name, wanted) })
}

// radiusName is the name of the radius. That of its unit, which is made from it, must be free too.
func (r report) radiusName() string {
	name := r.name("radius")
	for r.isTaken(name + unitSuffix) {
		name = r.name(heading.ResultPrefix + name)
	}
	return name
}

const unitSuffix = "_unit"

func numberProperty(name string, x float64) feature.Property {
	return feature.Property{Name: name, Text: lex.DecimalText(x), Literal: true}
}

// results returns what the plan says of a site, besides its id and centre.
func (r report) results(c cover.Choice) []feature.Property {
	results := []feature.Property{
		numberProperty(r.radiusName(), c.Radius),
		numberProperty(r.name("cost"), c.Cost),
		numberProperty(r.name("covers"), c.Covers),
		numberProperty(r.name("covers_alone"), c.CoversAlone),
	}
	if r.replaced {
		without := cmp.Or(c.Without, &cover.Replacement{Cost: math.Inf(1)})
		results = append(results, feature.Number(r.name("cost_without"), without.Cost))
		if r.weighed {
			results = append(results, feature.Number(r.name("covered_without"), without.Covered))
		}
	}
	return results
}

// lastResults returns the results that follow a site's own properties, so that a program
// which takes a table's columns by their places need not know of them.
func (r report) lastResults(c cover.Choice) (results []feature.Property) {
	if r.in.Unit != "" {
		results = append(results, feature.Property{Name: r.radiusName() + unitSuffix, Text: r.in.Unit})
	}
	if r.hasPoints {
		results = append(results, numberProperty(r.name("covers_points"), float64(c.Points)), numberProperty(r.name("covers_points_alone"), float64(c.PointsAlone)))
	}
	if r.in.Problem.Weights != nil {
		results = append(results, numberProperty(r.name("covers_weight"), c.Weight), numberProperty(r.name("covers_weight_alone"), c.WeightAlone))
	}
	return results
}

// causes names the winds and the zones of a stretch, each if the problem has any.
func (in *Input) causes(s cover.Stretch) (properties []feature.Property) {
	add := func(name string, count int, items []int, text func(int) string) {
		var texts []string
		for _, k := range items {
			if k >= 0 && k < count {
				texts = append(texts, text(k))
			}
		}
		if count > 0 {
			properties = append(properties, feature.Property{Name: name, Text: strings.Join(slices.Compact(texts), ", ")})
		}
	}
	p := &in.Problem
	add("winds", len(p.Winds), s.Winds, func(w int) string { return words.Wind(p.Winds[w].Speed, p.Winds[w].From) })
	add("zones", len(p.NoFly), s.Zones, func(z int) string { return label(p.NoFly[z].ID, z) })
	return properties
}

// writtenSystem returns the system that an output file states. Plain x and y are stated
// too, with their unit, since they would otherwise be read back as degrees.
func (in *Input) writtenSystem() crs.System {
	switch {
	case in.Problem.Geographic && !in.system.Geographic: // an Input that no file was read into
		return crs.LonLat
	case in.system.Name == "" || isUnitless(in.system):
		return crs.PlanarIn(metresIn(in.Unit))
	}
	return in.system
}

// label returns a site's id or, without one, its index.
func label(id string, index int) string {
	if id == "" {
		return fmt.Sprint("#", index)
	}
	return id
}
