package geom

import (
	"math"
	"slices"
)

// An Index finds, among many boxes, those near a segment or a point. It is a
// tree of bounding boxes, split at the median of the widest coordinate. It never
// changes, and is safe for concurrent use.
type Index struct {
	dim   int
	order []int     // the boxes' numbers, as the leaves hold them
	items []float64 // each box's Min then Max, in that order
	nodes []float64 // likewise for the nodes; node k has the children 2k+1 and 2k+2
}

// leafSize balances the depth of the tree against the boxes tested at a leaf.
const leafSize = 8

// NewIndex indexes the boxes, in O(n log n) time.
func NewIndex(boxes []Box) *Index {
	if len(boxes) == 0 {
		return &Index{}
	}
	x := &Index{dim: len(boxes[0].Min), order: make([]int, len(boxes))}
	x.items = make([]float64, 0, 2*x.dim*len(boxes))
	for i, b := range boxes {
		x.order[i] = i
		x.items = append(append(x.items, b.Min...), b.Max...)
	}
	leaves := 1
	for leaves*leafSize < len(boxes) {
		leaves *= 2
	}
	x.nodes = make([]float64, 2*x.dim*2*leaves)
	x.build(x.root())
	return x
}

// A subtree is a node with its range of items.
type subtree struct{ node, from, to int }

func (x *Index) root() subtree { return subtree{0, 0, len(x.order)} }
func (t subtree) leaf() bool   { return t.to-t.from <= leafSize }

func (t subtree) children() (left, right subtree) {
	mid := (t.from + t.to) / 2
	return subtree{2*t.node + 1, t.from, mid}, subtree{2*t.node + 2, mid, t.to}
}

func (x *Index) box(all []float64, i int) (lo, hi []float64) {
	both := all[2*x.dim*i : 2*x.dim*(i+1)]
	return both[:x.dim], both[x.dim:]
}

func (x *Index) build(t subtree) {
	lo, hi := x.box(x.nodes, t.node)
	axis := 0
	for k := range lo {
		least, most := math.Inf(1), math.Inf(-1)
		for at := 2*x.dim*t.from + k; at < 2*x.dim*t.to; at += 2 * x.dim {
			least, most = min(least, x.items[at]), max(most, x.items[at+x.dim])
		}
		lo[k], hi[k] = least, most
		if most-least > hi[axis]-lo[axis] {
			axis = k
		}
	}
	if t.leaf() {
		return
	}
	left, right := t.children()
	x.partition(t.from, t.to-1, right.from, axis)
	x.build(left)
	x.build(right)
}

// partition puts the item of the given rank along the axis in its place among
// the items lo to hi, with the lesser ones before it.
func (x *Index) partition(lo, hi, rank, axis int) {
	key := func(i int) float64 { return x.items[2*x.dim*i+axis] + x.items[2*x.dim*i+x.dim+axis] }
	for lo < hi {
		pivot := key(rank)
		i := lo
		j := hi
		for i <= j {
			for key(i) < pivot {
				i++
			}
			for key(j) > pivot {
				j--
			}
			if i <= j {
				x.swap(i, j)
				i, j = i+1, j-1
			}
		}
		if j < rank {
			lo = i
		}
		if rank < i {
			hi = j
		}
	}
}

func (x *Index) swap(i, j int) {
	x.order[i], x.order[j] = x.order[j], x.order[i]
	a, b := x.items[2*x.dim*i:][:2*x.dim], x.items[2*x.dim*j:][:2*x.dim]
	for k := range a {
		a[k], b[k] = b[k], a[k]
	}
}

// Along appends to found the numbers of the boxes that s meets once they are
// grown by pad on every side, in no particular order.
func (x *Index) Along(found []int, s Segment, pad float64) []int {
	if len(x.order) == 0 {
		return found
	}
	return x.along(found, x.root(), s, pad)
}

func (x *Index) along(found []int, t subtree, s Segment, pad float64) []int {
	if lo, hi := x.box(x.nodes, t.node); clip(s, lo, hi, pad).Empty() {
		return found
	}
	if !t.leaf() {
		left, right := t.children()
		return x.along(x.along(found, left, s, pad), right, s, pad)
	}
	for i := t.from; i < t.to; i++ {
		if lo, hi := x.box(x.items, i); !clip(s, lo, hi, pad).Empty() {
			found = append(found, x.order[i])
		}
	}
	return found
}

// Nearest returns the numbers of the k boxes nearest to p, the nearest first,
// or of all boxes if there are fewer.
func (x *Index) Nearest(p Point, k int) []int {
	k = min(k, len(x.order))
	if k <= 0 {
		return nil
	}
	best := neighbours{make([]int, k), slices.Repeat([]float64{math.Inf(1)}, k)}
	x.nearest(&best, x.root(), p)
	return best.numbers
}

// neighbours holds the nearest boxes so far, with their squared distances.
type neighbours struct {
	numbers []int
	squares []float64
}

func (n *neighbours) worst() float64 { return n.squares[len(n.squares)-1] }

func (n *neighbours) offer(number int, square float64) {
	if square >= n.worst() {
		return
	}
	at, _ := slices.BinarySearch(n.squares, square)
	copy(n.numbers[at+1:], n.numbers[at:])
	copy(n.squares[at+1:], n.squares[at:])
	n.numbers[at], n.squares[at] = number, square
}

func (x *Index) nearest(best *neighbours, t subtree, p Point) {
	if t.leaf() {
		for i := t.from; i < t.to; i++ {
			best.offer(x.order[i], x.squaredGap(x.items, i, p))
		}
		return
	}
	first, second := t.children()
	near, far := x.squaredGap(x.nodes, first.node, p), x.squaredGap(x.nodes, second.node, p)
	if far < near {
		first, second, near, far = second, first, far, near
	}
	if near < best.worst() {
		x.nearest(best, first, p)
	}
	if far < best.worst() {
		x.nearest(best, second, p)
	}
}

func (x *Index) squaredGap(all []float64, i int, p Point) float64 {
	lo, hi := x.box(all, i)
	sum := 0.0
	for k, c := range p {
		if c < lo[k] {
			sum += (lo[k] - c) * (lo[k] - c)
		} else if c > hi[k] {
			sum += (c - hi[k]) * (c - hi[k])
		}
	}
	return sum
}
