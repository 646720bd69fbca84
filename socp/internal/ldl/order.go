package ldl

import (
	"context"
	"math"
)

// A node is first a variable, which stands for a set of indistinguishable
// columns, and after its elimination an element: a clique of variables.
type node struct {
	// list holds a variable's elements and then its neighbouring variables, or
	// an element's variables. It may name nodes that have since gone.
	list     []int32
	elements int32 // how many of a variable's list are elements
	weight   int32 // columns in a variable; 0 once it is merged or eliminated
	degree   int32 // of a variable: a bound on its weighted external degree
	size     int32 // of an element: the weight of its variables; 0 once absorbed
	outside  int32 // of an element: the part of size not in the newest element
	visited  int32 // the last pivot, plus 1, that reached the node
	hash     uint32

	next, previous         int32 // among variables of one degree, or of one hash
	nextMember, lastMember int32 // the chain of a variable's columns
}

// A quotient is the elimination graph with its cliques held as elements.
type quotient struct {
	nodes            []node
	byDegree, byHash []int32
	lowest           int32 // no variable has a lower degree
	remaining        int32 // columns not yet eliminated
	order            []int32
	store            []int32 // backs the lists of elements
	compared         []int32 // marks the list of a variable that is being compared
}

// minimumDegree orders the nodes by the approximate minimum degree rule of
// Amestoy, Davis and Duff (1996). Nodes of very high degree come last.
func minimumDegree(ctx context.Context, g graph) ([]int32, error) {
	q, dense := newQuotient(g)
	fill := int64(0)
	for q.remaining > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for q.byDegree[q.lowest] == none {
			q.lowest++
		}
		p, before := q.byDegree[q.lowest], q.remaining
		q.eliminate(p)
		fill += int64(before-q.remaining) * int64(q.nodes[p].size)
		if fill > maxValues {
			return nil, errTooLarge
		}
	}
	return append(q.order, dense...), nil
}

func newQuotient(g graph) (q *quotient, dense []int32) {
	n := len(g)
	q = &quotient{
		nodes:    make([]node, n),
		byDegree: filled(n+1, none),
		byHash:   filled(n, none),
		compared: filled(n, none),
		order:    make([]int32, 0, n),
	}
	// Above this degree, updating a node would dominate the running time.
	limit := int(10 * math.Sqrt(float64(n)))
	total := 0
	for _, list := range g {
		if len(list) <= limit {
			total += len(list)
		}
	}
	store := make([]int32, 0, total)
	for i := int32(n) - 1; i >= 0; i-- {
		if len(g[i]) > limit {
			dense = append(dense, i)
			continue
		}
		start := len(store)
		for _, j := range g[i] {
			if len(g[j]) <= limit {
				store = append(store, j)
			}
		}
		list := store[start:len(store):len(store)]
		q.nodes[i] = node{list: list, weight: 1, degree: int32(len(list)), nextMember: none, lastMember: i}
		q.link(i)
		q.remaining++
	}
	return q, dense
}

func (q *quotient) link(i int32) {
	v := &q.nodes[i]
	v.previous, v.next = none, q.byDegree[v.degree]
	if v.next != none {
		q.nodes[v.next].previous = i
	}
	q.byDegree[v.degree] = i
	q.lowest = min(q.lowest, v.degree)
}

func (q *quotient) unlink(i int32) {
	v := &q.nodes[i]
	if v.next != none {
		q.nodes[v.next].previous = v.previous
	}
	if v.previous != none {
		q.nodes[v.previous].next = v.next
	} else {
		q.byDegree[v.degree] = v.next
	}
}

// emit puts the columns of variable i next in the order.
func (q *quotient) emit(i int32) {
	q.remaining -= q.nodes[i].weight
	q.nodes[i].weight = 0
	for ; i != none; i = q.nodes[i].nextMember {
		q.order = append(q.order, i)
	}
}

