package structure

import (
	"context"
	"slices"

	"github.com/slscover/slscover/internal/sets"
)

// solveBipartite solves a vertex cover of a bipartite graph, whose vertices are
// the columns and whose edges are the rows. The dual puts a flow on each edge,
// with no more at a vertex than its cost. Once that flow is greatest, the cover is
// the left vertices that no spare cost can reach, and the right ones that it can.
func solveBipartite(ctx context.Context, p *Problem) []bool {
	rows := p.neededRows()
	if slices.ContainsFunc(rows, func(row []int32) bool { return len(row) > 2 }) {
		return nil
	}
	chosen := make([]bool, p.Matrix.Columns)
	for _, row := range rows {
		if len(row) == 1 {
			chosen[row[0]] = true
		}
	}
	edges := slices.DeleteFunc(slices.Clone(rows), func(row []int32) bool { return chosen[row[0]] || chosen[row[len(row)-1]] })
	n := newNetwork(edges, p)
	if !n.colour() {
		return nil
	}
	for n.layer() {
		if !n.saturate(ctx) {
			return nil
		}
	}
	for v, arcs := range n.arcs {
		if len(arcs) > 0 {
			chosen[v] = n.left[v] == (n.level[v] == unvisited)
		}
	}
	return chosen
}

// A network carries flow from the left vertices to the right ones, by Dinic's
// method. An edge takes any amount rightwards, and its present flow leftwards.
type network struct {
	arcs  [][]arc
	left  []bool
	spare []float64 // each vertex's cost, less its edges' flow
	flow  []float64
	level []int32 // distance from the left vertices with some to spare
	tried []int32 // how many of a vertex's arcs lead nowhere in this layering
	queue []int32
}

type arc struct{ to, edge int32 }

const unvisited = -1

func newNetwork(edges [][]int32, p *Problem) *network {
	count := p.Matrix.Columns
	n := &network{arcs: make([][]arc, count), left: make([]bool, count), spare: make([]float64, count),
		flow: make([]float64, len(edges)), level: make([]int32, count), tried: make([]int32, count)}
	all := make([]arc, 0, 2*len(edges))
	for v, incident := range sets.Transpose(edges, count) {
		for _, e := range incident {
			all = append(all, arc{edges[e][0] + edges[e][1] - int32(v), e})
		}
		n.arcs[v] = all[len(all)-len(incident):]
		n.spare[v] = p.Cost(v)
	}
	return n
}

// colour gives each vertex its side, and reports whether every edge joins the two.
func (n *network) colour() bool {
	seen := make([]bool, len(n.arcs))
	for root := range n.arcs {
		if seen[root] {
			continue
		}
		seen[root] = true
		n.queue = append(n.queue[:0], int32(root))
		for k := 0; k < len(n.queue); k++ {
			v := n.queue[k]
			for _, a := range n.arcs[v] {
				if !seen[a.to] {
					seen[a.to] = true
					n.left[a.to] = !n.left[v]
					n.queue = append(n.queue, a.to)
				} else if n.left[a.to] == n.left[v] {
					return false
				}
			}
		}
	}
	return true
}

func (n *network) open(from int32, a arc) bool { return n.left[from] || n.flow[a.edge] > 0 }
func (n *network) absorbs(v int32) bool        { return !n.left[v] && n.spare[v] > 0 }

// layer sets the levels, and reports whether more flow can be sent. It goes on
// past the nearest right vertex with room, so that one layering serves many.
func (n *network) layer() (more bool) {
	n.queue = n.queue[:0]
	clear(n.tried)
	for v := range n.level {
		n.level[v] = unvisited
		if n.left[v] && n.spare[v] > 0 {
			n.level[v] = 0
			n.queue = append(n.queue, int32(v))
		}
	}
	for k := 0; k < len(n.queue); k++ {
		v := n.queue[k]
		more = more || n.absorbs(v)
		for _, a := range n.arcs[v] {
			if n.level[a.to] == unvisited && n.open(v, a) {
				n.level[a.to] = n.level[v] + 1
				n.queue = append(n.queue, a.to)
			}
		}
	}
	return more
}

// saturate sends flow along rising levels until no such path is left. It
// reports false if ctx ends.
func (n *network) saturate(ctx context.Context) bool {
	var path []arc
	for _, source := range n.queue {
		if n.level[source] > 0 {
			break
		}
		for n.spare[source] > 0 {
			if ctx.Err() != nil {
				return false
			}
			path = n.findPath(append(path[:0], arc{to: source}))
			if len(path) == 0 {
				break
			}
			n.augment(path)
		}
	}
	return true
}

// findPath extends a path to a right vertex with room, or else empties it.
func (n *network) findPath(path []arc) []arc {
	for len(path) > 0 {
		v := path[len(path)-1].to
		if n.absorbs(v) {
			break
		}
		if int(n.tried[v]) == len(n.arcs[v]) {
			n.level[v], path = unvisited, path[:len(path)-1]
		} else if a := n.arcs[v][n.tried[v]]; n.level[a.to] == n.level[v]+1 && n.open(v, a) {
			path = append(path, a)
		} else {
			n.tried[v]++
		}
	}
	return path
}

// augment sends all that the path takes. The tightest step ends at exactly 0,
// so the method ends without a tolerance.
func (n *network) augment(path []arc) {
	source, sink := path[0].to, path[len(path)-1].to
	amount := min(n.spare[source], n.spare[sink])
	for k := 2; k < len(path); k += 2 {
		amount = min(amount, n.flow[path[k].edge])
	}
	n.spare[source] -= amount
	n.spare[sink] -= amount
	for _, a := range path[1:] {
		n.flow[a.edge] += amount
		amount = -amount
	}
}
