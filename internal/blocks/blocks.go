// Package blocks holds a list that grows without moving its items.
//
// A slice that is appended to leaves behind four times its final size in
// copies, and the process keeps their address space. A reader that does not
// know its counts in advance collects here, and allocates its result once.
package blocks

import "iter"

const blockLength = 1 << 12

// A List is a sequence of items. The zero value is empty.
type List[T any] struct {
	blocks [][]T
	length int
}

// Len returns the number of items.
func (l *List[T]) Len() int { return l.length }

// At returns item i.
func (l *List[T]) At(i int) *T { return &l.blocks[i/blockLength][i%blockLength] }

// Append adds an item at the end.
func (l *List[T]) Append(item T) {
	k := l.length / blockLength
	if k == len(l.blocks) {
		l.blocks = append(l.blocks, make([]T, 0, min(l.length, blockLength))) // a short list stays small
	}
	l.blocks[k] = append(l.blocks[k][:l.length%blockLength], item)
	l.length++
}

// Reset empties the list, and keeps its storage.
func (l *List[T]) Reset() { l.length = 0 }

// All yields each item with its index.
func (l *List[T]) All() iter.Seq2[int, *T] {
	return func(yield func(int, *T) bool) {
		for i := range l.length {
			if !yield(i, l.At(i)) {
				return
			}
		}
	}
}