// eliminate turns variable p into an element, and updates its variables.
func (q *quotient) eliminate(p int32) {
	q.unlink(p)
	q.emit(p)
	clique := q.gather(p)
	q.measureOverlaps(p, clique)
	for _, i := range clique {
		q.prune(p, i)
	}
	size := int32(0)
	for _, i := range clique {
		size += q.nodes[i].weight
	}
	q.mergeTwins(clique)
	live := clique[:0]
	for _, i := range clique {
		if v := &q.nodes[i]; v.weight > 0 {
			v.degree = min(v.degree+size, q.remaining) - v.weight
			q.link(i)
			live = append(live, i)
		}
	}
	q.nodes[p].list, q.nodes[p].size = live, size
}

// gather returns the variables that p reaches, and absorbs its elements.
func (q *quotient) gather(p int32) []int32 {
	pivot := &q.nodes[p]
	if cap(q.store)-len(q.store) < int(pivot.degree) {
		q.store = make([]int32, 0, len(q.nodes))
	}
	start := len(q.store)
	take := func(variables []int32) {
		for _, i := range variables {
			if v := &q.nodes[i]; v.weight > 0 && v.visited != p+1 {
				v.visited = p + 1
				q.unlink(i)
				q.store = append(q.store, i)
			}
		}
	}
	for _, e := range pivot.list[:pivot.elements] {
		if element := &q.nodes[e]; element.size > 0 {
			take(element.list)
			element.list = nil
			element.size = 0
		}
	}
	take(pivot.list[pivot.elements:])
	return q.store[start:]
}

// measureOverlaps sets outside for each element that meets the clique of p.
func (q *quotient) measureOverlaps(p int32, clique []int32) {
	for _, i := range clique {
		v := &q.nodes[i]
		for _, e := range v.list[:v.elements] {
			element := &q.nodes[e]
			if element.visited != p+1 {
				element.visited = p + 1
				element.outside = element.size
			}
			element.outside -= v.weight
		}
	}
}

// prune drops from the list of i what element p now covers, adds p, and bounds
// the degree of i outside p. If that is 0, i is eliminated along with p.
func (q *quotient) prune(p, i int32) {
	v := &q.nodes[i]
	kept, degree, hash := v.list[:0], int64(0), uint32(0)
	for _, e := range v.list[:v.elements] {
		if element := &q.nodes[e]; element.outside > 0 {
			kept = append(kept, e)
			degree += int64(element.outside)
			hash += uint32(e)
		} else {
			element.list = nil
			element.size = 0
		}
	}
	elements := len(kept)
	for _, j := range v.list[v.elements:] {
		if w := &q.nodes[j]; w.weight > 0 && w.visited != p+1 {
			kept = append(kept, j)
			degree += int64(w.weight)
			hash += uint32(j)
		}
	}
	if degree == 0 {
		q.emit(i)
		return
	}
	kept = append(kept, p)
	kept[elements], kept[len(kept)-1] = p, kept[elements]
	v.list = kept
	v.elements = int32(elements) + 1
	v.degree = int32(min(int64(v.degree), degree))
	v.hash = hash % uint32(len(q.byHash))
	v.next, q.byHash[v.hash] = q.byHash[v.hash], i
}

// mergeTwins joins the variables of a clique that have the same list.
func (q *quotient) mergeTwins(clique []int32) {
	for _, member := range clique {
		if q.nodes[member].weight == 0 {
			continue
		}
		bucket := &q.byHash[q.nodes[member].hash]
		for i := *bucket; i != none; i = q.nodes[i].next {
			if v := &q.nodes[i]; v.weight > 0 && v.next != none {
				q.mergeTwinsOf(i)
			}
		}
		*bucket = none
	}
}

func (q *quotient) mergeTwinsOf(i int32) {
	v := &q.nodes[i]
	for _, k := range v.list {
		q.compared[k] = i
	}
	for j := v.next; j != none; j = q.nodes[j].next {
		w := &q.nodes[j]
		same := w.weight > 0 && len(w.list) == len(v.list) && w.elements == v.elements
		for k := 0; same && k < len(w.list); k++ {
			same = q.compared[w.list[k]] == i
		}
		if same {
			v.weight += w.weight
			w.weight = 0
			q.nodes[v.lastMember].nextMember = j
			v.lastMember = w.lastMember
		}
	}
	for _, k := range v.list {
		q.compared[k] = none
	}
}
