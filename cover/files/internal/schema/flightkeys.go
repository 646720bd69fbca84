package schema

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/geom"
)

// flightKeys are those of an instance that say how the aircraft flies. Version 1 lacks them.
type flightKeys struct {
	Airspeed  float64     `json:"airspeed,omitempty"`
	Winds     *[]windJSON `json:"winds,omitempty"`
	Reach     *[]float64  `json:"reach,omitempty"`
	EdgeTimes *[]int      `json:"edge_times,omitempty"`
	NoFly     *[]zoneJSON `json:"no_fly,omitempty"`
}

type windJSON struct {
	Speed float64 `json:"speed"`
	From  float64 `json:"from"`
}

type zoneJSON struct {
	ID      string         `json:"id,omitempty"`
	Polygon [][]geom.Point `json:"polygon"`
}

// unlessNil and orNil turn a list into a key that can be compared, and back.
func unlessNil[T any](list []T) *[]T {
	if list == nil {
		return nil
	}
	return &list
}

func orNil[T any](list *[]T) []T {
	if list == nil {
		return nil
	}
	return *list
}

func newFlightKeys(p *cover.Problem) (flightKeys, error) {
	var winds []windJSON
	var zones []zoneJSON
	for _, wind := range p.Winds {
		winds = append(winds, windJSON(wind))
	}
	for z, zone := range p.NoFly {
		if zones = append(zones, zoneJSON{zone.ID, zone.Polygon.Rings}); !utf8.ValidString(zone.ID) {
			return flightKeys{}, fmt.Errorf("no-fly zone %d: the id is not UTF-8", z)
		}
	}
	return flightKeys{p.Airspeed, unlessNil(winds), unlessNil(p.Reach), unlessNil(p.EdgeTimes), unlessNil(zones)}, nil
}

func readFlightKeys(o *jsonscan.Object) flightKeys {
	return flightKeys{
		Airspeed:  jsonscan.Optional(o, "airspeed", jsonscan.Value.Number, 0),
		Winds:     jsonscan.Optional(o, "winds", pointerTo(jsonscan.ListOf(jsonscan.ObjectOf(readWind), limits.MaxColumns)), nil),
		Reach:     jsonscan.Optional(o, "reach", pointerTo(jsonscan.ListOf(jsonscan.Value.Number, limits.MaxPositions)), nil),
		EdgeTimes: jsonscan.Optional(o, "edge_times", pointerTo(jsonscan.ListOf(jsonscan.Value.Integer, limits.MaxPositions)), nil),
		NoFly:     jsonscan.Optional(o, "no_fly", pointerTo(jsonscan.ListOf(jsonscan.ObjectOf(readZone), limits.MaxFeatures)), nil),
	}
}

func readWind(o *jsonscan.Object) (windJSON, error) {
	wind := windJSON{jsonscan.Need(o, "speed", jsonscan.Value.Number), jsonscan.Need(o, "from", jsonscan.Value.Number)}
	return wind, o.Err
}

func readZone(o *jsonscan.Object) (zoneJSON, error) {
	zone := zoneJSON{strings.Clone(jsonscan.Optional(o, "id", jsonscan.Value.Label, "")), jsonscan.Need(o, "polygon", jsonscan.ListOf(jsonscan.Value.Points, limits.MaxPositions))}
	return zone, o.Err
}

func (k flightKeys) copyTo(p *cover.Problem) {
	p.Airspeed, p.Reach, p.EdgeTimes = k.Airspeed, orNil(k.Reach), orNil(k.EdgeTimes)
	for _, wind := range orNil(k.Winds) {
		p.Winds = append(p.Winds, cover.Wind(wind))
	}
	for _, zone := range orNil(k.NoFly) {
		p.NoFly = append(p.NoFly, cover.Zone{ID: zone.ID, Polygon: geom.Polygon{Rings: zone.Polygon}})
	}
}

// enclosureJSON is a [cover.Enclosure] in a plan.
type enclosureJSON struct {
	Zone   int     `json:"zone"`
	Sites  []int   `json:"sites,omitempty"`
	Edges  []int   `json:"edges,omitempty"`
	Length float64 `json:"length"`
}

// readEnclosures returns those of a plan. An older one may have anything under their key.
func readEnclosures(o *jsonscan.Object) []cover.Enclosure {
	return lenient(o, "enclosed", jsonscan.ObjectOf(func(o *jsonscan.Object) (cover.Enclosure, error) {
		in := cover.Enclosure{Zone: jsonscan.Need(o, "zone", jsonscan.Value.Integer), Length: jsonscan.Need(o, "length", jsonscan.Value.Number),
			Sites: lenient(o, "sites", jsonscan.Value.Integer), Edges: lenient(o, "edges", jsonscan.Value.Integer)}
		return in, o.Err
	}))
}

// lenient returns the list under a key, or nil if there is none of that kind.
func lenient[T any](o *jsonscan.Object, key string, read func(jsonscan.Value) (T, error)) []T {
	v := o.Take(key)
	if !v.IsList() {
		return nil
	}
	list, err := jsonscan.ListOf(read, limits.MaxPositions)(v)
	if err != nil || len(list) == 0 {
		return nil
	}
	return slices.Clip(list)
}
