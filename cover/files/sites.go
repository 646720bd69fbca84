package files

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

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
	in.origins = []origin{{geometryColumns: l.geometryColumns, wkt: l.fromWKT}}
	c := l.census()
	n := c.points + c.polygons
	if n == 0 {
		return fmt.Errorf("there are no points or polygons to be sites, only %s and %s without coordinates",
			count(c.lines, "line"), count(c.empty, l.featureNoun()))
	}
	l.skipped(c.empty, l.featureNoun(), "without coordinates")
	l.skipped(c.lines, "line", "among the sites")
	in.Problem.Sites, in.properties = make([]cover.Site, 0, n), make([]*record, 0, n)
	rowOf := make([]int, 0, n) // for each site
	ununited := 0
	for i, f := range l.features.all() {
		const every = 1 << 18
		if i%every == every-1 {
			reclaim(every * bytesPerItem)
		}
		if err := in.addSites(l, f); err != nil {
			if ununited++; ununited == 1 {
				l.note("%v; where they overlap, a movable site may be kept out", l.at(int(f.place), fmt.Errorf("the parts of the polygon are not united, since %w", err)))
			}
		}
		if len(rowOf) == len(in.Problem.Sites) {
			continue
		}
		for len(rowOf) < len(in.Problem.Sites) {
			rowOf, in.properties = append(rowOf, len(t.rows)), append(in.properties, &f.record)
		}
		t.rows = append(t.rows, f)
	}
	if ununited > 1 {
		l.note("nor are the parts of %s", count(ununited-1, "other polygon"))
	}
	if t.names = propertyNames(in.properties); len(t.names) == maxNames {
		l.note("only the first %d names of properties are searched for columns", maxNames)
	}
	return in.describeSites(t, rowOf, o)
}

// addSites adds a site for each of a feature's points, and one for all its
// polygons. The error says why those could not be united.
func (in *Input) addSites(l *layer, f *feature) error {
	for p := range l.paths(f) {
		for i := p.from; i < p.to && p.kind == pointsPath; i++ {
			in.Problem.Sites = append(in.Problem.Sites, cover.Site{Center: l.point(i), Cost: 1})
		}
	}
	rings, parts := l.polygons(f, in.Problem.Geographic)
	if parts == nil {
		return nil
	}
	polygon, err := unite(rings, parts)
	in.Problem.Sites = append(in.Problem.Sites, cover.Site{Center: polygon.Interior(), Cost: 1, Region: polygon})
	return err
}

// polygons returns a feature's rings, all together and polygon by polygon. On
// the Earth, their longitudes run on past the antimeridian.
func (l *layer) polygons(f *feature, geographic bool) (rings [][]geom.Point, parts []part) {
	n := 0
	for p := range l.paths(f) {
		if p.kind >= shellPath {
			n++
		}
	}
	rings, first := slices.Grow(rings, n), 0
	for p := range l.paths(f) {
		if p.kind < shellPath {
			continue
		}
		ring := make([]geom.Point, p.to-p.from)
		for i := range ring {
			ring[i] = l.point(p.from + i)
		}
		if p.kind == shellPath || parts == nil {
			first, parts = len(rings), append(parts, part{})
		}
		if rings = append(rings, ring); geographic {
			unwrap(ring, rings[0][0][0])
		}
		parts[len(parts)-1].Rings = slices.Clip(rings[first:])
	}
	return rings, parts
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
	reclaim(len(ids) * bytesPerItem)
	radii, err := in.radii(t, o)
	if err != nil {
		return err
	}
	costs, err := in.costs(t, o)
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
		site.Radius, site.Cost = radii.or(row, site.Radius), costs.or(row, site.Cost)
	}
	return cover.Problem{Sites: in.Problem.Sites, Geographic: in.Problem.Geographic}.Validate()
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
		if names.whole == nil && names.part == nil && t.idsName && t.rows[0].ownID().text != "" {
			columns = []string{""}
		}
		for _, column := range columns {
			if ids, err = t.distinct(column); err == nil {
				if in.origins[0].idColumn, in.origins[0].ownIDs = column, column == ""; passedOver != nil {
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
	for i, f := range t.features.all() {
		if len(ids) < len(t.rows) && t.rows[len(ids)] == f {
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
	var ids []string
	first := map[string]int32{}
	for _, f := range t.rows {
		id := f.ownID().text
		if column != "" {
			id = f.lookUp(column).text
		}
		if id == "" {
			return nil, t.at(int(f.place), errors.New("no id in "+idSource(column)))
		}
		if place, seen := first[id]; seen {
			return nil, t.at(int(f.place), fmt.Errorf("the id %s in %s is repeated from %s %d", excerpt(id), idSource(column), t.noun, place))
		}
		ids, first[id] = append(ids, id), f.place
	}
	return ids, nil
}
