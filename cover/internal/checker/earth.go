package checker

import (
	"math/big"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/internal/geodesic"
)

// Margin is four times the error of a distance on the Earth, in metres. A row must have each site
// that comes within this of reaching its point, and a plan may miss a point by twice this.
const Margin = 4 * geodesic.Noise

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

func (e *earth) reach(edge int, t *big.Rat) (may []int, surely int) {
	share, _ := t.Float64()
	line := e.line(edge)
	at := line.At(share)
	for _, j := range e.near(coordinates(at), coordinates(at), 2*Margin) {
		if beyond := e.beyond(j, at); beyond <= Margin {
			if may = append(may, j); beyond < -Margin {
				surely++
			}
		}
	}
	return may, surely
}

func (e *earth) covers(edge int, chosen []bool) bool {
	line := e.line(edge)
	from, to, bulge := line.Chord()
	var own, others []int
	for _, j := range e.near(coordinates(from), coordinates(to), bulge+2*Margin) {
		if chosen[j] {
			own = append(own, j)
		} else if e.Skips {
			others = append(others, j)
		}
	}
	return e.coversPart(&line, 0, 1, own, others)
}

// coversPart halves a part of a line until the same chosen sites reach both its ends, and so
// all of it, or no other site reaches any of it.
func (e *earth) coversPart(line *geodesic.Line, from, to float64, own, others []int) bool {
	a, b, length, whole := line.At(from), line.At(to), (to-from)*line.Length(), 0
	var partly, rivals []int
	for _, j := range own {
		// A distance changes no faster than the way along the line.
		first, last := e.beyond(j, a), e.beyond(j, b)
		if first+last-length <= 4*Margin {
			partly = append(partly, j)
		}
		if max(first, last) <= 2*Margin {
			if whole++; whole == e.Times {
				return true
			}
		}
	}
	for _, j := range others {
		if e.beyond(j, a)+e.beyond(j, b)-length <= -2*Margin {
			rivals = append(rivals, j)
		}
	}
	if e.Skips && rivals == nil {
		return true
	}
	middle := (from + to) / 2
	return length > Margin/2 && e.coversPart(line, from, middle, partly, rivals) && e.coversPart(line, middle, to, partly, rivals)
}
