package cover

import (
	"context"
	"slices"

	"github.com/slscover/slscover/cover/structure"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// maxForestEntries is the size of model above which a test for forks is not cheap.
const maxForestEntries = 5_000_000

// A forest has a node for each vertex and each piece of some trees.
type forest struct {
	sites   [][]int32
	parents []int // an earlier node, or −1
	isPiece []bool
}

func (f *forest) add(sites []int32, parent int, isPiece bool) (node int) {
	f.sites, f.parents, f.isPiece = append(f.sites, sites), append(f.parents, parent), append(f.isPiece, isPiece)
	return len(f.sites) - 1
}

// solveForests tries the unsolved components as fork-free subtrees of the
// network's trees. That ignores the network's other parts, and all winds but the first, so a solution counts
// only if it covers every row of its component.
func (s *solver) solveForests(ctx context.Context, parts *partition) error {
	entries := 0
	for _, c := range parts.components {
		if c.solved.Status == structure.Declined {
			entries += sets.Size(c.Matrix.Rows)
		}
	}
	if entries == 0 || entries > maxForestEntries || s.mostTimes() > 1 {
		return nil
	}
	trees, edges := *s.Problem, s.Network.treeEdges()
	if len(edges) == 0 {
		return nil
	}
	if trees.Network.Edges, trees.Winds = slice.Pick(s.Network.Edges, edges), s.Winds[:min(1, len(s.Winds))]; s.Reach != nil {
		trees.Reach = slice.Pick(s.Reach, edges)
	}
	pieces, err := trees.pieces(ctx, 10*maxForestEntries)
	if err != nil {
		return ctx.Err() // if it is only too large, the search takes over
	}
	for k, problem := range newForest(trees.Network, pieces).problems(parts) {
		c := &parts.components[k]
		if problem.Parents == nil {
			continue
		}
		problem.Costs, problem.Matrix.Columns = c.Costs, c.Matrix.Columns
		solved, err := structure.Solve(ctx, problem, structure.Options{Only: structure.ForkFree})
		if err != nil {
			return err
		}
		isChosen := func(j int32) bool {
			_, chosen := slices.BinarySearch(solved.Columns, int(j))
			return chosen
		}
		if !slices.ContainsFunc(c.Matrix.Rows, func(row []int32) bool { return !slices.ContainsFunc(row, isChosen) }) {
			c.solved = solved
		}
	}
	return nil
}

// treeEdges returns the edges of the network's parts that have no cycle.
func (n Network) treeEdges() []int32 {
	ends := make([][]int32, len(n.Edges))
	for e, edge := range n.Edges {
		ends[e] = []int32{int32(edge[0]), int32(edge[1])}
	}
	count, partOf := sets.Components(ends, len(n.Vertices))
	excess := make([]int, count) // vertices less edges, which is 1 in a tree
	for _, part := range partOf {
		if part >= 0 {
			excess[part]++
		}
	}
	for _, edge := range n.Edges {
		if edge[0] != edge[1] {
			excess[partOf[edge[0]]]--
		}
	}
	return slices.DeleteFunc(slice.Sequence(len(n.Edges)), func(e int32) bool { return excess[partOf[n.Edges[e][0]]] != 1 })
}

// newForest roots each tree of a network without cycles.
func newForest(n Network, pieces []Piece) *forest {
	onEdge, incident := make([][]Piece, len(n.Edges)), make([][]int, len(n.Vertices))
	for _, piece := range pieces {
		onEdge[piece.Edge] = append(onEdge[piece.Edge], piece)
	}
	atVertex := make([][]int32, len(n.Vertices))
	for e, edge := range n.Edges {
		along := onEdge[e]
		if along[0].Span.Lo > 0 {
			slices.Reverse(along)
		}
		for k, end := range []Piece{along[0], along[len(along)-1]} {
			incident[edge[k]], atVertex[edge[k]] = append(incident[edge[k]], e), append(atVertex[edge[k]], end.Sites...)
		}
	}
	f, reached := &forest{}, make([]bool, len(n.Vertices))
	type visit struct{ vertex, parent int }
	for root := range n.Vertices {
		for stack := []visit{{root, -1}}; len(stack) > 0; {
			at := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; reached[at.vertex] {
				continue
			}
			reached[at.vertex] = true
			slices.Sort(atVertex[at.vertex])
			node := f.add(slices.Compact(atVertex[at.vertex]), at.parent, false)
			for _, e := range incident[at.vertex] {
				last, edge := node, n.Edges[e]
				if edge[0] != at.vertex {
					slices.Reverse(onEdge[e])
				}
				for _, piece := range onEdge[e] {
					last = f.add(piece.Sites, last, true)
				}
				stack, onEdge[e] = append(stack, visit{edge[0] + edge[1] - at.vertex, last}), nil
			}
		}
	}
	return f
}

// problems returns, for each unsolved component, the nodes that its sites cover.
// A piece has a demand there if no other site covers it.
func (f *forest) problems(parts *partition) []structure.Problem {
	type place struct{ component, node int }
	problems, rowOf := make([]structure.Problem, len(parts.components)), map[place]int{}
	for node, sites := range f.sites {
		for _, j := range sites {
			k := int(parts.of[j])
			if k < 0 || parts.components[k].solved.Status != structure.Declined {
				continue
			}
			p := &problems[k]
			row, known := rowOf[place{k, node}]
			if !known {
				parent, inside := rowOf[place{k, f.parents[node]}]
				if !inside {
					parent = -1
				}
				row = len(p.Parents)
				rowOf[place{k, node}] = row
				p.Parents, p.Demands, p.Matrix.Rows = append(p.Parents, parent), append(p.Demands, 0), append(p.Matrix.Rows, nil)
			}
			if p.Matrix.Rows[row] = append(p.Matrix.Rows[row], parts.columns[j]); f.isPiece[node] && len(p.Matrix.Rows[row]) == len(sites) {
				p.Demands[row] = 1
			}
		}
	}
	return problems
}
