package lu

import "github.com/slscover/slscover/internal/slice"

// An arena hands out slices from one block, which it reuses after a reset.
type arena[T any] struct {
	block []T
	used  int
}

// take returns an empty slice with room for n elements.
func (a *arena[T]) take(n int) []T {
	if a.used+n > len(a.block) {
		a.block = make([]T, 2*(len(a.block)+n))
		a.used = 0
	}
	a.used += n
	return a.block[a.used-n : a.used-n : a.used]
}

// grow returns s with room for n more elements.
func (a *arena[T]) grow(s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(a.take(2*(len(s)+n)), s...)
}

// none ends a linked list.
const none = -1

// buckets keeps rows, or columns, in doubly linked lists by their counts.
type buckets struct {
	head       []int32
	next, prev []int32 // the first of a list has prev = −1 − count
}

func (b *buckets) reset(items, maxCount int) {
	b.next = slice.Resize(b.next, items)
	b.prev = slice.Resize(b.prev, items)
	b.head = slice.Resize(b.head, maxCount+1)
	for k := range b.head {
		b.head[k] = none
	}
}

func (b *buckets) add(item int32, count int) {
	first := b.head[count]
	b.head[count] = item
	b.next[item] = first
	b.prev[item] = int32(-1 - count)
	if first != none {
		b.prev[first] = item
	}
}

func (b *buckets) remove(item int32) {
	prev, next := b.prev[item], b.next[item]
	if prev >= 0 {
		b.next[prev] = next
	} else {
		b.head[-1-prev] = next
	}
	if next != none {
		b.prev[next] = prev
	}
}
