package slice

import "math"

// A Top keeps the items with the highest scores, the best first. Of equal scores
// the earlier stays ahead. It suits short lists.
type Top[T any] struct {
	Items  []T
	scores []float64
	size   int
	least  float64
}

// Reset empties the list, and lets it hold so many items, at least one.
func (t *Top[T]) Reset(size int) {
	t.Items = t.Items[:0]
	t.scores = t.scores[:0]
	t.size = size
	t.least = math.Inf(-1)
}

// Least returns the score that an item must beat to be kept.
func (t *Top[T]) Least() float64 { return t.least }

// Offer keeps an item if its score is among the best.
func (t *Top[T]) Offer(item T, score float64) {
	if score > t.least {
		t.insert(item, score)
	}
}

func (t *Top[T]) insert(item T, score float64) {
	if len(t.Items) < t.size {
		t.Items = append(t.Items, item)
		t.scores = append(t.scores, score)
	}
	at := len(t.Items) - 1
	for ; at > 0 && t.scores[at-1] < score; at-- {
		t.Items[at], t.scores[at] = t.Items[at-1], t.scores[at-1]
	}
	t.Items[at], t.scores[at] = item, score
	if len(t.Items) == t.size {
		t.least = t.scores[t.size-1]
	}
}
