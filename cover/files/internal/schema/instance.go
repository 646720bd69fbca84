package schema

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/geom"
)

// An Instance is a problem with the keys that the format lacks.
type Instance struct {
	Problem   cover.Problem
	Extra     *feature.Record
	SiteExtra []*feature.Record
	// WantedVersion is the version that would give a meaning to some of the extra keys, or 0.
	WantedVersion int
}

// laterInstanceKeys are those that make an instance one of version 2.
type laterInstanceKeys struct {
	Continuous bool        `json:"continuous,omitempty"`
	Anywhere   bool        `json:"anywhere,omitempty"`
	Earth      cover.Earth `json:"earth,omitempty"`
	Budget     *float64    `json:"budget,omitempty"`
	Share      float64     `json:"share,omitempty"`
	FitRadius  bool        `json:"fit_radius,omitempty"`
	Weights    *[]float64  `json:"weights,omitempty"`
	flightKeys
}

func readLaterInstanceKeys(o *jsonscan.Object) laterInstanceKeys {
	return laterInstanceKeys{
		Continuous: jsonscan.Optional(o, "continuous", jsonscan.Value.Boolean, false),
		Anywhere:   jsonscan.Optional(o, "anywhere", jsonscan.Value.Boolean, false),
		Earth:      readEarthKey(o),
		Budget:     jsonscan.Optional(o, "budget", pointerTo(jsonscan.Value.Number), nil),
		Share:      jsonscan.Optional(o, "share", jsonscan.Value.Number, 0),
		FitRadius:  jsonscan.Optional(o, "fit_radius", jsonscan.Value.Boolean, false),
		Weights:    jsonscan.Optional(o, "weights", pointerTo(jsonscan.ListOf(jsonscan.Value.Number, limits.MaxPositions)), nil),
		flightKeys: readFlightKeys(o),
	}
}

// pointerTo makes a reader return a pointer, which tells a missing value from a zero one.
func pointerTo[T any](read func(jsonscan.Value) (T, error)) func(jsonscan.Value) (*T, error) {
	return func(v jsonscan.Value) (*T, error) {
		value, err := read(v)
		return &value, err
	}
}

// ReadInstance reads an instance, and validates its problem.
func ReadInstance(r io.Reader) (Instance, error) {
	root, err := readJSON(r, instanceAdvice)
	if err != nil {
		return Instance{}, err
	}
	size := len(root)
	file, err := versioned(root, "instance")
	if err != nil {
		return Instance{}, err
	}
	var in Instance
	o, p := file.Object, &in.Problem
	p.Network.Vertices = jsonscan.Need(o, "vertices", jsonscan.Value.Points)
	if o.Err != nil && o.Take("type").IsString() {
		return Instance{}, errors.New("this looks like GeoJSON, not an instance; give it as --network or --sites")
	}
	p.Network.Edges = jsonscan.Need(o, "edges", jsonscan.ListOf(readEdge, limits.MaxPositions))
	sites := jsonscan.Need(o, "sites", jsonscan.ListOf(func(v jsonscan.Value) (jsonscan.Value, error) { return v, nil }, limits.MaxFeatures))
	p.Geographic = jsonscan.Optional(o, "geographic", jsonscan.Value.Boolean, false)
	p.Times = jsonscan.Optional(o, "times", jsonscan.Value.Integer, 0)
	p.SkipUncoverable = jsonscan.Optional(o, "skip_uncoverable", jsonscan.Value.Boolean, false)
	p.Movable = jsonscan.Optional(o, "movable", jsonscan.Value.Boolean, false)
	p.MaxPieceLength = jsonscan.Optional(o, "max_piece_length", jsonscan.Value.Number, 0)
	sphere := takeSphere(o)
	later, ignored := laterKeys(file, readLaterInstanceKeys)
	p.Earth = cmp.Or(later.Earth, sphere)
	p.Continuous, p.Anywhere = later.Continuous, later.Anywhere
	if ignored {
		in.WantedVersion = laterKeysVersion
	}
	p.Budget, p.Share, p.FitRadius, p.Weights = later.Budget, later.Share, later.FitRadius, orNil(later.Weights)
	later.copyTo(p)
	norths, unknown := takeNorth(file, len(sites))
	p.NorthUnknown = unknown
	if o.RefuseTypos(); o.Err != nil {
		return Instance{}, o.Err
	}
	if err := in.readSites(o, sites); err != nil {
		return Instance{}, err
	}
	for j, north := range norths {
		p.Sites[j].North = north
	}
	limits.Reclaim(size)
	if err := p.Validate(); err != nil {
		return Instance{}, err
	}
	return in, nil
}

