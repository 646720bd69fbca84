package heuristic

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/slscover/slscover/internal/sets"
)

// An elite is the best few partial covers that are unlike each other, the best first.
type elite []member

type member struct {
	columns    []int32 // in rising order
	cost, loss float64
}

// admit takes in a cover, unless one much like it is as good, and returns its rank or −1. Covers
// that cost more than the limit rank last.
func (e *elite) admit(m member, limit float64) (rank int) {
	const most, alike = 10, 0.6 // the latter is a share of the columns
	order := func(a, b member) int {
		return cmp.Or(cmp.Compare(max(a.cost, limit), max(b.cost, limit)), cmp.Compare(a.loss, b.loss))
	}
	isLike := func(other member) bool {
		return float64(len(sets.Intersect(nil, m.columns, other.columns))) >= alike*float64(len(m.columns))
	}
	if slices.ContainsFunc(*e, func(other member) bool { return isLike(other) && order(other, m) <= 0 }) {
		return -1
	}
	*e = append(slices.DeleteFunc(*e, isLike), m)
	slices.SortStableFunc(*e, order)
	*e = (*e)[:min(len(*e), most)]
	return slices.IndexFunc(*e, func(other member) bool { return slices.Equal(other.columns, m.columns) })
}

// draw returns the better of two covers drawn at random.
func (e elite) draw(random *rand.Rand) []int32 {
	return e[min(random.IntN(len(e)), random.IntN(len(e)))].columns
}

func (e elite) covers() (all [][]int32) {
	for _, m := range e {
		all = append(all, m.columns)
	}
	return all
}
