package gen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/gen/internal/delaunay"
	"github.com/slscover/slscover/geom"
)

// network joins points by their minimum spanning tree and their inner Delaunay edges.
func network(points [][2]float64) cover.Network {
	var n cover.Network
	for _, p := range points {
		n.Vertices = append(n.Vertices, geom.Point{p[0], p[1]})
	}
	if len(points) == 1 {
		n.Edges = [][2]int{{0, 0}}
		return n
	}
	// The tree lies within the triangulation. A path through all points keeps
	// the graph connected where there are no triangles.
	graph := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	link := func(a, b int) {
		graph.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(a), T: simple.Node(b), W: n.Vertices[a].Distance(n.Vertices[b])})
	}
	for _, t := range delaunay.Triangulate(points) {
		for k, a := range t {
			b := t[(k+1)%3]
			if graph.HasEdgeBetween(int64(a), int64(b)) { // its second triangle
				n.Edges = append(n.Edges, [2]int{min(a, b), max(a, b)})
			}
			link(a, b)
		}
	}
	for i := 1; i < len(points); i++ {
		link(i-1, i)
	}
	tree := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	path.Kruskal(tree, graph)
	for edges := tree.Edges(); edges.Next(); {
		a, b := int(edges.Edge().From().ID()), int(edges.Edge().To().ID())
		n.Edges = append(n.Edges, [2]int{min(a, b), max(a, b)})
	}
	slices.SortFunc(n.Edges, func(e, f [2]int) int { return slices.Compare(e[:], f[:]) })
	n.Edges = slices.Compact(n.Edges)
	return n
}
