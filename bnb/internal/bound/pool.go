package bound

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/internal/slice"
)

// poolBytes is the memory of the nodes that wait in the order of their bounds.
const poolBytes = 64 << 20

// A pool holds the open nodes that no job has. It gives out the one of least bound.
// Once it is full, further nodes come back last in, first out. That is a depth-first
// search, so their number stays within the depth of the tree for each job.
type pool struct {
	byBound  slice.Heap[*tree.Stored]
	bytes    int
	overflow []*tree.Stored
}

func (p *pool) len() int { return p.byBound.Len() + len(p.overflow) }

func (p *pool) push(n *tree.Stored) {
	if p.bytes > poolBytes {
		p.overflow = append(p.overflow, n)
		return
	}
	p.bytes += n.Bytes()
	p.byBound.Push(n, n.Bound)
}

func (p *pool) pop() *tree.Stored {
	if last := len(p.overflow) - 1; last >= 0 {
		n := p.overflow[last]
		p.overflow = slices.Delete(p.overflow, last, last+1)
		return n
	}
	n := p.byBound.Pop()
	p.bytes -= n.Bytes()
	return n
}

// floor returns the least bound of a node, or +Inf. If that is above the cutoff, it
// lets them all go.
func (p *pool) floor(cutoff float64) float64 {
	least := math.Inf(1)
	if p.byBound.Len() > 0 {
		_, least = p.byBound.Least()
	}
	for _, n := range p.overflow {
		least = min(least, n.Bound)
	}
	if least > cutoff {
		*p = pool{}
	}
	return least
}
