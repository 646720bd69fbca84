package files

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/lonlat"
)

type collectionJSON struct {
	Type     string        `json:"type"`
	CRS      *crsJSON      `json:"crs,omitempty"`
	Features []featureJSON `json:"features"`
}

type crsJSON struct {
	Type       string       `json:"type"`
	Properties propertyList `json:"properties"`
}

type featureJSON struct {
	Type       string          `json:"type"`
	ID         json.RawMessage `json:"id,omitempty"`
	Properties propertyList    `json:"properties"`
	Geometry   geometryJSON    `json:"geometry"`
}

type geometryJSON struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
}

// A propertyList is written as an object, in its own order.
type propertyList []feature.Property

// MarshalJSON implements json.Marshaler.
func (list propertyList) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	out.WriteByte('{')
	for i, p := range list {
		if i > 0 {
			out.WriteByte(',')
		}
		name, _ := json.Marshal(p.Name) // a string cannot fail
		text := []byte(p.Text)
		if !p.Literal {
			text, _ = json.Marshal(p.Text)
		}
		fmt.Fprintf(&out, "%s:%s", name, text)
	}
	out.WriteByte('}')
	return out.Bytes(), nil
}

// WriteGeoJSON writes a point for each site of the plan, with its own properties
// and the plan's, and a line for each uncovered stretch. The property "kind"
// tells them apart. A line is cut in parts where it crosses the antimeridian.
// The problem must have two or three dimensions.
func (in Input) WriteGeoJSON(w io.Writer, plan cover.Plan) error {
	if dim := in.dimension(); dim != 2 && dim != 3 {
		return fmt.Errorf("GeoJSON holds points of 2 or 3 coordinates, not %d", dim)
	}
	r, err := in.newReport(plan, true)
	if err != nil {
		return err
	}
	out := collectionJSON{Type: "FeatureCollection", Features: []featureJSON{}}
	if name := in.writtenSystem().Label(); name != "" {
		out.CRS = &crsJSON{"name", propertyList{{Name: "name", Text: name}}}
	}
	for k, c := range plan.Sites {
		at, err := json.Marshal(in.inRange(c.Center))
		if err != nil {
			return err
		}
		head := []feature.Property{{Name: r.name("kind"), Text: "site"}, {Name: r.name("id"), Text: label(c.ID, c.Index)}}
		out.Features = append(out.Features, featureJSON{"Feature", r.featureID(c.Index), slices.Concat(head, r.results(c), r.own[k], r.lastResults(c)), geometryJSON{"Point", at}})
	}
	for _, s := range plan.Uncovered {
		f, err := r.stretch(s)
		if err != nil {
			return err
		}
		out.Features = append(out.Features, f)
	}
	return writeJSON(w, out)
}

func (r report) stretch(s cover.Stretch) (featureJSON, error) {
	properties := propertyList{{Name: r.name("kind"), Text: "uncovered"}, numberProperty(r.name("length"), s.Length)}
	if sites := r.in.Problem.Sites; s.Nearest >= 0 && s.Nearest < len(sites) && !math.IsInf(s.Radius, 1) {
		properties = append(properties, feature.Property{Name: r.name("nearest"), Text: label(sites[s.Nearest].ID, s.Nearest)},
			numberProperty(r.name("radius_needed"), s.Radius))
	}
	for _, p := range r.in.causes(s) {
		if p.Name = r.name(p.Name); p.Text != "" {
			properties = append(properties, p)
		}
	}
	shape, err := r.in.line(s.Path)
	return featureJSON{"Feature", nil, properties, shape}, err
}

// line returns a path as a geometry, which is cut at the antimeridian as RFC 7946 asks.
func (in Input) line(path []geom.Point) (geometryJSON, error) {
	parts := [][]geom.Point{path}
	if in.Problem.Geographic {
		parts = lonlat.CutOn(geodesic.Named(in.Problem.Earth), path)
	}
	if len(parts) == 1 {
		coordinates, err := json.Marshal(parts[0])
		return geometryJSON{"LineString", coordinates}, err
	}
	coordinates, err := json.Marshal(parts)
	return geometryJSON{"MultiLineString", coordinates}, err
}

// inRange brings a longitude within ±180.
func (in Input) inRange(p geom.Point) geom.Point {
	if in.Problem.Geographic {
		return lonlat.Wrap(p)
	}
	return p
}

func (in Input) dimension() int {
	if p := in.Problem; len(p.Sites) > 0 {
		return len(p.Sites[0].Center)
	} else if len(p.Network.Vertices) > 0 {
		return len(p.Network.Vertices[0])
	}
	return 2
}
