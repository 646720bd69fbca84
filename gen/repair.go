package gen

import (
	"cmp"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// growth is the paper's factor on a radius in either repair.
const growth = 1.1

func segments(n cover.Network) []geom.Segment {
	all := make([]geom.Segment, len(n.Edges))
	for e, edge := range n.Edges {
		all[e] = geom.Segment{A: n.Vertices[edge[0]], B: n.Vertices[edge[1]]}
	}
	return all
}

func ball(site cover.Site) geom.Ball { return geom.Ball{Center: site.Center, Radius: site.Radius} }

// growUntilFeasible grows all radii together until every edge is covered.
func growUntilFeasible(p cover.Problem) {
	centers := make([]geom.Box, len(p.Sites))
	largest := 0.0
	for j, site := range p.Sites {
		centers[j] = geom.Box{Min: site.Center, Max: site.Center}
		largest = max(largest, site.Radius)
	}
	index := geom.NewIndex(centers)
	for _, s := range segments(p.Network) {
		// Where sites are dense, the nearest one spares a look at the thousands in reach.
		for !covers(p.Sites, index.Nearest(s.At(0.5), 1), s) && !covers(p.Sites, index.Along(nil, s, largest), s) {
			for j := range p.Sites {
				p.Sites[j].Radius *= growth
			}
			largest *= growth
		}
	}
}

// covers reports whether the listed sites cover all of s.
func covers(sites []cover.Site, listed []int, s geom.Segment) bool {
	var spans []geom.Span
	for _, j := range listed {
		if span := ball(sites[j]).Span(s); !span.Empty() {
			spans = append(spans, span)
		}
	}
	slices.SortFunc(spans, func(a, b geom.Span) int { return cmp.Compare(a.Lo, b.Lo) })
	coveredTo := 0.0
	for _, span := range spans {
		if span.Lo <= coveredTo {
			coveredTo = max(coveredTo, span.Hi)
		}
	}
	return coveredTo == 1
}

// growUntilUseful grows each radius on its own until it covers some of an edge.
func growUntilUseful(p cover.Problem) {
	edges := segments(p.Network)
	boxes := make([]geom.Box, len(edges))
	for e, s := range edges {
		boxes[e] = geom.Box{
			Min: geom.Point{min(s.A[0], s.B[0]), min(s.A[1], s.B[1])},
			Max: geom.Point{max(s.A[0], s.B[0]), max(s.A[1], s.B[1])},
		}
	}
	index := geom.NewIndex(boxes)
	for j := range p.Sites {
		site := &p.Sites[j]
		meets := func(e int) bool {
			span := ball(*site).Span(edges[e])
			return span.Lo < span.Hi
		}
		nearest := index.Nearest(site.Center, 1)[0]
		at := geom.Segment{A: site.Center, B: site.Center}
		for !meets(nearest) && !slices.ContainsFunc(index.Along(nil, at, site.Radius), meets) {
			site.Radius *= growth
		}
	}
}
