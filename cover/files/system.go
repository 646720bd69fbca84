package files

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/geom"
)

// setSystem settles the coordinate system of the problem and its unit, and brings the layers into it.
func (in *Input) setSystem(layers []*feature.Layer, o Options) error {
	if err := assumeSystems(layers, o.CRS); err != nil {
		return err
	}
	if err := checkAxes(layers, o); err != nil {
		return err
	}
	first := layers[0]
	other := slices.IndexFunc(layers, func(l *feature.Layer) bool { return !l.System.Same(first.System) })
	why := "" // the layers are converted
	switch plain := slices.ContainsFunc(layers, func(l *feature.Layer) bool { return l.System.IsPlain() }); {
	case plain && o.Earth != "":
		return errors.New("--earth needs places on the Earth, but the coordinates are planar; name their system with --crs, or leave out --earth")
	case plain && other >= 0:
		return fmt.Errorf("%s is in %s, but %s is in %s; plain x and y have no place on the Earth, so name their system with --crs",
			first.Path, first.System.Name, layers[other].Path, layers[other].System.Name)
	case other >= 0:
		why = "the files are in different systems"
	case first.System.Geographic:
	case o.Earth != "":
		why = "--earth is given"
	default:
		if why = judgeScale(layers, o); why == "" {
			in.system = first.System
			return in.setUnit(o.CRSUnit)
		}
	}
	in.system, in.Unit = crs.LonLat, crs.LonLat.Unit()
	if other < 0 && !first.System.Geographic {
		in.system = first.System.Unprojected()
	}
	in.Problem.Geographic, in.Problem.Earth = true, o.Earth
	if err := toLonLat(layers, why, o); err != nil {
		return err
	}
	// The flag speaks of projected coordinates, if there are any.
	source := layers[max(0, slices.IndexFunc(layers, func(l *feature.Layer) bool { return !l.System.Geographic }))]
	_, err := unitOf(source.System, o.CRSUnit)
	return err
}

func (in *Input) setUnit(named string) (err error) {
	in.Unit, err = unitOf(in.system, named)
	return err
}

// unitOf returns the unit of a system's lengths, which the user may have named too.
func unitOf(s crs.System, named string) (string, error) {
	unit, err := parseUnit(named)
	if err != nil {
		return "", fmt.Errorf("--crs-unit: %w", err)
	}
	known := cmp.Or(s.Unit(), unit)
	if unit != "" && !sameUnit(unit, known) {
		return "", fmt.Errorf("--crs-unit is %s, but lengths in %s are in %s", unit, s.Name, known)
	}
	return known, nil
}

// unwrap shifts longitudes in place by whole turns, so that no step from one point to the
// next, or from the given longitude to the first, is more than half a turn.
func unwrap(path []geom.Point, longitude float64) {
	for _, p := range path {
		if math.Abs(longitude-p[0]) > 180 {
			p[0] += 360 * math.Round((longitude-p[0])/360)
		}
		longitude = p[0]
	}
}
