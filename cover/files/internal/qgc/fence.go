package qgc

import (
	"errors"
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/mavlink"
)

// hasFence reports whether a plan's geoFence has any area.
func hasFence(v jsonscan.Value) bool {
	o := v.Object()
	return countItems(o.Take("polygons"))+countItems(o.Take("circles"))+countItems(o.Take("polygon")) > 0
}

// readFence numbers the areas from 1, the polygons before the circles.
func readFence(l *feature.Layer, v jsonscan.Value) error {
	l.Noun = "fence"
	fence := mavlink.Fence{Layer: l}
	if v.IsNull() {
		return fence.Finish()
	}
	o := v.Object()
	polygons := jsonscan.Optional(o, "polygons", asList, "")
	circles := jsonscan.Optional(o, "circles", asList, "")
	onlyPolygon := jsonscan.Optional(o, "polygon", asList, "") // in version 1, where it is an inclusion
	if o.Err != nil {
		return fmt.Errorf("geoFence: %w", o.Err)
	}

	add := func(area mavlink.Area, err error) error {
		area.Number = l.FeatureCount() + 1
		if err == nil {
			err = fence.Add(area)
		}
		if err != nil {
			return l.At(area.Number, err)
		}
		return nil
	}
	if itemOf(onlyPolygon, 0) != "" {
		corners, err := readCorners(onlyPolygon)
		if err := add(mavlink.Area{Inclusion: true, Corners: corners}, err); err != nil {
			return err
		}
	}
	for _, v := range polygons.Items() {
		if err := add(readPolygon(v.Object())); err != nil {
			return err
		}
	}
	for _, v := range circles.Items() {
		if err := add(readCircle(v.Object())); err != nil {
			return err
		}
	}
	return fence.Finish()
}

func asList(v jsonscan.Value) (jsonscan.Value, error) {
	if !v.IsList() {
		return "", v.IsNot("a list")
	}
	return v, nil
}

func readPolygon(o *jsonscan.Object) (mavlink.Area, error) {
	area := mavlink.Area{
		Inclusion: jsonscan.Need(o, "inclusion", jsonscan.Value.Boolean),
		Corners:   jsonscan.Need(o, "polygon", readCorners),
	}
	return area, o.Err
}

func readCorners(v jsonscan.Value) ([]mavlink.Place, error) {
	corners, err := jsonscan.ListOf(readFencePlace, limits.MaxPositions)(v)
	if err == nil && len(corners) == 0 {
		return nil, errors.New("has no corners")
	}
	return corners, err
}

func readCircle(o *jsonscan.Object) (mavlink.Area, error) {
	area := mavlink.Area{Inclusion: jsonscan.Need(o, "inclusion", jsonscan.Value.Boolean)}
	circle := o.Take("circle").Object()
	if o.Err != nil {
		return area, o.Err
	}
	area.Center = jsonscan.Need(circle, "center", readFencePlace)
	area.Radius = jsonscan.Need(circle, "radius", jsonscan.Value.Number)
	if circle.Err != nil {
		return area, fmt.Errorf("circle: %w", circle.Err)
	}
	return area, nil
}

// readFencePlace reads a place that may not be left open.
func readFencePlace(v jsonscan.Value) (mavlink.Place, error) {
	at, err := readPlace(v, 0)
	if err != nil || !at.Known() {
		return at, v.IsNot("a latitude and a longitude")
	}
	return at, nil
}
