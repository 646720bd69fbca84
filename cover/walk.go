package cover

// A step is an edge within a walk over the whole network.
type step struct {
	edge      int
	reversed  bool // walked from its second vertex to its first
	continues bool // it starts where the step before ended
}

// walk lists every edge once, chained into long trails. Neighbouring rows then
// share most of their sites, which the simplex and row dominance both exploit.
// Trails start at vertices of odd degree first, so a path is one trail.
func (n Network) walk() []step {
	// The edges at v are incident[next[v]:end[v]].
	end := make([]int, len(n.Vertices))
	for _, edge := range n.Edges {
		end[edge[0]]++
		end[edge[1]]++
	}
	odd, next, total := make([]bool, len(end)), make([]int, len(end)), 0
	for v, degree := range end {
		odd[v], next[v], end[v] = degree%2 == 1, total, total
		total += degree
	}
	incident := make([]int, total)
	for e, edge := range n.Edges {
		for _, v := range edge {
			incident[end[v]] = e
			end[v]++
		}
	}
	steps, walked := make([]step, 0, len(n.Edges)), make([]bool, len(n.Edges))
	trail := func(v int) (last int) {
		for continues := false; next[v] < end[v]; {
			e := incident[next[v]]
			if next[v]++; walked[e] {
				continue
			}
			edge := n.Edges[e]
			steps = append(steps, step{e, edge[0] != v, continues})
			walked[e], continues, v = true, true, edge[0]+edge[1]-v
		}
		return v
	}
	for v := range odd {
		if odd[v] {
			odd[trail(v)] = false
		}
	}
	for v := range odd {
		trail(v)
	}
	return steps
}
