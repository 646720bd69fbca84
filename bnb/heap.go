package bnb

import "container/heap"

// A minHeap has its least item first.
type minHeap[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (h *minHeap[T]) push(item T) {
	h.items = append(h.items, item)
	heap.Fix(h, len(h.items)-1)
}

func (h *minHeap[T]) pop() T {
	top := h.items[0]
	heap.Pop(h)
	return top
}

func (h *minHeap[T]) Len() int           { return len(h.items) }
func (h *minHeap[T]) Less(i, j int) bool { return h.less(h.items[i], h.items[j]) }
func (h *minHeap[T]) Swap(i, j int)      { h.items[i], h.items[j] = h.items[j], h.items[i] }
func (h *minHeap[T]) Push(item any)      { h.items = append(h.items, item.(T)) }

func (h *minHeap[T]) Pop() any {
	last := len(h.items) - 1
	clear(h.items[last:])
	h.items = h.items[:last]
	return nil
}
