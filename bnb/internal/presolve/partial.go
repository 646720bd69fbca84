package presolve

import (
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
)

// affordable returns a partial cover less the columns that its budget cannot pay for.
func affordable(in *instance.Instance) *instance.Instance {
	if !in.Budgeted || len(in.Costs) == 0 || slices.Max(in.Costs) <= in.Limit {
		return in
	}
	uses := make([]coverlp.Use, len(in.Costs))
	for j, cost := range in.Costs {
		if cost > in.Limit {
			uses[j] = coverlp.Zero
		}
	}
	return in.Restrict(uses)
}

// MergeItems returns a partial cover in which no two items are the same single row.
// It leaves out the items that no columns meet.
func MergeItems(in *instance.Instance) *instance.Instance {
	size, hopeless := make([]int, len(in.Weights)), make([]bool, len(in.Weights))
	for i, item := range in.Items {
		if item != instance.None {
			size[item]++
			hopeless[item] = hopeless[item] || len(in.Rows[i]) < in.Demands[i]
		}
	}

	out := *in
	out.Rows = make([][]int32, 0, len(in.Rows))
	out.Demands = make([]int, 0, len(in.Rows))
	out.Items = make([]int32, 0, len(in.Rows))
	out.Weights = []float64{}
	lost := 0.0
	var singles sets.Table
	var singleItems []int32
	number := make([]int32, len(in.Weights)) // plus one

	for i, item := range in.Items {
		switch {
		case item == instance.None:
		case hopeless[item]:
			size[item]--
			if size[item] == 0 {
				lost += in.Weights[item]
			}
			continue
		case number[item] > 0:
			item = number[item] - 1
		default:
			if size[item] == 1 {
				if at, known := singles.Find(in.Rows[i], in.Demands[i]); known {
					out.Weights[singleItems[at]] += in.Weights[item]
					continue
				}
				singles.Add(in.Rows[i], in.Demands[i])
				singleItems = append(singleItems, int32(len(out.Weights)))
			}
			out.Weights = append(out.Weights, in.Weights[item])
			number[item] = int32(len(out.Weights))
			item = number[item] - 1
		}
		out.Rows = append(out.Rows, in.Rows[i])
		out.Demands = append(out.Demands, in.Demands[i])
		out.Items = append(out.Items, item)
	}

	if !out.Budgeted {
		out.Limit -= lost
	}
	out.Worth -= lost
	return &out
}
