package demand

import (
	"slices"

	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// A Step is an edge within a walk over the whole network.
type Step struct {
	Edge      int
	Reversed  bool // it is walked from its second vertex to its first
	Continues bool // it starts where the step before ended
}

// Walk lists every edge once, chained into long trails. Neighbouring rows then
// share most of their sites, which the simplex and row dominance both exploit.
// Trails start at vertices of odd degree first, so a path is one trail.
func (d *Demand) Walk() []Step {
	w := newWalker(d)
	isOdd := make([]bool, len(d.Vertices))
	for v := range isOdd {
		isOdd[v] = (w.end[v]-w.next[v])%2 == 1
	}
	for v := range isOdd {
		if isOdd[v] {
			isOdd[w.trail(v)] = false
		}
	}
	for v := range d.Vertices {
		w.trail(v)
	}
	return w.steps
}

// A walker makes a walk. The edges at vertex v that it has yet to look at are incident[next[v]:end[v]].
type walker struct {
	edges               [][2]int
	incident, next, end []int
	walked              []bool
	steps               []Step
}

func newWalker(d *Demand) *walker {
	w := &walker{edges: d.Edges, walked: make([]bool, len(d.Edges)), steps: make([]Step, 0, len(d.Edges))}
	w.next = make([]int, len(d.Vertices))
	for _, edge := range d.Edges {
		w.next[edge[0]]++
		w.next[edge[1]]++
	}
	total := 0
	for v, degree := range w.next {
		w.next[v] = total
		total += degree
	}
	w.incident, w.end = make([]int, total), slices.Clone(w.next)
	for e, edge := range d.Edges {
		for _, v := range edge {
			w.incident[w.end[v]] = e
			w.end[v]++
		}
	}
	return w
}

// trail walks from a vertex until it is stuck, and returns where that is.
func (w *walker) trail(v int) (last int) {
	continues := false
	for w.next[v] < w.end[v] {
		e := w.incident[w.next[v]]
		w.next[v]++
		if w.walked[e] {
			continue
		}
		edge := w.edges[e]
		w.steps = append(w.steps, Step{e, edge[0] != v, continues})
		w.walked[e] = true
		continues = true
		v = edge[0] + edge[1] - v
	}
	return v
}

// TreeEdges returns the edges of the network's parts that have no cycle.
func (d *Demand) TreeEdges() []int32 {
	ends := make([][]int32, len(d.Edges))
	for e, edge := range d.Edges {
		ends[e] = []int32{int32(edge[0]), int32(edge[1])}
	}
	count, partOf := sets.Components(ends, len(d.Vertices))
	excess := make([]int, count) // vertices less edges, which is 1 in a tree
	for _, part := range partOf {
		if part >= 0 {
			excess[part]++
		}
	}
	for _, edge := range d.Edges {
		if edge[0] != edge[1] {
			excess[partOf[edge[0]]]--
		}
	}
	return slices.DeleteFunc(slice.Sequence(len(d.Edges)), func(e int32) bool { return excess[partOf[d.Edges[e][0]]] != 1 })
}
