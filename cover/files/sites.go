package files

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/geom"
)

// A siteTable is the features that are sites, seen as rows and columns.
type siteTable struct {
	*feature.Layer
	rows  []*feature.Feature
	names []string
	// numbered counts the features of the files before this one.
	numbered int
}

// readSites fills in the sites of an input that has none. Those without ids are
// numbered on from the given number.
func (in *Input) readSites(l *feature.Layer, numbered int, o Options) error {
	t := siteTable{Layer: l, numbered: numbered}
	in.origins = []origin{{geometryColumns: l.GeometryColumns, wkt: l.FromWKT}}
	c := l.Census()
	n := c.Points + c.Polygons
	if n == 0 {
		return fmt.Errorf("there are no points or polygons to be sites, only %s and %s without coordinates",
			message.Count(c.Lines, "line"), message.Count(c.Empty, l.FeatureNoun()))
	}
	l.Skipped(c.Empty, l.FeatureNoun(), "without coordinates")
	l.Skipped(c.Lines, "line", "among the sites")
	in.Problem.Sites, in.properties = make([]cover.Site, 0, n), make([]*feature.Record, 0, n)
	rowOf := make([]int, 0, n) // for each site
	ununited, labels := 0, 0
	for i, f := range l.All() {
		const every = 1 << 18
		if i%every == every-1 {
			limits.Reclaim(every * limits.BytesPerItem)
		}
		labelled, err := in.addSites(l, f)
		labels += labelled
		if err != nil {
			if ununited++; ununited == 1 {
				l.Note("%v; where they overlap, a movable site may be kept out", l.At(int(f.Place), fmt.Errorf("the parts of the polygon are not united, since %w", err)))
			}
		}
		if len(rowOf) == len(in.Problem.Sites) {
			continue
		}
		for len(rowOf) < len(in.Problem.Sites) {
			rowOf, in.properties = append(rowOf, len(t.rows)), append(in.properties, &f.Record)
		}
		t.rows = append(t.rows, f)
	}
	if labels > 0 {
		l.Note("a polygon and the point that labels it count as one site (%s)", message.Count(labels, "label"))
	}
	if ununited > 1 {
		l.Note("nor are the parts of %s", message.Count(ununited-1, "other polygon"))
	}
	if t.names = feature.PropertyNames(in.properties); len(t.names) == limits.MaxNames {
		l.Note("only the first %d names of properties are searched for columns", limits.MaxNames)
	}
	return in.describeSites(t, rowOf, o)
}

// addSites adds a site for each of a feature's points, and one for all its polygons, which
// takes in the points that label them. It counts those. The error says why the polygons could not be united.
func (in *Input) addSites(l *feature.Layer, f *feature.Feature) (labelled int, err error) {
	var points []geom.Point
	for p := range l.Paths(f) {
		for i := p.From; i < p.To && p.Kind == feature.PointsPath; i++ {
			points = append(points, l.Point(i))
		}
	}
	rings, parts := polygonsOf(l, f, in.Problem.Geographic)
	if parts == nil {
		in.addPoints(points)
		return 0, nil
	}
	polygon, err := unite(withoutWalls(rings, parts))
	labels, others := in.splitLabels(points, polygon, len(parts))
	in.addPoints(others)
	site := cover.Site{Cost: 1, Region: polygon}
	if len(labels) > 0 && slices.Equal(polygon.Nearest(labels[0]), labels[0]) {
		site.Center = labels[0]
	} else {
		site.Center = in.interior(l, polygon)
	}
	in.Problem.Sites = append(in.Problem.Sites, site)
	return len(labels), err
}

func (in *Input) addPoints(points []geom.Point) {
	for _, p := range points {
		in.Problem.Sites = append(in.Problem.Sites, cover.Site{Center: p, Cost: 1})
	}
}

// pointsOf returns the points of a path, which share the layer's memory.
func pointsOf(l *feature.Layer, p feature.Path) []geom.Point {
	points := make([]geom.Point, p.To-p.From)
	for i := range points {
		points[i] = l.Point(p.From + i)
	}
	return points
}

// polygonsOf returns a feature's rings, all together and polygon by polygon. On
// the Earth, their longitudes run on past the antimeridian.
func polygonsOf(l *feature.Layer, f *feature.Feature, geographic bool) (rings [][]geom.Point, parts []part) {
	n := 0
	for p := range l.Paths(f) {
		if p.Kind >= feature.ShellPath {
			n++
		}
	}
	rings, first := slices.Grow(rings, n), 0
	for p := range l.Paths(f) {
		if p.Kind < feature.ShellPath {
			continue
		}
		ring := pointsOf(l, p)
		if p.Kind == feature.ShellPath || parts == nil {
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
	limits.Reclaim(len(ids) * limits.BytesPerItem)
	radii, err := in.radii(t, o)
	if err != nil {
		return err
	}
	costs, err := in.costs(t, o)
	if err != nil {
		return err
	}
	if err := t.checkChoosingColumns(o); err != nil {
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
	found := heading.FindNamed(names, name)
	if len(found) != 1 {
		return "", fmt.Errorf("%s names %q, but the columns are %s", flag, name, message.ListNames(names))
	}
	return names[found[0]], nil
}

// idNames are the likely columns of ids, the likeliest first. "" is the id of a GeoJSON feature.
var idNames = []heading.Vocabulary{
	{Whole: []string{"id", "siteid"}},
	{},
	{Whole: []string{"fid", "objectid", "ident", "identifier", "code", "ref", "icao"}},
	{Part: []string{"id", "nr"}},
	{Whole: []string{"name", "sitename", "site", "label", "title"}},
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
		columns := heading.Pick(t.names, names.Find(t.names))
		if names.Whole == nil && names.Part == nil && t.IDsName && t.rows[0].OwnID().Text != "" {
			columns = []string{""}
		}
		for _, column := range columns {
			if ids, err = t.distinct(column); err == nil {
				if in.origins[0].idColumn, in.origins[0].ownIDs = column, column == ""; passedOver != nil {
					t.Note("%v, so the ids are from %s", passedOver, idSource(column))
				}
				return ids, nil
			}
			if passedOver == nil {
				passedOver = err
			}
		}
	}
	if passedOver != nil {
		t.Note("%v, so the sites are numbered from %d instead", passedOver, t.numbered+1)
	}
	// Skipped features count too, so that a site keeps its number when they are mended.
	for i, f := range t.All() {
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
	return "column " + message.Excerpt(column)
}

// distinct returns the values of a column, unless one is empty or repeated.
func (t siteTable) distinct(column string) ([]string, error) {
	if err := t.checkColumn(column); err != nil {
		return nil, err
	}
	var ids []string
	first := map[string]int32{}
	for _, f := range t.rows {
		id := f.OwnID().Text
		if column != "" {
			id = f.LookUp(column).Text
		}
		if id == "" {
			return nil, t.At(int(f.Place), errors.New("no id in "+idSource(column)))
		}
		if place, seen := first[id]; seen {
			return nil, t.At(int(f.Place), fmt.Errorf("the id %s in %s is repeated from %s %d", message.Excerpt(id), idSource(column), t.Noun, place))
		}
		ids, first[id] = append(ids, id), f.Place
	}
	return ids, nil
}
