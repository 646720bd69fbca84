package write

import (
	"fmt"
	"io"
	"iter"
	"math"
	"slices"

	simple "github.com/peterstace/simplefeatures/geom"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/georef"
	"github.com/slscover/slscover/cover/files/internal/gpkg"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/internal/outline"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/words"
)

// GeoPackage writes a plan with its ranges, its network, its gaps and its zones, each as a layer.
func (out Writer) GeoPackage(w io.Writer, plan cover.Plan) error {
	if dim := georef.Dimension(out.Problem); dim != 2 {
		return fmt.Errorf("a GeoPackage is written for points of 2 coordinates, not %d", dim)
	}
	if err := out.Problem.Validate(); err != nil {
		return err
	}
	r, err := out.newSiteRows(plan, true)
	if err != nil {
		return err
	}
	gaps := func(yield func([]geom.Point, []feature.Property) bool) {
		for _, s := range plan.Uncovered {
			if len(s.Path) > 0 && !yield(s.Path, out.gapValues(s)) {
				return
			}
		}
	}
	gapColumns := []gpkg.Column{{Name: "length", Type: gpkg.Real}, {Name: "nearest", Type: gpkg.Text}, {Name: "radius_needed", Type: gpkg.Real}}
	for _, p := range out.causes(cover.Stretch{}) {
		gapColumns = append(gapColumns, gpkg.Column{Name: p.Name, Type: gpkg.Text})
	}
	return gpkg.Write(w, out.Frame.WrittenSystem(), slices.Concat(
		[]gpkg.Table{r.sitesTable(plan), out.rangesTable(plan)}, out.zoneTables(),
		out.pathTables(heading.NetworkLayer, heading.NetworkPointsLayer, "The routes to cover", nil, chains(out.Problem.Network)),
		out.pathTables(heading.GapsLayer, heading.GapPointsLayer, "What too few candidates reach", gapColumns, gaps)))
}

func (r siteRows) sitesTable(plan cover.Plan) gpkg.Table {
	t := gpkg.Table{Name: heading.SitesLayer, Description: "The chosen sites", Kind: "POINT", Columns: []gpkg.Column{{Name: r.name("id"), Type: gpkg.Text}}}
	for _, p := range r.results(cover.Choice{}) {
		t.Columns = append(t.Columns, gpkg.Column{Name: p.Name, Type: gpkg.Real})
	}
	own := map[string][]feature.Property{} // by column, then by site
	for _, name := range r.names {
		own[name] = slices.Repeat([]feature.Property{feature.Null(name)}, len(plan.Sites))
	}
	for k, properties := range r.own {
		for _, p := range properties {
			own[p.Name][k] = p
		}
	}
	for _, name := range r.names {
		t.Columns = append(t.Columns, gpkg.Column{Name: name, Type: gpkg.TypeOf(own[name])})
	}
	for _, p := range r.lastResults(cover.Choice{}) {
		column := gpkg.Column{Name: p.Name, Type: gpkg.Text}
		if p.Literal {
			column.Type = gpkg.Real
		}
		t.Columns = append(t.Columns, column)
	}
	t.Rows = func(yield func(simple.Geometry, []feature.Property) bool) {
		for k, c := range plan.Sites {
			values := append([]feature.Property{{Text: label(c.ID, c.Index)}}, r.results(c)...)
			for _, name := range r.names {
				values = append(values, own[name][k])
			}
			if !yield(r.out.drawPoint(c.Center), append(values, r.lastResults(c)...)) {
				return
			}
		}
	}
	return t
}

