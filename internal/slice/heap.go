package slice

// A Heap has the item with the least key first. The zero value is empty.
type Heap[T any] struct {
	items []T
	keys  []float64
}

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Least returns the first item and its key.
func (h *Heap[T]) Least() (item T, key float64) { return h.items[0], h.keys[0] }

// Push adds an item.
func (h *Heap[T]) Push(item T, key float64) {
	h.items = append(h.items, item)
	h.keys = append(h.keys, key)
	for at := len(h.items) - 1; at > 0 && h.keys[at] < h.keys[(at-1)/2]; at = (at - 1) / 2 {
		h.swap(at, (at-1)/2)
	}
}

// Pop removes the first item, and returns it.
func (h *Heap[T]) Pop() T {
	item, last := h.items[0], len(h.items)-1
	h.swap(0, last)
	clear(h.items[last:])
	h.items, h.keys = h.items[:last], h.keys[:last]
	h.sink()
	return item
}

// Raise gives the first item a key that is no less.
func (h *Heap[T]) Raise(key float64) {
	h.keys[0] = key
	h.sink()
}

func (h *Heap[T]) sink() {
	for at, child := 0, 1; child < len(h.keys); at, child = child, 2*child+1 {
		if child+1 < len(h.keys) && h.keys[child+1] < h.keys[child] {
			child++
		}
		if !(h.keys[child] < h.keys[at]) {
			return
		}
		h.swap(at, child)
	}
}

func (h *Heap[T]) swap(a, b int) {
	h.items[a], h.items[b] = h.items[b], h.items[a]
	h.keys[a], h.keys[b] = h.keys[b], h.keys[a]
}
