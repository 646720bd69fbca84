package files

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/geom"
)

// readZones reads the files of no-fly zones, given whether the other files are projected.
func readZones(o Options, planar bool) (layers []*feature.Layer, err error) {
	if len(o.NoFly) == 0 && o.NoFlyLayer != "" {
		return nil, errors.New("--no-fly-layer needs --no-fly")
	}
	for _, path := range mainFiles(o.FS, o.NoFly) {
		read, err := readFile(path, []feature.Role{{Layer: o.NoFlyLayer, CRS: o.CRS != "" || planar, Planar: planar, Zones: true}}, o)
		if err != nil {
			return nil, err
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
		if !in.Problem.Geographic && l.System.Name != "" && !l.System.Same(crs.Planar) {
			l.Note("is in %s, but the instance is planar, so its coordinates are taken as they are", l.System.Name)
		}
	}
	in.Problem.NoFly = nil
	err = in.addZones(layers)
	in.addNotes(layers)
	return err
}

// addZones makes a zone of each polygon of some layers.
func (in *Input) addZones(layers []*feature.Layer) error {
	if len(layers) > 0 && in.dimension() == 2 {
		in.checkZonesAreNear(layers)
	}
	for _, l := range layers {
		before := len(in.Problem.NoFly)
		for _, f := range l.All() {
			if err := in.addZone(l, f); err != nil {
				return fmt.Errorf("%s: %w", l.Path, l.At(int(f.Place), err))
			}
		}
		if l.Skipped(l.Census().Points, "point", "beside the polygons of their zones"); len(in.Problem.NoFly) == before {
			l.Note("has no zones")
		}
	}
	return nil
}

// addZone refuses a feature with no polygon, since a plan that ignored it might fly through it.
func (in *Input) addZone(l *feature.Layer, f *feature.Feature) error {
	_, parts := polygonsOf(l, f, in.Problem.Geographic)
	found := "has no coordinates"
	for p := range l.Paths(f) {
		if p.Kind == feature.LinePath {
			return errors.New("a no-fly zone must be a polygon, but this is a line; close it as a polygon, or buffer it")
		}
		found = "is a point; buffer it to the zone's radius"
	}
	if parts == nil {
		return fmt.Errorf("a no-fly zone must be a polygon, but this %s", found)
	}
	if f.KeepIn {
		frame, err := in.frameAround(parts[0])
		if err != nil {
			return err
		}
		parts[0] = frame
	}
	id := cmp.Or(firstOf(&f.Record, nameColumns), f.OwnID().Text, firstOf(&f.Record, []heading.Vocabulary{idNames[0], idNames[2]}),
		fmt.Sprintf("%s %s %d", filepath.Base(l.Path), l.Noun, f.Place))
	for _, part := range parts {
		zone := cover.Zone{ID: strings.Clone(id), Polygon: geom.Polygon{Rings: slices.Clip(part.Rings)}}
		if err := (cover.Problem{Geographic: in.Problem.Geographic, NoFly: []cover.Zone{zone}}).Validate(); err != nil {
			return err
		}
		in.Problem.NoFly = append(in.Problem.NoFly, zone)
	}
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
