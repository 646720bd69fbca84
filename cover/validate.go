package cover

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

const (
	// maxMagnitude keeps squares of lengths and sums of costs far from overflow,
	// and its inverse keeps squares of radii from underflow.
	maxMagnitude = 1e100
	// maxLongitude allows a route that is written past the antimeridian.
	maxLongitude = 360
	// maxArcLength, in metres, is a kilometre short of half the Earth's
	// circumference. Between opposite points there is no one shortest path.
	maxArcLength = math.Pi*geom.EarthRadius - 1000
	// regionSlack is the share of a coordinate by which rounding may put a centre
	// outside its region: a few units in the last place.
	regionSlack = 1e-15
)

// Validate returns an error that names the first malformed item, if there is one.
func (p Problem) Validate() error {
	if p.Times < 0 {
		return fmt.Errorf("times is %d, less than 0", p.Times)
	}
	if !(p.MaxPieceLength >= 0) {
		return fmt.Errorf("the greatest piece length is %g, not at least 0", p.MaxPieceLength)
	}
	if err := p.validateEarth(); err != nil {
		return err
	}
	dim := p.dimension()
	if err := p.validateContinuous(dim); err != nil {
		return err
	}
	if err := p.validateNetwork(dim); err != nil {
		return err
	}
	seen := make(map[string]int, len(p.Sites))
	for j, site := range p.Sites {
		if err := p.validateSite(j, dim); err != nil {
			return fmt.Errorf("%s: %w", p.siteName(j), err)
		}
		if first, repeated := seen[site.ID]; repeated && site.ID != "" {
			return fmt.Errorf("%s: the id is repeated, by sites %d and %d", p.siteName(j), first, j)
		}
		seen[site.ID] = j
	}
	return cmp.Or(p.validateFlight(dim), p.validateLimits())
}

// validateContinuous refuses what Continuous and Anywhere do not combine with.
func (p *Problem) validateContinuous(dim int) error {
	switch {
	case !p.continuous():
	case p.MaxPieceLength > 0:
		return fmt.Errorf("%s has no pieces, so it takes no greatest piece length", p.continuousName())
	case dim != 2:
		return fmt.Errorf("%s needs 2 dimensions, not %d", p.continuousName(), dim)
	}
	return nil
}

// continuousName names the option that makes the problem continuous, for an error.
func (p *Problem) continuousName() string {
	if p.Anywhere {
		return `the option "anywhere"`
	}
	return `the option "continuous"`
}

// dimension returns the number of coordinates that every point must have.
func (p *Problem) dimension() int {
	switch {
	case p.Geographic:
		return 2
	case len(p.Network.Vertices) > 0:
		return len(p.Network.Vertices[0])
	case len(p.Sites) > 0:
		return len(p.Sites[0].Center)
	}
	return 2
}

func (p *Problem) validateNetwork(dim int) error {
	vertices := p.Network.Vertices
	for i, v := range vertices {
		if err := p.validatePoint(v, dim); err != nil {
			return fmt.Errorf("vertex %d %w", i, err)
		}
	}
	for e, edge := range p.Network.Edges {
		for _, v := range edge {
			if v < 0 || v >= len(vertices) {
				return fmt.Errorf("edge %d: vertex %d is not among the network's %d", e, v, len(vertices))
			}
		}
		if p.areOpposite(vertices[edge[0]], vertices[edge[1]]) {
			return fmt.Errorf("edge %d: its ends are on opposite sides of the Earth; add a vertex between them", e)
		}
	}
	return nil
}

// validatePoint returns an error that reads on from the point's name.
func (p *Problem) validatePoint(point geom.Point, dim int) error {
	if len(point) == 0 {
		return errors.New("has no coordinates")
	}
	if len(point) != dim {
		return fmt.Errorf("has %d coordinates, not %d", len(point), dim)
	}
	for _, x := range point {
		if !(math.Abs(x) <= maxMagnitude) {
			return fmt.Errorf("has the coordinate %g, not a number within ±%g", x, maxMagnitude)
		}
	}
	if p.Geographic && (math.Abs(point[0]) > maxLongitude || math.Abs(point[1]) > 90) {
		return fmt.Errorf("is (%g, %g), not a longitude and a latitude", point[0], point[1])
	}
	return nil
}

