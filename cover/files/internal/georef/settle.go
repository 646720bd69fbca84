package georef

import (
	"cmp"
	"slices"

	"github.com/slscover/slscover/cover/files/internal/container"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// Options are what the user says of the coordinates.
type Options struct {
	CRS, CRSUnit string
	// OnEarth asks for longitude and latitude, even where the layers share a projection.
	OnEarth bool
	// Disk is where the files are, for the advice on converting one.
	Disk    container.Disk
	Wording message.Wording
}

// Settle finds the frame of a problem, and brings its layers into it.
func Settle(layers []*feature.Layer, o Options) (Frame, error) {
	if err := assumeSystems(layers, o.CRS, o.Wording); err != nil {
		return Frame{}, err
	}
	if err := checkAxes(layers, o); err != nil {
		return Frame{}, err
	}
	first := layers[0]
	other := slices.IndexFunc(layers, func(l *feature.Layer) bool { return !l.System.Same(first.System) })
	plain := slices.ContainsFunc(layers, func(l *feature.Layer) bool { return l.System.IsPlain() })
	why := "" // the layers are converted
	switch {
	case plain && o.OnEarth:
		return Frame{}, o.Wording.Errorf("--earth needs places on the Earth, but the coordinates are planar; name their system with --crs, or leave out --earth")
	case plain && other >= 0:
		return Frame{}, o.Wording.Errorf("%s is in %s, but %s is in %s; plain x and y have no place on the Earth, so name their system with --crs",
			first.Path, first.System.Name, layers[other].Path, layers[other].System.Name)
	case other >= 0:
		why = "the files are in different systems"
	case first.System.Geographic:
	case o.OnEarth:
		why = o.Wording.Text("--earth is given")
	default:
		why = judgeScale(layers, o)
		if why == "" {
			unit, err := unitOf(first.System, o)
			return Frame{System: first.System, Unit: unit, Wording: o.Wording}, err
		}
	}
	f := Frame{System: crs.LonLat, Unit: crs.LonLat.Unit(), Geographic: true, Wording: o.Wording}
	if other < 0 && !first.System.Geographic {
		f.System = first.System.Unprojected()
	}
	if err := toLonLat(layers, why, o); err != nil {
		return Frame{}, err
	}
	// The user's unit is that of the projected coordinates, if there are any.
	projected := slices.IndexFunc(layers, func(l *feature.Layer) bool { return !l.System.Geographic })
	_, err := unitOf(layers[max(0, projected)].System, o)
	return f, err
}

// OfInstance returns the frame of an instance, which states no system.
func OfInstance(geographic bool, o Options) (Frame, error) {
	system := crs.Planar
	if geographic {
		system = crs.LonLat
	}
	unit, err := unitOf(system, o)
	return Frame{System: system, Unit: unit, Geographic: geographic, Wording: o.Wording}, err
}

// BringToInstance brings layers into the frame of an instance. On the Earth they may be in
// any system. In the plane their coordinates are taken as they are.
func (f Frame) BringToInstance(layers []*feature.Layer, o Options) error {
	if f.Geographic {
		if err := assumeSystems(layers, "", o.Wording); err != nil {
			return err
		}
		return toLonLat(layers, "the instance is in those", o)
	}
	for _, l := range layers {
		if l.System.Name != "" && !isUnitless(l.System) && !l.System.Same(f.WrittenSystem()) {
			l.Note("is in %s, but the instance is planar, so its coordinates are taken as they are", l.System.Name)
		}
	}
	return nil
}

// unitOf returns the unit of a system's lengths, which the user may have named too.
func unitOf(s crs.System, o Options) (string, error) {
	unit, err := ParseUnit(o.CRSUnit)
	if err != nil {
		return "", o.Wording.Errorf("--crs-unit: %w", err)
	}
	known := cmp.Or(s.Unit(), unit)
	if unit != "" && !sameUnit(unit, known) {
		return "", o.Wording.Errorf("--crs-unit is %s, but lengths in %s are in %s", unit, s.Name, known)
	}
	return known, nil
}
