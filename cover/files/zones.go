package files

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/airspace"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/geom"
)

// readZones reads the files of no-fly zones, given whether the other files are projected.
func readZones(o Options, planar bool) (layers []*feature.Layer, err error) {
	if len(o.NoFly) == 0 && o.NoFlyLayer != "" {
		return nil, errors.New("--no-fly-layer needs --no-fly")
	}
	if len(o.NoFly) == 0 && o.Ceiling != "" {
		return nil, errors.New("--ceiling needs --no-fly, since only a file of zones states their floors")
	}
	for _, path := range mainFiles(o.FS, o.NoFly) {
		read, err := readFile(path, []feature.Role{{Layer: o.NoFlyLayer, CRS: o.CRS != "" || planar, Planar: planar, Zones: true}}, o)
		if err != nil {
			return nil, err
		}
		if err := checkDrawing(read[0]); err != nil {
			return nil, fmt.Errorf("%s: %w", read[0].Path, err)
		}
		layers = append(layers, read[0])
	}
	return layers, nil
}

// addZonesToInstance reads zones in the coordinates of an instance. On the Earth they may be in any system.
func (in *Input) addZonesToInstance(o Options) error {
	layers, err := readZones(o, !in.Problem.Geographic)
	if err != nil || layers == nil {
		return err
	}
	if in.Problem.Geographic {
		if err := assumeSystems(layers, ""); err != nil {
			return err
		}
		if err := toLonLat(layers, "the instance is in those", o); err != nil {
			return err
		}
	}
	for _, l := range layers {
		if !in.Problem.Geographic && l.System.Name != "" && !isUnitless(l.System) && !l.System.Same(in.writtenSystem()) {
			l.Note("is in %s, but the instance is planar, so its coordinates are taken as they are", l.System.Name)
		}
	}
	in.Problem.NoFly = nil
	err = in.addZones(layers, o)
	in.addNotes(layers)
	return err
}

// addZones makes a zone of each polygon of some layers, unless it is above the ceiling.
func (in *Input) addZones(layers []*feature.Layer, o Options) error {
	c, err := parseCeiling(o.Ceiling)
	if err != nil {
		return err
	}
	if len(layers) > 0 && in.dimension() == 2 {
		in.checkZonesAreNear(layers)
	}
	for _, l := range layers {
		if err := in.addZonesOf(l, c); err != nil {
			return fmt.Errorf("%s: %w", l.Path, err)
		}
	}
	return nil
}

func (in *Input) addZonesOf(l *feature.Layer, c ceiling) error {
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
			if in.isMask(footprint.part) {
				masks++
			}
			if masks > maxMasks {
				return l.At(int(f.Place), limits.Exceeded(maxMasks, "masks of the world"))
			}
			if err := in.addZone(id, footprint.part, f.KeepIn); err != nil {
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
		airspace.Name(firstOf(&f.Record, nameColumns)),
		f.OwnID().Text,
		firstOf(&f.Record, []heading.Vocabulary{idNames[0], idNames[2]}),
		fmt.Sprintf("%s %s %d", filepath.Base(l.Path), l.Noun, f.Place)))
}

// addZone adds a polygon as its file has it or, with keepIn, all that lies outside it.
func (in *Input) addZone(id string, drawn part, keepIn bool) error {
	polygon, err := in.zonePolygon(drawn, keepIn)
	if err != nil {
		return err
	}
	zone := cover.Zone{ID: id, Polygon: polygon}
	if err := (cover.Problem{Geographic: in.Problem.Geographic, NoFly: []cover.Zone{zone}}).Validate(); err != nil {
		return err
	}
	in.Problem.NoFly = append(in.Problem.NoFly, zone)
	return nil
}

// checkZonesAreNear notes the files whose zones no flight comes near, which is likely a slip.
func (in *Input) checkZonesAreNear(layers []*feature.Layer) {
	around := geom.Polygon{Rings: [][]geom.Point{slices.Clip(in.Problem.Network.Vertices)}}
	for _, site := range in.Problem.Sites {
		around.Rings[0] = append(around.Rings[0], site.Center)
	}
	a := around.Bounds()
	for _, l := range layers {
		own := geom.Polygon{Rings: make([][]geom.Point, 1)}
		for i := range l.PointCount() {
			own.Rings[0] = append(own.Rings[0], l.Point(i))
		}
		b := own.Bounds()
		if l.PointCount() > 0 && (a.Min[0] > b.Max[0] || b.Min[0] > a.Max[0] || a.Min[1] > b.Max[1] || b.Min[1] > a.Max[1]) {
			l.Note("all its zones lie outside the bounds of the routes and the sites; check its coordinates and their order")
		}
	}
}