func (p *Problem) validateSite(j, dim int) error {
	site := &p.Sites[j]
	if err := p.validatePoint(site.Center, dim); err != nil {
		return fmt.Errorf("centre %w", err)
	}
	switch {
	case math.IsNaN(site.Radius):
		return errors.New("radius is NaN")
	case site.Radius <= 0:
		return fmt.Errorf("radius is %g, not above 0", site.Radius)
	case site.Radius < 1/maxMagnitude || site.Radius > maxMagnitude:
		return fmt.Errorf("radius is %g, not from %g to %g", site.Radius, 1/maxMagnitude, maxMagnitude)
	case p.onEllipsoid() && site.Radius > geodesic.MaxRadius:
		return fmt.Errorf("radius is %g m, more than the limit of %d km on %s", site.Radius, geodesic.MaxRadius/1000, WGS84)
	case p.Geographic && site.Radius > geom.MaxCapRadius:
		return fmt.Errorf("radius is %g m, more than the limit of %d km", site.Radius, geom.MaxCapRadius/1000)
	case !(site.Cost >= 0 && site.Cost <= maxMagnitude):
		return fmt.Errorf("cost is %g, not from 0 to %g", site.Cost, maxMagnitude)
	case site.Use != Optional && site.Use != Keep && site.Use != Exclude:
		return fmt.Errorf("use is %q, not empty, %q or %q", site.Use, Keep, Exclude)
	case site.Shape != nil:
		return p.validateShape(j, dim)
	case p.moves(j) && site.Region != nil:
		return p.validateRegion(j, dim)
	}
	return nil
}

func (p *Problem) validateShape(j, dim int) error {
	shape := p.Sites[j].Shape
	if p.Geographic || p.moves(j) {
		return errors.New("a site with a shape must be fixed, and cannot be geographic")
	}
	if err := p.validateBounds(shape, dim); err != nil {
		return fmt.Errorf("shape: %w", err)
	}
	if origin := make(geom.Point, dim); shape.Span(geom.Segment{A: origin, B: origin}).Empty() {
		return errors.New("shape does not hold the origin, which stands for the site's centre")
	}
	return nil
}

func (p *Problem) validateRegion(j, dim int) error {
	if err := p.validateBounds(p.Sites[j].Region, dim); err != nil {
		return fmt.Errorf("region: %w", err)
	}
	if !p.inRegion(j, p.Sites[j].Center) {
		return errors.New("centre is outside its region")
	}
	return nil
}

type bounded interface{ Bounds() geom.Box }

// validateBounds checks a shape or a region, which may know how to check itself.
func (p *Problem) validateBounds(set bounded, dim int) error {
	if checked, ok := set.(interface{ Validate() error }); ok {
		if err := checked.Validate(); err != nil {
			return err
		}
	}
	box := set.Bounds()
	for _, corner := range []geom.Point{box.Min, box.Max} {
		if err := p.validatePoint(corner, dim); err != nil {
			return fmt.Errorf("a corner %w", err)
		}
	}
	for i := range box.Min {
		if box.Min[i] > box.Max[i] {
			return fmt.Errorf("min %g is above max %g", box.Min[i], box.Max[i])
		}
	}
	return nil
}

// inRegion reports whether site j may stand at the point, up to rounding.
func (p *Problem) inRegion(j int, at geom.Point) bool {
	if p.Sites[j].Region == nil {
		return true
	}
	slack := Tolerance * p.Sites[j].Radius
	if p.Geographic {
		slack *= 180 / (math.Pi * geom.EarthRadius)
	}
	for _, x := range at {
		slack += regionSlack * math.Abs(x)
	}
	return p.Sites[j].Region.Nearest(at).Distance(at) <= slack
}
