package surface

import (
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// Discs is a list of discs on one surface. A disc is all that lies within some distance of its centre.
type Discs struct {
	surface Surface
	balls   []geom.Ball     // in the plane
	caps    []geom.Cap      // on the sphere
	discs   []geodesic.Disc // on the ellipsoid
}

// NewDiscs returns room for so many discs.
func (s Surface) NewDiscs(count int) Discs {
	switch s {
	case Sphere:
		return Discs{surface: s, caps: make([]geom.Cap, count)}
	case Ellipsoid:
		return Discs{surface: s, discs: make([]geodesic.Disc, count)}
	default:
		return Discs{surface: s, balls: make([]geom.Ball, count)}
	}
}

// Set replaces disc k.
func (d *Discs) Set(k int, center geom.Point, radius float64) {
	switch d.surface {
	case Sphere:
		d.caps[k] = geom.NewCap(center, radius)
	case Ellipsoid:
		d.discs[k] = geodesic.WGS84.Disc(embed(center), radius)
	default:
		d.balls[k] = geom.Ball{Center: center, Radius: radius}
	}
}

// Span returns the part of a path that lies in disc k.
func (d *Discs) Span(k int, path *Path) geom.Span {
	switch d.surface {
	case Sphere:
		return d.caps[k].Span(path.arc)
	case Ellipsoid:
		lo, hi := d.discs[k].Span(path.line)
		return geom.Span{Lo: lo, Hi: hi}
	default:
		return d.balls[k].Span(path.Ends)
	}
}

// Ball returns one that holds disc k, in the space of [Surface.InSpace]. It has the disc's centre, and in
// the plane it is the disc.
func (d *Discs) Ball(k int) geom.Ball {
	switch d.surface {
	case Sphere:
		return d.caps[k].Ball()
	case Ellipsoid:
		center, chord := d.discs[k].Ball()
		return geom.Ball{Center: asPoint(center), Radius: chord}
	default:
		return d.balls[k]
	}
}
