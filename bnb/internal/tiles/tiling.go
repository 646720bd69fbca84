package tiles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/slice"
)

// A tiling divides a component's rows among tiles, and each column's cost among the
// tiles that it meets. Any cover is a cover of every tile, so the tiles' optima add up
// to a bound. Once built it is only read.
type tiling struct {
	in     *instance.Indexed
	duals  []float64 // by row; 0 outside the support
	rows   [][]int32 // by tile
	tileOf []int32   // by row
	// A column has a stake in each tile that it meets. Column j's are those from
	// first[j] up to first[j+1].
	first  []int32
	stakes []int32 // the tile of each
	// base is the share of its column's cost that each stake has at first.
	base  []float64
	worth []float64 // by column: the sum of its rows' duals
}

const (
	// leastShare is about the least share of a stake. A multiplier could not raise it from 0.
	leastShare = 0.02
	// leastValue gives a column that the LP leaves out a small say in where its rows go.
	leastValue = 1e-4
)

// newTiling extends a partition of the support to all rows: each goes to the tile that
// most of the LP's value on it lies in.
func newTiling(in *instance.Indexed, duals, values []float64, s *support, partition []int32, count int) *tiling {
	t := &tiling{in: in, duals: make([]float64, len(duals)), rows: make([][]int32, count), tileOf: slice.Filled[int32](len(in.Rows), instance.None)}
	for at, i := range s.rows {
		t.tileOf[i], t.duals[i] = partition[at], duals[i]
	}
	t.splitCosts()
	votes := make([]float64, count)
	for i, row := range in.Rows {
		if t.tileOf[i] == instance.None {
			clear(votes)
			for _, j := range row {
				for k := t.first[j]; k < t.first[j+1]; k++ {
					votes[t.stakes[k]] += t.base[k] * (values[j] + leastValue)
				}
			}
			t.tileOf[i] = int32(floats.MaxIdx(votes))
		}
		t.rows[t.tileOf[i]] = append(t.rows[t.tileOf[i]], int32(i))
	}
	t.splitCosts()
	return t
}

// splitCosts gives each tile a share of a column's cost in proportion to the duals of
// its rows there. Then the tiles' LP bounds add up to no less than the component's.
func (t *tiling) splitCosts() {
	t.first = append(t.first[:0], 0)
	t.stakes = t.stakes[:0]
	t.base = t.base[:0]
	t.worth = t.worth[:0]
	for _, rows := range t.in.Columns {
		start, worth := len(t.stakes), 0.0
		for _, i := range rows {
			tile := t.tileOf[i]
			if tile == instance.None {
				continue
			}
			k := slices.Index(t.stakes[start:], tile)
			if k < 0 {
				k = len(t.stakes) - start
				t.stakes = append(t.stakes, tile)
				t.base = append(t.base, 0)
			}
			t.base[start+k] += t.duals[i]
			worth += t.duals[i]
		}
		shares := t.base[start:]
		floats.AddConst(leastShare*worth+math.SmallestNonzeroFloat32, shares)
		if len(shares) > 0 {
			floats.Scale(1/floats.Sum(shares), shares)
		}
		t.first = append(t.first, int32(len(t.stakes)))
		t.worth = append(t.worth, worth)
	}
}

// stake returns column j's stake in a tile, or None.
func (t *tiling) stake(j, tile int32) int32 {
	for k := t.first[j]; k < t.first[j+1]; k++ {
		if t.stakes[k] == tile {
			return k
		}
	}
	return instance.None
}

func (t *tiling) isShared(j int32) bool { return t.first[j+1]-t.first[j] > 1 }

// shares returns each stake's share of its column's cost: the base, times the
// exponential of its multiplier. Those of a column add up to a little less than 1,
// so that the costs of its stakes, once rounded, add up to no more than its own.
func (t *tiling) shares(multipliers []float64) []float64 {
	const widest = 30 // keeps the exponential finite
	shares := make([]float64, len(t.base))
	for j := range t.worth {
		from, to := t.first[j], t.first[j+1]
		sum := 0.0
		for k := from; k < to; k++ {
			shares[k] = t.base[k]
			if math.Abs(multipliers[k]) > 0 { // NaN fails this too
				shares[k] *= math.Exp(min(max(multipliers[k], -widest), widest))
			}
			sum += shares[k]
		}
		if to-from > 1 {
			sum *= 1 + float64(to-from+2)*0x1p-52
		}
		for k := from; k < to; k++ {
			shares[k] /= sum
		}
	}
	return shares
}

// cutOut returns a tile, with its columns at their whole costs.
func (t *tiling) cutOut(k int32) *tile {
	out := &tile{Instance: &instance.Instance{}, rows: t.rows[k]}
	place := make([]int32, len(t.worth))
	for j := range int32(len(t.worth)) {
		if stake := t.stake(j, k); stake != instance.None {
			place[j] = out.Adopt(t.in.Instance, j)
			out.stakes = append(out.stakes, stake)
			out.Origin[place[j]] = j
		}
	}
	var arena instance.Arena
	for _, i := range out.rows {
		out.AddRow(&arena, t.in.Rows[i], t.in.Demands[i], place)
	}
	return out
}
