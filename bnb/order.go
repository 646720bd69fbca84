package bnb

import (
	"slices"

	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/vec"
)

// clustered returns the instance with like columns side by side. The simplex
// reads a row eight columns at a time, so this leaves it fewer eights to read.
// It also returns the new place of each column.
func (in *indexed) clustered() (out *indexed, place []int32) {
	order := clusterOrder(in.rows, in.columns)
	out, place = &indexed{&instance{demands: in.demands}, pick(in.columns, order)}, make([]int32, len(order))
	out.rows = sets.Transpose(out.columns, len(in.rows))
	for _, j := range order {
		place[j] = out.adopt(in.instance, j)
	}
	return out, place
}

// clusterOrder lists a column, then the seven unlisted ones that share most of a
// sample of its rows, and goes on from the next most like it.
func clusterOrder(rows, columns [][]int32) []int32 {
	const sampleRows, sampleEntries = 32, 20_000
	order := make([]int32, 0, len(columns))
	listed, shared := make([]bool, len(columns)), make([]int32, len(columns))
	var near, best []int32
	for seed, first := int32(none), int32(0); len(order) < len(columns); {
		for ; seed == none; first++ {
			if !listed[first] {
				seed = first
			}
		}
		order, listed[seed] = append(order, seed), true
		near, best = near[:0], best[:0]
		step := len(columns[seed])/sampleRows + 1
		for k, read := 0, 0; k < len(columns[seed]) && read < sampleEntries; k += step {
			row := rows[columns[seed][k]]
			read += len(row)
			for _, j := range row {
				if shared[j]++; shared[j] == 1 {
					near = append(near, j)
				}
			}
		}
		for _, j := range near {
			at := len(best)
			for at > 0 && shared[best[at-1]] < shared[j] {
				at--
			}
			if at < vec.Width && !listed[j] {
				best = slices.Insert(best[:min(len(best), vec.Width-1)], at, j)
			}
		}
		for _, j := range near {
			shared[j] = 0
		}
		if seed = none; len(best) > 0 {
			seed, best = best[len(best)-1], best[:len(best)-1]
		}
		for _, j := range best {
			order, listed[j] = append(order, j), true
		}
	}
	return order
}
