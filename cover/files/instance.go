package files

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// ReadInstance reads a problem in the instance format, and validates it. Keys
// that the format lacks are passed over, unless they look like misspellings.
func ReadInstance(r io.Reader) (cover.Problem, error) {
	in, err := readInstance(r)
	return in.problem, err
}

// An instance is a problem with the keys that the format lacks.
type instance struct {
	problem   cover.Problem
	extra     *record
	siteExtra []*record
}

func readInstance(r io.Reader) (instance, error) {
	root, err := readJSON(r)
	if err != nil {
		return instance{}, err
	}
	size := len(root)
	o, err := versioned(root, "instance")
	if err != nil {
		return instance{}, err
	}
	var in instance
	p := &in.problem
	p.Network.Vertices = need(o, "vertices", value.points)
	if o.err != nil && o.take("type").isString() {
		return instance{}, errors.New("this looks like GeoJSON, not an instance; give it as --network or --sites")
	}
	p.Network.Edges = need(o, "edges", listOf(readEdge, maxPositions))
	sites := need(o, "sites", listOf(func(v value) (value, error) { return v, nil }, maxFeatures))
	p.Geographic = optional(o, "geographic", value.boolean, false)
	p.Times = optional(o, "times", value.integer, 0)
	p.SkipUncoverable = optional(o, "skip_uncoverable", value.boolean, false)
	p.Movable = optional(o, "movable", value.boolean, false)
	p.MaxPieceLength = optional(o, "max_piece_length", value.number, 0)
	if o.refuseTypos(); o.err != nil {
		return instance{}, o.err
	}
	if err := in.readSites(o, sites); err != nil {
		return instance{}, err
	}
	reclaim(size)
	if err := p.Validate(); err != nil {
		return instance{}, err
	}
	return in, nil
}

// readSites reads the sites, and keeps the keys that are left in them and in the root.
func (in *instance) readSites(root *object, sites []value) error {
	var (
		o          object
		properties []property
		total      int
	)
	leftIn := func(o *object) *record {
		properties = properties[:0]
		for _, m := range o.members {
			properties = append(properties, m.property())
		}
		r := newRecord(properties, nil)
		return &r
	}
	in.extra, in.siteExtra = leftIn(root), make([]*record, len(sites))
	in.problem.Sites = slices.Grow(in.problem.Sites, len(sites))
	for j, v := range sites {
		site := readSite(o.open(v))
		if total += len(o.members); total > maxProperties {
			return errLimit(maxProperties, "properties")
		}
		if o.refuseTypos(); o.err != nil {
			return fmt.Errorf("%s: %w", siteName(site.ID, j), o.err)
		}
		// Nothing may point into the text, or it would stay in memory.
		site.ID, site.Use = strings.Clone(site.ID), cover.Use(strings.Clone(string(site.Use)))
		in.problem.Sites, in.siteExtra[j] = append(in.problem.Sites, site), leftIn(&o)
	}
	return nil
}

func siteName(id string, j int) string {
	if id == "" {
		return fmt.Sprintf("site %d", j)
	}
	return "site " + excerpt(id)
}

func readEdge(v value) (ends [2]int, err error) {
	n := 0
	for i, item := range v.items() {
		if n = i + 1; n > len(ends) || err != nil {
			break
		}
		ends[i], err = item.integer()
	}
	if !v.isList() || n != len(ends) || err != nil {
		return ends, v.isNot("a pair of vertex numbers")
	}
	return ends, nil
}

func readSite(o *object) cover.Site {
	site := cover.Site{
		ID:     optional(o, "id", value.label, ""),
		Center: need(o, "center", value.point),
		Radius: need(o, "radius", value.number),
		Cost:   optional(o, "cost", value.number, 1),
		Use:    cover.Use(optional(o, "use", value.label, "")),
		Region: optional(o, "box", readBox, nil),
	}
	if rings := optional(o, "polygon", listOf(value.points, maxPositions), nil); rings != nil {
		if site.Region != nil {
			o.fail(errors.New("has both a box and a polygon"))
		}
		site.Region = geom.Polygon{Rings: rings}
	}
	o.fail(checkRegion(site))
	return site
}

func readBox(v value) (geom.Region, error) {
	o := v.object()
	box := geom.Box{Min: need(o, "min", value.point), Max: need(o, "max", value.point)}
	return box, o.err
}

// checkRegion checks the form of a region, which Problem.Validate does only
// where the site moves.
func checkRegion(site cover.Site) error {
	switch region := site.Region.(type) {
	case geom.Box:
		if len(region.Min) != len(site.Center) || len(region.Max) != len(site.Center) {
			return fmt.Errorf("the corners of its box do not have the centre's %s", count(len(site.Center), "coordinate"))
		}
	case geom.Polygon:
		return region.Validate()
	}
	return nil
}

type instanceJSON struct {
	Version         int          `json:"version"`
	Geographic      bool         `json:"geographic,omitempty"`
	Times           int          `json:"times,omitempty"`
	SkipUncoverable bool         `json:"skip_uncoverable,omitempty"`
	Movable         bool         `json:"movable,omitempty"`
	MaxPieceLength  float64      `json:"max_piece_length,omitempty"`
	Vertices        []geom.Point `json:"vertices"`
	Edges           [][2]int     `json:"edges"`
	Sites           []siteJSON   `json:"sites"`
}

type siteJSON struct {
	ID      string         `json:"id,omitempty"`
	Center  geom.Point     `json:"center"`
	Radius  float64        `json:"radius"`
	Cost    float64        `json:"cost"`
	Use     cover.Use      `json:"use,omitempty"`
	Box     *boxJSON       `json:"box,omitempty"`
	Polygon [][]geom.Point `json:"polygon,omitempty"`
}

type boxJSON struct {
	Min geom.Point `json:"min"`
	Max geom.Point `json:"max"`
}

// WriteInstance writes a problem so that [ReadInstance] returns it whole. It
// refuses, before writing anything, what the format cannot hold: a site with a
// Shape, or a Region other than a [geom.Box] or a [geom.Polygon].
func WriteInstance(w io.Writer, p cover.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if len(p.Sites) > maxFeatures || max(len(p.Network.Vertices), len(p.Network.Edges)) > maxPositions {
		return fmt.Errorf("an instance holds at most %d sites, and %d vertices and edges", maxFeatures, maxPositions)
	}
	out := instanceJSON{formatVersion, p.Geographic, p.Times, p.SkipUncoverable, p.Movable, p.MaxPieceLength,
		orEmpty(p.Network.Vertices), orEmpty(p.Network.Edges), make([]siteJSON, len(p.Sites))}
	for j, site := range p.Sites {
		var err error
		if out.Sites[j], err = newSiteJSON(site); err != nil {
			return fmt.Errorf("%s: %w", siteName(site.ID, j), err)
		}
	}
	return writeJSON(w, out)
}

func newSiteJSON(site cover.Site) (siteJSON, error) {
	out := siteJSON{ID: site.ID, Center: site.Center, Radius: site.Radius, Cost: site.Cost, Use: site.Use}
	switch region := site.Region.(type) {
	case nil:
	case geom.Box:
		out.Box = &boxJSON{region.Min, region.Max}
	case geom.Polygon:
		out.Polygon = region.Rings
	default:
		return out, fmt.Errorf("an instance file cannot hold a region of type %T", region)
	}
	switch {
	case site.Shape != nil:
		return out, errors.New("an instance file cannot hold a shape")
	case !utf8.ValidString(site.ID):
		return out, errors.New("the id is not UTF-8")
	}
	return out, checkRegion(site)
}

// orEmpty makes a nil slice come out as [], not null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
