package feature

import "iter"

// pileBlock is the number of items in each block of a pile.
const pileBlock = 1 << 14

// A pile is a list that grows by blocks. A slice that grows to the limits
// leaves four times its size behind in old copies.
type pile[T any] struct {
	blocks [][]T
	len    int
}

func (p *pile[T]) push(item T) {
	switch k := p.len / pileBlock; {
	case p.blocks == nil:
		p.blocks = [][]T{nil} // the first block starts small
	case k == len(p.blocks):
		p.blocks = append(p.blocks, make([]T, 0, pileBlock))
	}
	block := &p.blocks[p.len/pileBlock]
	*block = append((*block)[:p.len%pileBlock], item)
	p.len++
}

func (p *pile[T]) at(i int) *T { return &p.blocks[i/pileBlock][i%pileBlock] }

func (p *pile[T]) all() iter.Seq2[int, *T] {
	return func(yield func(int, *T) bool) {
		for i := 0; i < p.len && yield(i, p.at(i)); i++ {
		}
	}
}
