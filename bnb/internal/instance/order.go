package instance

import (
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// Clustered returns the instance with like columns side by side. The simplex
// reads a row eight columns at a time, so this leaves it fewer eights to read.
// It also returns the new place of each column.
func (in *Indexed) Clustered() (out *Instance, place []int32) {
	order := clusterOrder(in.Rows, in.Columns)
	out = &Instance{Demands: in.Demands, Items: in.Items, Sources: in.Sources, Terms: in.Terms}
	place = make([]int32, len(order))
	out.Rows = sets.Transpose(slice.Pick(in.Columns, order), len(in.Rows))
	for _, j := range order {
		place[j] = out.Adopt(in.Instance, j)
	}
	return out, place
}

// clusterOrder lists a column, then the seven unlisted ones that share most of a
// sample of its rows, and goes on from the next most like it.
func clusterOrder(rows, columns [][]int32) []int32 {
	const sampleRows, sampleEntries = 32, 20_000
	order := make([]int32, 0, len(columns))
	listed, shared := make([]bool, len(columns)), make([]int32, len(columns))
	var near []int32
	var top slice.Top[int32]

	for seed, first := int32(None), int32(0); len(order) < len(columns); {
		for ; seed == None; first++ {
			if !listed[first] {
				seed = first
			}
		}
		order = append(order, seed)
		listed[seed] = true

		// Count the rows that each column shares with the seed, in a sample of its rows.
		near = near[:0]
		step := len(columns[seed])/sampleRows + 1
		for k, read := 0, 0; k < len(columns[seed]) && read < sampleEntries; k += step {
			row := rows[columns[seed][k]]
			read += len(row)
			for _, j := range row {
				shared[j]++
				if shared[j] == 1 {
					near = append(near, j)
				}
			}
		}

		top.Reset(coverlp.BlockWidth)
		for _, j := range near {
			if !listed[j] {
				top.Offer(j, float64(shared[j]))
			}
		}
		best := top.Items
		for _, j := range near {
			shared[j] = 0
		}

		// The columns that share the most follow the seed, and the last of them is the next seed.
		seed = None
		if len(best) > 0 {
			seed, best = best[len(best)-1], best[:len(best)-1]
		}
		for _, j := range best {
			order = append(order, j)
			listed[j] = true
		}
	}
	return order
}
