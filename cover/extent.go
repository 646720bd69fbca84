package cover

import "slices"

// Points counts the lone points of a network: the edges whose two ends are at one place.
func (n Network) Points() (count int) {
	for _, edge := range n.Edges {
		isValid := min(edge[0], edge[1]) >= 0 && max(edge[0], edge[1]) < len(n.Vertices)
		if isValid && slices.Equal(n.Vertices[edge[0]], n.Vertices[edge[1]]) {
			count++
		}
	}
	return count
}

// An extent is how much of the network some part of it holds.
type extent struct {
	length float64
	points int
	weight float64 // 0 unless the problem has Weights
}

// extentOf returns that of a whole edge of the given length.
func (p *Problem) extentOf(e int, length float64) extent {
	edge := extent{length: length}
	if length == 0 {
		edge.points = 1
	}
	if p.Weights != nil {
		edge.weight = p.edgeWeight(e, length)
	}
	return edge
}

// add adds a share of an edge. Of a point, that is all or nothing.
func (x *extent) add(share float64, edge extent) {
	x.length += share * edge.length
	x.weight += share * edge.weight
	if share > 0 {
		x.points += edge.points
	}
}

// setCovers records what a site has in range, and the part of it that no other chosen site has.
func (c *Choice) setCovers(inRange, alone extent) {
	c.Covers, c.Points, c.Weight = inRange.length, inRange.points, inRange.weight
	c.CoversAlone, c.PointsAlone, c.WeightAlone = alone.length, alone.points, alone.weight
}
