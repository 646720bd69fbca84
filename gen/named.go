package gen

import (
	"math"
	"strconv"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// Star returns the paper's instance whose matrix is the circulant C²₅. Five unit
// edges leave the origin 72° apart. Site j stands midway between the tips of
// edges j and j + 1, and reaches the origin. Each site costs 1: the relaxation
// has the value 5/2, and the optimum is 3.
func Star() cover.Problem {
	const rays = 5
	p := cover.Problem{Network: cover.Network{Vertices: []geom.Point{{0, 0}}}}
	for k := range rays {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / rays)
		p.Network.Vertices = append(p.Network.Vertices, geom.Point{cos, sin})
		p.Network.Edges = append(p.Network.Edges, [2]int{0, k + 1})
	}
	origin, tips := p.Network.Vertices[0], p.Network.Vertices[1:]
	for j := range rays {
		center := geom.Segment{A: tips[j], B: tips[(j+1)%rays]}.At(0.5)
		p.Sites = append(p.Sites, cover.Site{ID: "s" + strconv.Itoa(j), Center: center, Radius: center.Distance(origin), Cost: 1})
	}
	return p
}

// Square returns the paper's instance whose matrix is the circulant C³₈. The
// border of [0, 2]² is eight unit edges, and site j covers edges j − 1, j and
// j + 1. Each site costs 1: the relaxation has the value 8/3, and the optimum is 3.
func Square() cover.Problem {
	p := cover.Problem{Network: cover.Network{
		Vertices: []geom.Point{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}},
	}}
	centers := []geom.Point{{0.75, 0}, {1.25, 0}, {2, 0.75}, {2, 1.25}, {1.25, 2}, {0.75, 2}, {0, 1.25}, {0, 0.75}}
	for j, center := range centers {
		p.Network.Edges = append(p.Network.Edges, [2]int{j, (j + 1) % len(centers)})
		p.Sites = append(p.Sites, cover.Site{ID: "s" + strconv.Itoa(j), Center: center, Radius: 1.25, Cost: 1})
	}
	return p
}
