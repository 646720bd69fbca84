package files

import (
	"errors"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// joinNetworks joins the lines of all the layers at their equal points.
func joinNetworks(layers []*layer, geographic bool) (cover.Network, error) {
	most := 0
	for _, l := range layers {
		most += l.positions.len
	}
	b := networkBuilder{vertices: newIndex(most), edges: newIndex(most)}
	b.Vertices, b.Edges = make([]geom.Point, 0, most), make([][2]int, 0, most)
	for _, l := range layers {
		if err := b.addLayer(l); err != nil {
			return cover.Network{}, fmt.Errorf("%s: %w", l.path, err)
		}
		l.features, l.ends = pile[feature]{}, pile[pathEnd]{} // only its notes are still needed
	}
	network := cover.Network{Vertices: slices.Clip(b.Vertices), Edges: slices.Clip(b.Edges)}
	reclaim(most * bytesPerItem)
	if err := (cover.Problem{Network: network, Geographic: geographic}).Validate(); err != nil {
		return cover.Network{}, fmt.Errorf("%s: %w", pathsOf(layers), err)
	}
	return network, nil
}

type networkBuilder struct {
	cover.Network
	vertices, edges index
	// These count what the current layer repeats.
	repeatedEdges, repeatedPoints int
}

// addLayer adds the layer's lines or, if it has none, its points and outlines.
func (b *networkBuilder) addLayer(l *layer) error {
	c := l.census()
	switch l.skipped(c.empty, l.featureNoun(), "without coordinates"); {
	case c.lines > 0:
		l.skipped(c.points, "point", "beside the lines of the network")
		l.skipped(c.polygons, "polygon", "beside the lines of the network")
	case c.polygons > 0:
		l.note("has no lines, so the network is its %s and the outlines of its %s", count(c.points, "point"), count(c.polygons, "polygon"))
	case c.points > 0:
		l.note("has no lines, so the network is its %s", count(c.points, "point"))
	default:
		return errors.New("there are no lines, points or polygons to cover")
	}
	b.repeatedEdges, b.repeatedPoints = 0, 0
	for _, f := range l.features.all() {
		for p := range l.paths(f) {
			if p.kind == linePath || c.lines == 0 {
				b.addPath(l, p)
			}
		}
	}
	if b.repeatedEdges > 0 {
		l.note("merged %s, so that each stretch counts once", count(b.repeatedEdges, "repeated edge"))
	}
	if b.repeatedPoints > 0 {
		l.note("merged %s", count(b.repeatedPoints, "repeated point"))
	}
	return nil
}

// addPath appends the edges of a path. A line or a ring that never leaves its start is a point.
func (b *networkBuilder) addPath(l *layer, p path) {
	if p.kind == pointsPath {
		for i := p.from; i < p.to; i++ {
			v := b.vertex(l.point(i))
			b.addEdge(v, v)
		}
		return
	}
	first := b.vertex(l.point(p.from))
	last, moved := first, false
	for i := p.from + 1; i < p.to; i++ {
		if v := b.vertex(l.point(i)); v != last {
			b.addEdge(last, v)
			last, moved = v, true
		}
	}
	if !moved || p.kind != linePath && last != first {
		b.addEdge(last, first)
	}
}

func (b *networkBuilder) vertex(p geom.Point) int {
	v := place(b.vertices, [2]float64(p), len(b.Vertices), func(v int) [2]float64 { return [2]float64(b.Vertices[v]) })
	if v == len(b.Vertices) {
		b.Vertices = append(b.Vertices, p)
	}
	return v
}

// addEdge appends an edge, unless it is there in either direction.
func (b *networkBuilder) addEdge(u, v int) {
	ordered := func(e [2]int) [2]int { return [2]int{min(e[0], e[1]), max(e[0], e[1])} }
	switch e := place(b.edges, ordered([2]int{u, v}), len(b.Edges), func(e int) [2]int { return ordered(b.Edges[e]) }); {
	case e == len(b.Edges):
		b.Edges = append(b.Edges, [2]int{u, v})
	case u == v:
		b.repeatedPoints++
	default:
		b.repeatedEdges++
	}
}

// An index is a hash table, with linear probing, of places in a list. It holds
// no keys, and so takes a fifth of the memory of a map.
type index struct {
	seed  maphash.Seed
	slots []uint32 // a place plus 1, or 0
}

func newIndex(most int) index { return index{maphash.MakeSeed(), make([]uint32, 2*most+1)} }

// place returns that of a key in the list. A new key is given the place next.
func place[K comparable](x index, key K, next int, keyAt func(int) K) int {
	size := uint64(len(x.slots))
	for i := maphash.Comparable(x.seed, key) % size; ; i = (i + 1) % size {
		if x.slots[i] == 0 {
			x.slots[i] = uint32(next + 1)
			return next
		}
		if at := int(x.slots[i] - 1); keyAt(at) == key {
			return at
		}
	}
}
