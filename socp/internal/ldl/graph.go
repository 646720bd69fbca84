package ldl

// A graph lists the neighbours of each node of a symmetric pattern, without
// loops or repeats.
type graph [][]int32

func newGraph(n int, entries []Entry) graph {
	degree := make([]int32, n)
	total := 0
	for _, e := range entries {
		if e.Row != e.Col {
			degree[e.Row]++
			degree[e.Col]++
			total += 2
		}
	}
	g, store := make(graph, n), make([]int32, total)
	for i, d := range degree {
		g[i], store = store[:0:d], store[d:]
	}
	for _, e := range entries {
		if e.Row != e.Col {
			g[e.Row] = append(g[e.Row], e.Col)
			g[e.Col] = append(g[e.Col], e.Row)
		}
	}
	seenBy := filled(n, none)
	for i, list := range g {
		g[i] = list[:0]
		for _, j := range list {
			if seenBy[j] != int32(i) {
				seenBy[j] = int32(i)
				g[i] = append(g[i], j)
			}
		}
	}
	return g
}

// earlier returns the graph renumbered so that node order[k] becomes k, keeping
// only the neighbours numbered below each node.
func (g graph) earlier(order []int32) graph {
	position := inverse(order)
	total := 0
	for _, list := range g {
		total += len(list)
	}
	h, store := make(graph, len(g)), make([]int32, 0, total/2)
	for k, i := range order {
		start := len(store)
		for _, j := range g[i] {
			if position[j] < int32(k) {
				store = append(store, position[j])
			}
		}
		h[k] = store[start:]
	}
	return h
}

// none stands for no node.
const none int32 = -1

func filled(n int, value int32) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = value
	}
	return s
}

func inverse(order []int32) []int32 {
	position := make([]int32, len(order))
	for k, i := range order {
		position[i] = int32(k)
	}
	return position
}
