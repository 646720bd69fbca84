package rows

import (
	"context"
	"slices"

	"github.com/slscover/slscover/internal/sets"
)

// A List is the rows of a model in the making. Each asks for so many of its sites.
type List struct {
	Sites   [][]int32
	Demands []int
	entries int
}

// add appends a row, and keeps the slice.
func (r *List) add(sites []int32, demand int) {
	r.Sites = append(r.Sites, sites)
	r.Demands = append(r.Demands, demand)
	r.entries += len(sites)
}

// take moves the rows of another list to the end of this one.
func (r *List) take(other *List) {
	r.Sites = append(r.Sites, other.Sites...)
	r.Demands = append(r.Demands, other.Demands...)
	r.entries += other.entries
	*other = List{}
}

// offer appends a copy of a row, unless the last row implies it. If it implies
// the last row, it takes that row's place.
func (r *List) offer(sites []int32, demand int) {
	for last := len(r.Sites) - 1; last >= 0; last-- {
		if r.Demands[last] >= demand && sets.Subset(r.Sites[last], sites) {
			return
		}
		if r.Demands[last] > demand || !sets.Subset(sites, r.Sites[last]) {
			break
		}
		r.entries -= len(r.Sites[last])
		r.Sites, r.Demands = r.Sites[:last], r.Demands[:last]
	}
	r.add(slices.Clone(sites), demand)
}

// reduce drops the rows that others imply.
func (r *List) reduce(ctx context.Context, columns int) {
	dominated := sets.DominatedRows(ctx, r.Sites, r.Demands, columns)
	r.Sites = sets.Without(r.Sites, dominated)
	r.Demands = sets.Without(r.Demands, dominated)
	r.entries = sets.Size(r.Sites)
}
