// Package georef settles the coordinate system of a problem, brings each layer into it,
// and reads lengths in its unit.
package georef

import (
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/lonlat"
)

// A Frame is the coordinate system of a problem, with the unit of its lengths.
type Frame struct {
	// System is the one that the problem's coordinates are in.
	System crs.System
	// Unit is a short name such as "m". It is empty if unknown.
	Unit string
	// Geographic says that points are longitude and latitude.
	Geographic bool
	// Wording is that of the errors about what is read in the frame.
	Wording message.Wording
}

// WrittenSystem returns the system that an output file states. Plain x and y are stated
// too, with their unit, since they would otherwise be read back as degrees.
func (f Frame) WrittenSystem() crs.System {
	switch {
	case f.Geographic && !f.System.Geographic: // no file was read
		return crs.LonLat
	case f.System.Name == "" || isUnitless(f.System):
		return crs.PlanarIn(metresIn(f.Unit))
	}
	return f.System
}

// InRange brings a longitude within ±180.
func (f Frame) InRange(p geom.Point) geom.Point {
	if f.Geographic {
		return lonlat.Wrap(p)
	}
	return p
}

// Dimension returns the number of coordinates in a problem's points. It is 2 if there are none.
func Dimension(p *cover.Problem) int {
	switch {
	case len(p.Sites) > 0:
		return len(p.Sites[0].Center)
	case len(p.Network.Vertices) > 0:
		return len(p.Network.Vertices[0])
	}
	return 2
}