// rangesTable has a row for each area of each site.
func (out Writer) rangesTable(plan cover.Plan) gpkg.Table {
	t := gpkg.Table{Name: heading.RangesLayer, Description: "What each chosen site reaches", Kind: "MULTIPOLYGON",
		Columns: []gpkg.Column{{Name: "id", Type: gpkg.Text}, {Name: "radius", Type: gpkg.Real}, {Name: "wind", Type: gpkg.Text}, {Name: "reach", Type: gpkg.Real}}}
	if len(out.Problem.Winds) == 0 && out.Problem.Reach == nil {
		t.Columns = t.Columns[:2]
	}
	t.Rows = func(yield func(simple.Geometry, []feature.Property) bool) {
		tracer := outline.New(out.Problem)
		for _, c := range plan.Sites {
			for _, a := range tracer.Areas(c) {
				values := []feature.Property{{Text: label(c.ID, c.Index)}, feature.Number("", c.Radius), {Text: words.Wind(a.Wind.Speed, a.Wind.From)}, feature.Number("", a.Factor)}
				if !yield(out.drawArea(a), values[:len(t.Columns)]) {
					return
				}
			}
		}
	}
	return t
}

// zoneTables returns the layer of the no-fly zones, if there are any.
func (out Writer) zoneTables() []gpkg.Table {
	if len(out.Problem.NoFly) == 0 {
		return nil
	}
	return []gpkg.Table{{Name: heading.ZonesLayer, Description: "What no flight may enter", Kind: "MULTIPOLYGON", Columns: []gpkg.Column{{Name: "id", Type: gpkg.Text}},
		Rows: func(yield func(simple.Geometry, []feature.Property) bool) {
			for z, zone := range out.Problem.NoFly {
				if !yield(out.drawPolygon(zone.Polygon.Rings...), []feature.Property{{Text: label(zone.ID, z)}}) {
					return
				}
			}
		}}}
}

func (out Writer) gapValues(s cover.Stretch) []feature.Property {
	nearest := feature.Null("")
	if sites := out.Problem.Sites; s.Nearest >= 0 && s.Nearest < len(sites) && !math.IsInf(s.Radius, 1) {
		nearest = feature.Property{Text: label(sites[s.Nearest].ID, s.Nearest)}
	}
	radius := feature.Number("", s.Radius)
	if s.Nearest < 0 && s.Radius == 0 { // it was not diagnosed
		radius = feature.Null("")
	}
	return append([]feature.Property{feature.Number("", s.Length), nearest, radius}, out.causes(s)...)
}

// pathTables returns a layer of lines and, if some paths never leave their start,
// one of points. A GIS would not draw those as lines.
func (out Writer) pathTables(lines, points, description string, columns []gpkg.Column, paths iter.Seq2[[]geom.Point, []feature.Property]) []gpkg.Table {
	isPoint := func(path []geom.Point) bool {
		return !slices.ContainsFunc(path, func(p geom.Point) bool { return !slices.Equal(p, path[0]) })
	}
	table := func(name, kind string, ofPoints bool, draw func([]geom.Point) simple.Geometry) gpkg.Table {
		return gpkg.Table{Name: name, Description: description, Kind: kind, Columns: columns, Rows: func(yield func(simple.Geometry, []feature.Property) bool) {
			for path, values := range paths {
				if isPoint(path) == ofPoints && !yield(draw(path), values) {
					return
				}
			}
		}}
	}
	tables := []gpkg.Table{table(lines, "MULTILINESTRING", false, out.drawLine)}
	for path := range paths {
		if isPoint(path) {
			return append(tables, table(points, "POINT", true, func(path []geom.Point) simple.Geometry { return out.drawPoint(path[0]) }))
		}
	}
	return tables
}

// chains yields the edges as paths, each as long as one edge starts where the last has ended.
func chains(network cover.Network) iter.Seq2[[]geom.Point, []feature.Property] {
	const longest = 10_000 // points, which keeps a row small
	return func(yield func([]geom.Point, []feature.Property) bool) {
		for edges := network.Edges; len(edges) > 0; {
			path, n := []geom.Point{network.Vertices[edges[0][0]], network.Vertices[edges[0][1]]}, 1
			for ; n < min(len(edges), longest) && edges[n][0] == edges[n-1][1] && edges[n][0] != edges[n][1]; n++ {
				path = append(path, network.Vertices[edges[n][1]])
			}
			edges = edges[n:]
			if !yield(path, nil) {
				return
			}
		}
	}
}
