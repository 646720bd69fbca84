package checker

import (
	"math/big"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/internal/geodesic"
)

// The margins, in metres, at which a computed distance is compared with a range. Such a distance errs
// by less than Noise. So a plan is judged on one side of 3 × Noise, and a row on the other.
const (
	planMargin = 2 * geodesic.Noise
	rowMargin  = 4 * geodesic.Noise
	// shortestPart is the length at which a part of an edge is no longer halved.
	shortestPart = planMargin / 2
)

// An earth is the sphere or the ellipsoid. A site's outer range is 3 × Noise longer than its
// radius × (1 + 1e-9), and its core is as much shorter.
type earth struct {
	*Instance
	index
	surface *geodesic.Earth
	places  []r3.Vector // of the sites
}

func newEarth(in *Instance) *earth {
	e := &earth{Instance: in, surface: geodesic.Named(in.Earth)}
	var centers [][]float64
	for j, site := range in.Sites {
		e.places = append(e.places, e.surface.Embed(site.Center[0], site.Center[1]))
		centers = append(centers, coordinates(e.places[j]))
	}
	e.index = newIndex(in, centers)
	return e
}

func coordinates(v r3.Vector) []float64 { return []float64{v.X, v.Y, v.Z} }

func (e *earth) line(edge int) geodesic.Line {
	a, b := e.Vertices[e.Edges[edge][0]], e.Vertices[e.Edges[edge][1]]
	return e.surface.Line(e.surface.Embed(a[0], a[1]), e.surface.Embed(b[0], b[1]))
}

// beyond returns by how much a place is out of a site's range.
func (e *earth) beyond(site int, place r3.Vector) float64 {
	return e.surface.Distance(e.places[site], place) - e.Sites[site].Radius*(1+1e-9)
}

func (e *earth) reaching(edge int, t *big.Rat) (outer []int, cores int) {
	share, _ := t.Float64()
	line := e.line(edge)
	at := line.At(share)
	for _, j := range e.near(coordinates(at), coordinates(at), 2*rowMargin) {
		beyond := e.beyond(j, at)
		if beyond <= rowMargin {
			outer = append(outer, j)
		}
		if beyond < -rowMargin {
			cores++
		}
	}
	return outer, cores
}

func (e *earth) covers(edge int, chosen []bool) bool {
	line := e.line(edge)
	from, to, bulge := line.Chord()
	var own, others []int
	for _, j := range e.near(coordinates(from), coordinates(to), bulge+2*rowMargin) {
		if chosen[j] {
			own = append(own, j)
		} else if e.Skips {
			others = append(others, j)
		}
	}
	return e.coversPart(&line, 0, 1, own, others)
}

// coversPart halves a part of a line until the same chosen sites reach both its ends, and so
// all of it, or no other site's core meets it.
func (e *earth) coversPart(line *geodesic.Line, from, to float64, own, others []int) bool {
	a := line.At(from)
	b := line.At(to)
	length := (to - from) * line.Length()
	whole := 0
	var partly, rivals []int
	for _, j := range own {
		first, last := e.beyond(j, a), e.beyond(j, b)
		if leastBetween(first, last, length) <= planMargin {
			partly = append(partly, j)
		}
		if max(first, last) <= planMargin {
			whole++
		}
		if whole == e.Times {
			return true
		}
	}
	for _, j := range others {
		if leastBetween(e.beyond(j, a), e.beyond(j, b), length) <= -planMargin {
			rivals = append(rivals, j)
		}
	}
	if e.Skips && rivals == nil {
		return true
	}
	middle := (from + to) / 2
	return length > shortestPart && e.coversPart(line, from, middle, partly, rivals) && e.coversPart(line, middle, to, partly, rivals)
}

// leastBetween returns the least that a distance can be on a line of some length, given what it is at
// the two ends. It changes no faster than the way along the line.
func leastBetween(first, last, length float64) float64 { return (first + last - length) / 2 }