// readSites reads the sites, and keeps the keys that are left in them and in the root.
func (in *Instance) readSites(root *jsonscan.Object, sites []jsonscan.Value) error {
	var (
		o          jsonscan.Object
		properties []feature.Property
		total      int
	)
	leftIn := func(o *jsonscan.Object) *feature.Record {
		properties = properties[:0]
		for _, m := range o.Members {
			properties = append(properties, feature.MemberProperty(m))
		}
		r := feature.NewRecord(properties, nil)
		return &r
	}
	in.Extra, in.SiteExtra = leftIn(root), make([]*feature.Record, len(sites))
	in.Problem.Sites = slices.Grow(in.Problem.Sites, len(sites))
	for j, v := range sites {
		site := readSite(o.Open(v))
		if total += len(o.Members); total > limits.MaxProperties {
			return limits.Exceeded(limits.MaxProperties, "properties")
		}
		if o.RefuseTypos(); o.Err != nil {
			return fmt.Errorf("%s: %w", message.Site(site.ID, j), o.Err)
		}
		// Nothing may point into the text, or it would stay in memory.
		site.ID, site.Use = strings.Clone(site.ID), cover.Use(strings.Clone(string(site.Use)))
		in.Problem.Sites, in.SiteExtra[j] = append(in.Problem.Sites, site), leftIn(&o)
	}
	return nil
}

func readEdge(v jsonscan.Value) (ends [2]int, err error) {
	n := 0
	for i, item := range v.Items() {
		if n = i + 1; n > len(ends) || err != nil {
			break
		}
		ends[i], err = item.Integer()
	}
	if !v.IsList() || n != len(ends) || err != nil {
		return ends, v.IsNot("a pair of vertex numbers")
	}
	return ends, nil
}

func readSite(o *jsonscan.Object) cover.Site {
	site := cover.Site{
		ID:     jsonscan.Optional(o, "id", jsonscan.Value.Label, ""),
		Center: jsonscan.Need(o, "center", jsonscan.Value.Point),
		Radius: jsonscan.Need(o, "radius", jsonscan.Value.Number),
		Cost:   jsonscan.Optional(o, "cost", jsonscan.Value.Number, 1),
		Use:    cover.Use(jsonscan.Optional(o, "use", jsonscan.Value.Label, "")),
		Region: jsonscan.Optional(o, "box", readBox, nil),
	}
	if rings := jsonscan.Optional(o, "polygon", jsonscan.ListOf(jsonscan.Value.Points, limits.MaxPositions), nil); rings != nil {
		if site.Region != nil {
			o.Fail(errors.New("has both a box and a polygon"))
		}
		site.Region = geom.Polygon{Rings: rings}
	}
	o.Fail(checkRegion(site))
	return site
}

func readBox(v jsonscan.Value) (geom.Region, error) {
	o := v.Object()
	box := geom.Box{Min: jsonscan.Need(o, "min", jsonscan.Value.Point), Max: jsonscan.Need(o, "max", jsonscan.Value.Point)}
	return box, o.Err
}

// checkRegion checks the form of a region, which Problem.Validate does only
// where the site moves.
func checkRegion(site cover.Site) error {
	switch region := site.Region.(type) {
	case geom.Box:
		if len(region.Min) != len(site.Center) || len(region.Max) != len(site.Center) {
			return fmt.Errorf("the corners of its box do not have the centre's %s", message.Count(len(site.Center), "coordinate"))
		}
	case geom.Polygon:
		return region.Validate()
	}
	return nil
}

type instanceJSON struct {
	Version         int     `json:"version"`
	Geographic      bool    `json:"geographic,omitempty"`
	Times           int     `json:"times,omitempty"`
	SkipUncoverable bool    `json:"skip_uncoverable,omitempty"`
	Movable         bool    `json:"movable,omitempty"`
	MaxPieceLength  float64 `json:"max_piece_length,omitempty"`
	laterInstanceKeys
	Vertices []geom.Point `json:"vertices"`
	Edges    [][2]int     `json:"edges"`
	Sites    []siteJSON   `json:"sites"`
	North    any          `json:"true_north,omitempty"`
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
	if len(p.Sites) > limits.MaxFeatures || max(len(p.Network.Vertices), len(p.Network.Edges)) > limits.MaxPositions {
		return fmt.Errorf("an instance holds at most %d sites, and %d vertices and edges", limits.MaxFeatures, limits.MaxPositions)
	}
	flight, err := newFlightKeys(&p)
	if err != nil {
		return err
	}
	later := laterInstanceKeys{p.Continuous, p.Anywhere, laterEarth(p.Earth), p.Budget, p.Share, p.FitRadius, unlessNil(p.Weights), flight}
	out := instanceJSON{versionWith(later), p.Geographic, p.Times, p.SkipUncoverable, p.Movable, p.MaxPieceLength, later,
		orEmpty(p.Network.Vertices), orEmpty(p.Network.Edges), make([]siteJSON, len(p.Sites)), northJSON(&p)}
	out.Earth = p.Earth
	if len(p.Winds) > 0 && isTurned(&p) {
		out.Version = northVersion
	}
	for j, site := range p.Sites {
		if out.Sites[j], err = newSiteJSON(site); err != nil {
			return fmt.Errorf("%s: %w", message.Site(site.ID, j), err)
		}
	}
	return WriteJSON(w, out)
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
