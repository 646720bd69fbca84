package instance

import "slices"

// Terms make a cover partial. Its rows are then divided among items, and an item is
// lost, with its weight, unless all its rows are met.
type Terms struct {
	// Weights are by item, and above 0. Nil means that the cover is not partial.
	Weights []float64
	// Budgeted says that the least loss is sought, at a cost of at most Limit. If not,
	// the least cost is sought, at a loss of at most Limit.
	Budgeted bool
	Limit    float64
	// Worth is the weight of the items that are or may be met, with those that have
	// left the instance.
	Worth float64
}

// IsPartial reports whether rows may fall short.
func (t *Terms) IsPartial() bool { return t.Weights != nil }

// Item returns the item of row i, or None if the row must be met.
func (in *Instance) Item(i int) int32 {
	if !in.IsPartial() {
		return None
	}
	return in.Items[i]
}

// Limits returns the most that a cover may cost and lose, if it is to be within a
// cutoff on the objective.
func (t *Terms) Limits(cutoff float64) (cost, loss float64) {
	if t.Budgeted {
		return t.Limit, cutoff
	}
	return cutoff, t.Limit
}

// Objective returns what is minimised of a cost and a loss, and whether the other
// is within the limit.
func (t *Terms) Objective(cost, loss float64) (value float64, ok bool) {
	if t.Budgeted {
		return loss, cost <= t.Limit
	}
	return cost, loss <= t.Limit
}

// RowWeights spreads each item's weight over the demands of its rows. A row that
// must be met gets the given weight.
func (in *Instance) RowWeights(hard float64) []float64 {
	demands := make([]int, len(in.Weights))
	for i, item := range in.Items {
		if item != None {
			demands[item] += in.Demands[i]
		}
	}
	weights := make([]float64, len(in.Rows))
	for i, item := range in.Items {
		if item == None {
			weights[i] = hard
		} else {
			weights[i] = in.Weights[item] / float64(demands[item])
		}
	}
	return weights
}

// A Tally follows the loss as rows fall short and are met.
type Tally struct {
	// Loss keeps the rounding error of every change, until Recount.
	Loss float64
	// Broken counts the short rows that must be met.
	Broken int
	in     *Instance
	short  []int32 // by item: its short rows
}

// NewTally returns the tally in which every row is met.
func (in *Instance) NewTally() *Tally { return &Tally{in: in, short: make([]int32, len(in.Weights))} }

// Add notes that row i has fallen short, if by is 1, or is met again, if by is −1.
func (t *Tally) Add(i, by int32) {
	item := t.in.Item(int(i))
	if item == None {
		t.Broken += int(by)
		return
	}
	t.short[item] += by
	// The loss changes with an item's first short row, and when its last one is met.
	if 2*t.short[item] == 1+by {
		t.Loss += float64(by) * t.in.Weights[item]
	}
}

// Recount adds up the loss afresh, and returns the weight of the other items.
func (t *Tally) Recount() (met float64) {
	t.Loss = 0
	for item, short := range t.short {
		if short > 0 {
			t.Loss += t.in.Weights[item]
		} else {
			met += t.in.Weights[item]
		}
	}
	return met
}

// spares reports whether a cover can do without a column that alone completes the
// given rows. If so, it counts them as short.
func (t *Tally) spares(rows []int32) bool {
	if slices.ContainsFunc(rows, func(i int32) bool {
		item := t.in.Item(int(i))
		return item == None || t.in.Budgeted && t.short[item] == 0
	}) {
		return false
	}
	before := t.Loss
	for _, i := range rows {
		t.Add(i, 1)
	}
	if t.in.Budgeted || t.Loss <= t.in.Limit {
		return true
	}
	for _, i := range rows {
		t.Add(i, -1)
	}
	t.Loss = before
	return false
}

// Tally returns the tally of some columns, added up afresh.
func (in *Indexed) Tally(columns []int32) *Tally {
	short := slices.Clone(in.Demands)
	t := in.NewTally()
	for _, j := range columns {
		for _, i := range in.Columns[j] {
			short[i]--
		}
	}
	for i, lacking := range short {
		if lacking > 0 {
			t.Add(int32(i), 1)
		}
	}
	t.Recount()
	return t
}

// Met returns the weight of the items that some columns meet. It needs no index.
func (in *Instance) Met(columns []int) float64 {
	chosen := make([]int, len(in.Costs))
	t := in.NewTally()
	for _, j := range columns {
		chosen[j] = 1
	}
	for i, row := range in.Rows {
		lacking := in.Demands[i]
		for _, j := range row {
			lacking -= chosen[j]
		}
		if lacking > 0 {
			t.Add(int32(i), 1)
		}
	}
	return t.Recount()
}

// Offer gives an incumbent some columns that meet the groups and the rows that must
// be met, if they are within the limit. It reports whether they are.
func (in *Indexed) Offer(best *Incumbent, columns []int32) bool {
	value := in.Cost(columns)
	ok := true
	if in.IsPartial() {
		t := in.Tally(columns)
		value, ok = in.Objective(value, t.Loss)
		ok = ok && t.Broken == 0
	}
	if ok {
		best.Offer(columns, value)
	}
	return ok
}
