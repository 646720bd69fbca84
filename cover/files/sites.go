package files

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// A siteTable is the features that are sites, seen as rows and columns.
type siteTable struct {
	*layer
	rows  []*feature
	names []string
	// numbered counts the features of the files before this one.
	numbered int
}

// readSites fills in the sites of an input that has none. Those without ids are
// numbered on from the given number.
func (in *Input) readSites(l *layer, numbered int, o Options) error {
	t := siteTable{layer: l, numbered: numbered}
	in.origins = []origin{{geometryColumns: l.geometryColumns}}
	var (
		rowOf        []int // for each site
		lines, empty int
	)
	for i := range l.features {
		f := &l.features[i]
		sites := f.sites(in.Problem.Geographic)
		if lines += len(f.lines); f.empty() {
			empty++
		}
		for _, site := range sites {
			in.Problem.Sites, in.properties = append(in.Problem.Sites, site), append(in.properties, f.properties)
			rowOf = append(rowOf, len(t.rows))
		}
		if len(in.Problem.Sites) > maxFeatures {
			return errLimit(maxFeatures, "sites")
		}
		if sites != nil {
			t.rows = append(t.rows, f)
		}
	}
	if t.rows == nil {
		return fmt.Errorf("there are no points or polygons to be sites, only %s and %s without coordinates",
			count(lines, "line"), count(empty, l.featureNoun()))
	}
	l.skipped(empty, l.featureNoun(), "without coordinates")
	l.skipped(lines, "line", "among the sites")
	t.names = propertyNames(in.properties)
	return in.describeSites(t, rowOf, o)
}

// sites returns a site for each of the feature's points, and one for all its polygons.
func (f *feature) sites(geographic bool) []cover.Site {
	var sites []cover.Site
	for _, p := range f.points {
		sites = append(sites, cover.Site{Center: p, Cost: 1})
	}
	if f.rings != nil {
		polygon := geom.Polygon{Rings: slices.Clone(f.rings)}
		for r, ring := range f.rings {
			if geographic {
				polygon.Rings[r] = unwrap(ring, f.rings[0][0][0])
			}
		}
		sites = append(sites, cover.Site{Center: polygon.Interior(), Cost: 1, Region: polygon})
	}
	return sites
}

// describeSites gives each site the id, radius, cost and use of its row.
func (in *Input) describeSites(t siteTable, rowOf []int, o Options) error {
	if err := in.setUniform(o); err != nil {
		return err
	}
	ids, err := in.ids(t, o.IDColumn)
	if err != nil {
		return err
	}
	radii, err := in.radii(t, o)
	if err != nil {
		return err
	}
	costs, err := t.costs(o)
	if err != nil {
		return err
	}
	uses, part := t.uses(), 0
	for j, row := range rowOf {
		site := &in.Problem.Sites[j]
		site.ID, site.Use = ids[row], uses[row]
		if part++; j == 0 || rowOf[j-1] != row {
			part = 1
		}
		if part > 1 || j+1 < len(rowOf) && rowOf[j+1] == row {
			site.ID += "/" + strconv.Itoa(part)
		}
		if radius, ok := radii[row]; ok {
			site.Radius = radius
		}
		if cost, ok := costs[row]; ok {
			site.Cost = cost
		}
	}
	return cover.Problem{Sites: in.Problem.Sites, Geographic: in.Problem.Geographic}.Validate()
}

// propertyNames returns each name once, in order of appearance.
func propertyNames(lists [][]property) []string {
	var names []string
	seen := map[string]bool{}
	for _, list := range lists {
		for i, p := range list {
			if (i >= len(names) || names[i] != p.name) && !seen[p.name] {
				names, seen[p.name] = append(names, p.name), true
			}
		}
	}
	return names
}

// lookUp returns the named property, trimmed, and with null as no text.
func lookUp(properties []property, name string) property {
	for _, p := range properties {
		if p.name == name {
			p.text = strings.TrimSpace(p.plain())
			return p
		}
	}
	return property{}
}

// named returns the column that a flag names.
func named(names []string, flag, name string) (string, error) {
	found := findNamed(names, name)
	if len(found) != 1 {
		return "", fmt.Errorf("%s names %q, but the columns are %s", flag, name, listNames(names))
	}
	return names[found[0]], nil
}

// idNames are the likely columns of ids, the likeliest first. "" is the id of a GeoJSON feature.
var idNames = []vocabulary{
	{whole: []string{"id", "siteid"}},
	{},
	{whole: []string{"fid", "objectid", "ident", "identifier", "code", "ref", "icao"}},
	{part: []string{"id", "nr"}},
	{whole: []string{"name", "sitename", "site", "label", "title"}},
}

// ids returns an id for each row.
func (in *Input) ids(t siteTable, column string) (ids []string, err error) {
	if column != "" {
		if in.origins[0].idColumn, err = named(t.names, "--id-column", column); err != nil {
			return nil, err
		}
		return t.distinct(in.origins[0].idColumn)
	}
	var passedOver error
	for _, names := range idNames {
		columns := pick(t.names, names.find(t.names))
		if names.whole == nil && names.part == nil && t.rows[0].id != "" {
			columns = []string{""}
		}
		for _, column := range columns {
			if ids, err = t.distinct(column); err == nil {
				if in.origins[0].idColumn = column; passedOver != nil {
					t.note("%v, so the ids are from %s", passedOver, idSource(column))
				}
				return ids, nil
			}
			if passedOver == nil {
				passedOver = err
			}
		}
	}
	if passedOver != nil {
		t.note("%v, so the sites are numbered from %d instead", passedOver, t.numbered+1)
	}
	// Skipped features count too, so that a site keeps its number when they are mended.
	for i := range t.features {
		if len(ids) < len(t.rows) && t.rows[len(ids)] == &t.features[i] {
			ids = append(ids, strconv.Itoa(t.numbered+i+1))
		}
	}
	return ids, nil
}

func idSource(column string) string {
	if column == "" {
		return "the features' own ids"
	}
	return "column " + excerpt(column)
}

// distinct returns the values of a column, unless one is empty or repeated.
func (t siteTable) distinct(column string) ([]string, error) {
	ids, first := make([]string, len(t.rows)), make(map[string]int, len(t.rows))
	for i, f := range t.rows {
		if ids[i] = f.id; column != "" {
			ids[i] = lookUp(f.properties, column).text
		}
		if ids[i] == "" {
			return nil, t.at(f.place, errors.New("no id in "+idSource(column)))
		}
		if place, seen := first[ids[i]]; seen {
			return nil, t.at(f.place, fmt.Errorf("the id %s in %s is repeated from %s %d", excerpt(ids[i]), idSource(column), t.noun, place))
		}
		first[ids[i]] = f.place
	}
	return ids, nil
}
