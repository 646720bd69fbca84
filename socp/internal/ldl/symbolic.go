package ldl

import "context"

const (
	// maxWidth bounds a supernode's columns, so that a panel stays in cache.
	maxWidth = 64
	// A supernode may hold this many zeros, or this share of its entries,
	// for the sake of fewer and wider panels.
	freeZeros, zeroShare = 4, 0.1
)

func (f *Factor) analyzeDense(n int) {
	f.order, f.owner = make([]int32, n), make([]int32, n)
	for i := range f.order {
		f.order[i] = int32(i)
	}
	if n > 0 {
		f.supernodes = []supernode{{width: int32(n), rows: f.order}}
	}
}

func (f *Factor) analyzeSparse(ctx context.Context, g graph) error {
	order, err := minimumDegree(ctx, g)
	if err != nil {
		return err
	}
	f.order = postorder(eliminationTree(g.earlier(order)))
	for k, i := range f.order {
		f.order[k] = order[i]
	}
	lower := g.earlier(f.order)
	parent := eliminationTree(lower)
	below, err := columnCounts(ctx, lower, parent)
	if err != nil {
		return err
	}
	f.groupColumns(parent, below)
	f.listRows(lower, parent, below)
	return nil
}

// eliminationTree returns, for each column of L, its first row below the diagonal.
func eliminationTree(lower graph) []int32 {
	parent, ancestor := filled(len(lower), none), filled(len(lower), none)
	for row, columns := range lower {
		i := int32(row)
		for _, j := range columns {
			for ancestor[j] != none && ancestor[j] != i {
				j, ancestor[j] = ancestor[j], i
			}
			if ancestor[j] == none {
				parent[j], ancestor[j] = i, i
			}
		}
	}
	return parent
}

// postorder lists a forest, whose parents are numbered above their children,
// so that each subtree is a run that ends with its root.
func postorder(parent []int32) []int32 {
	n := len(parent)
	size := filled(n, 1)
	for j, p := range parent {
		if p != none {
			size[p] += size[j]
		}
	}
	order, end := make([]int32, n), make([]int32, n)
	rootsEnd := int32(n)
	for j := n - 1; j >= 0; j-- {
		free := &rootsEnd
		if parent[j] != none {
			free = &end[parent[j]]
		}
		end[j] = *free - 1
		order[end[j]] = int32(j)
		*free -= size[j]
	}
	return order
}

// columnCounts returns the number of entries below the diagonal in each column of L.
func columnCounts(ctx context.Context, lower graph, parent []int32) ([]int32, error) {
	below := make([]int32, len(lower))
	lastRow := filled(len(lower), none)
	total := 0
	for row, columns := range lower {
		i := int32(row)
		lastRow[i] = i
		for _, j := range columns {
			for ; lastRow[j] != i; j = parent[j] {
				lastRow[j] = i
				below[j]++
				total++
			}
		}
		if total > maxValues {
			return nil, errTooLarge
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return below, nil
}

// groupColumns joins runs of columns with nearly equal rows into supernodes.
func (f *Factor) groupColumns(parent, below []int32) {
	f.owner = make([]int32, len(parent))
	for first := 0; first < len(parent); {
		last, nonzeros := first, int(below[first])+1
		for int(parent[last]) == last+1 && last+1-first < maxWidth {
			w, b := last+2-first, int(below[last+1])
			held := w*b + w*(w+1)/2
			nonzeros += b + 1
			if float64(held-nonzeros) > max(freeZeros, zeroShare*float64(held)) {
				break
			}
			last++
		}
		for j := first; j <= last; j++ {
			f.owner[j] = int32(len(f.supernodes))
		}
		f.supernodes = append(f.supernodes, supernode{first: int32(first), width: int32(last + 1 - first)})
		first = last + 1
	}
}

// listRows finds the rows of each supernode.
func (f *Factor) listRows(lower graph, parent, below []int32) {
	total := 0
	for _, s := range f.supernodes {
		total += int(s.width + below[s.first+s.width-1])
	}
	store := make([]int32, total)
	for k := range f.supernodes {
		s := &f.supernodes[k]
		height := s.width + below[s.first+s.width-1]
		s.rows, store = store[:0:height], store[height:]
	}
	for row, columns := range lower {
		i := int32(row)
		own := &f.supernodes[f.owner[i]]
		own.rows = append(own.rows, i)
		for _, j := range columns {
			for s := &f.supernodes[f.owner[j]]; s.rows[len(s.rows)-1] != i; {
				s.rows = append(s.rows, i)
				s = &f.supernodes[f.owner[parent[s.first+s.width-1]]]
			}
		}
	}
}

// placeEntries finds the place of each entry in the panels.
func (f *Factor) placeEntries(entries []Entry) {
	position := inverse(f.order)
	// Until an entry is placed, its slot links to the next of its supernode.
	f.slot = make([]int32, len(entries))
	head := filled(len(f.supernodes), none)
	for k, e := range entries {
		s := f.owner[min(position[e.Row], position[e.Col])]
		f.slot[k] = head[s]
		head[s] = int32(k)
	}
	for index, s := range f.supernodes {
		for place, i := range s.rows {
			f.local[i] = int32(place)
		}
		for k := head[index]; k != none; {
			i, j := position[entries[k].Row], position[entries[k].Col]
			next := f.slot[k]
			f.slot[k] = int32(s.offset) + (min(i, j)-s.first)*int32(len(s.rows)) + f.local[max(i, j)]
			k = next
		}
	}
}
