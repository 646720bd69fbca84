// Package zones makes a problem's no-fly zones of the polygons of some layers: plain
// polygons, 3-D drawings, inclusion fences and masks of the world.
package zones

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/airspace"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/georef"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/table"
	"github.com/slscover/slscover/geom"
)

// A builder gathers the zones for a problem, of which it reads the network and the sites.
type builder struct {
	problem *cover.Problem
	zones   []cover.Zone
}

// Build makes a zone of each polygon of some layers, unless its floor is above a
// height such as "120m". With "" every zone stays. The layers must be in the problem's coordinates.
func Build(layers []*feature.Layer, problem *cover.Problem, height string, w message.Wording) ([]cover.Zone, error) {
	c, err := parseCeiling(height, w)
	if err != nil {
		return nil, err
	}
	b := builder{problem: problem}
	if len(layers) > 0 && georef.Dimension(problem) == 2 {
		b.checkZonesAreNear(layers)
	}
	for _, l := range layers {
		if err := b.addZonesOf(l, c); err != nil {
			return nil, fmt.Errorf("%s: %w", l.Path, err)
		}
	}
	return b.zones, nil
}

func (b *builder) addZonesOf(l *feature.Layer, c ceiling) error {
	var (
		properties airspace.Reader
		tally      zoneTally
		masks      int
	)
	for _, f := range l.All() {
		id, terms := zoneID(l, f), properties.Terms(&f.Record)
		for _, footprint := range footprintsOf(l, f) {
			tally.all++
			floor := footprint.floor.Lower(terms.Floor)
			if c.isSurelyBelow(floor) {
				tally.leftOut++
				continue
			}
			tally.count(terms, floor, c)
			if b.isMask(footprint.Polygon) {
				masks++
			}
			if masks > maxMasks {
				return l.At(int(f.Place), limits.Exceeded(maxMasks, "masks of the world"))
			}
			if err := b.addZone(id, footprint.Polygon, f.KeepIn); err != nil {
				return l.At(int(f.Place), err)
			}
		}
	}
	l.Skipped(l.Census().Points, "point", "beside the polygons of their zones")
	tally.note(l, c)
	return nil
}

func zoneID(l *feature.Layer, f *feature.Feature) string {
	return strings.Clone(cmp.Or(
		airspace.Name(table.NameOf(&f.Record)),
		f.OwnID().Text,
		table.FirstOf(&f.Record, []heading.Vocabulary{table.IDColumns, table.CodeColumns}),
		fmt.Sprintf("%s %s %d", filepath.Base(l.Path), l.Noun, f.Place)))
}

// addZone adds a polygon as its file has it or, with keepIn, all that lies outside it.
func (b *builder) addZone(id string, drawn geom.Polygon, keepIn bool) error {
	polygon, err := b.zonePolygon(drawn, keepIn)
	if err != nil {
		return err
	}
	zone := cover.Zone{ID: id, Polygon: polygon}
	if err := (cover.Problem{Geographic: b.problem.Geographic, NoFly: []cover.Zone{zone}}).Validate(); err != nil {
		return err
	}
	b.zones = append(b.zones, zone)
	return nil
}

// checkZonesAreNear notes the files whose zones no flight comes near, which is likely a slip.
func (b *builder) checkZonesAreNear(layers []*feature.Layer) {
	around := geom.Polygon{Rings: [][]geom.Point{slices.Clip(b.problem.Network.Vertices)}}
	for _, site := range b.problem.Sites {
		around.Rings[0] = append(around.Rings[0], site.Center)
	}
	flown := around.Bounds()
	for _, l := range layers {
		own := geom.Polygon{Rings: make([][]geom.Point, 1)}
		for i := range l.PointCount() {
			own.Rings[0] = append(own.Rings[0], l.Point(i))
		}
		drawn := own.Bounds()
		if l.PointCount() > 0 && (flown.Min[0] > drawn.Max[0] || drawn.Min[0] > flown.Max[0] || flown.Min[1] > drawn.Max[1] || drawn.Min[1] > flown.Max[1]) {
			l.Note("all its zones lie outside the bounds of the routes and the sites; check its coordinates and their order")
		}
	}
}
