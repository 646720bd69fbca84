package tiles

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/bnb/internal/heuristic"
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/slice"
)

// A tile is a set cover whose origin is the component.
type tile struct {
	*instance.Instance
	rows   []int32 // of the component
	stakes []int32 // by column
	size   int     // its rows in the support
	weight float64 // the sum of their hardness

	cover []int32 // the best that the local search has found, in rising order
	cost  float64

	// Its proof.
	gap, bound   float64
	budget, work int64
}

// prepare cuts a component into tiles and splits its costs. It returns the tiles, the
// hardest first, or nil if the search ends.
func prepare(j *job.Job, o order) []*tile {
	in := j.Model.Indexed()
	duals := j.Duals
	s := newSupport(in, duals.Rows, duals.Values, o.hardness)
	partition := s.partition(j.Worker, o.count)
	if j.Halted {
		return nil
	}
	t := newTiling(in, duals.Rows, duals.Values, s, partition, o.count)
	j.Space.Work += int64(8 * j.Model.Entries)
	tu := tuner{Job: j, tiling: t, kernels: map[int32][]likeness{}}
	shares := t.shares(make([]float64, len(t.base)))
	for k := range int32(o.count) {
		if !j.Proceed() {
			return nil
		}
		tile := t.cutOut(k)
		tu.tiles = append(tu.tiles, tile)
		tu.price(tile, shares)
		start, _ := tile.Trim(tile.Project(slice.Sorted(j.Incumbent.Columns)))
		tu.trackers = append(tu.trackers, heuristic.NewTracker(j, tile.AsOrigin(), slice.Pick(duals.ReducedCosts, tile.Origin), start))
	}
	for i, k := range partition {
		tu.tiles[k].size++
		tu.tiles[k].weight += s.hardness[i]
	}
	tu.tune(o.tuning)
	if j.Halted {
		return nil
	}
	slices.SortStableFunc(tu.tiles, func(a, b *tile) int { return cmp.Compare(b.weight, a.weight) })
	return tu.tiles
}

// A tuner seeks the split of the costs under which the tiles' best covers are dearest.
type tuner struct {
	*job.Job
	*tiling
	tiles    []*tile
	trackers []*heuristic.Tracker
	kernels  map[int32][]likeness
	common   []float64 // by column; zero between uses
}

// A likeness says how much of a move in one stake's multiplier is passed on to another.
type likeness struct {
	from, to int32
	share    float32
}

func (tu *tuner) price(t *tile, shares []float64) {
	for at, j := range t.Origin {
		t.Costs[at] = tu.in.Costs[j] * shares[t.stakes[at]]
	}
}

// respond gives each tile its share of the costs, and lets it look for its best cover.
func (tu *tuner) respond(shares []float64, work int64) {
	for k, t := range tu.tiles {
		tu.price(t, shares)
		t.cover = slice.Sorted(tu.trackers[k].Best(work / int64(len(tu.tiles))))
		t.cost = t.Cost(t.cover)
	}
	tu.Space.Work += int64(15 * len(shares))
}

// tune is a subgradient ascent with momentum. It ends at a mean of its last steps,
// which is far better than any one of them (Polyak and Juditsky, 1992).
func (tu *tuner) tune(work int64) {
	const fewestSteps, leastWork = 30, turn.Millisecond / 20 // for each tile in a step
	// The step length is for costs near 1, and falls by the root of the steps over decay.
	// The mean weighs each step by about its number to the power recency − 1.
	const length, decay, momentum, recency = 1.2, 300, 0.5, 4
	n := len(tu.base)
	multipliers, move, mean := make([]float64, n), make([]float64, n), make([]float64, n)
	// More work goes in equal parts to more steps and to better covers.
	least := leastWork * float64(len(tu.tiles))
	steps := max(fewestSteps, math.Sqrt(100*float64(work)/least))
	each := max(least, float64(work)/steps)
	steps = max(fewestSteps, float64(work)/each)
	unit := tu.Incumbent.Cost / float64(len(tu.Incumbent.Columns))
	for step := 1.0; step <= steps && tu.Proceed(); step++ {
		shares := tu.shares(multipliers)
		tu.respond(shares, int64(each))
		floats.Scale(momentum, move)
		tu.addAscent(move, 1-momentum, shares)
		floats.AddScaled(multipliers, length/unit/math.Sqrt(1+step/decay), move)
		weight := min(1, recency/step)
		floats.Scale(1-weight, mean)
		floats.AddScaled(mean, weight, multipliers)
	}
	tu.respond(tu.shares(mean), int64(each*(5+steps/10)))
}

// addAscent adds a multiple of a direction in which the tiles' covers grow dearer.
//
// The gradient moves cost towards the tiles that chose a column, from those that did
// not. Alone that would only make them choose its neighbour. So each column passes the
// move on to those that resemble it.
func (tu *tuner) addAscent(direction []float64, multiple float64, shares []float64) {
	for _, t := range tu.tiles {
		for _, at := range t.cover {
			j, own := t.Origin[at], t.stakes[at]
			if !tu.isShared(j) {
				continue
			}
			kernel := tu.kernel(j)
			pull := multiple * t.Costs[at]
			for _, k := range kernel {
				gradient := -shares[k.from]
				if k.from == own {
					gradient++
				}
				direction[k.to] += pull * gradient * float64(k.share)
			}
			tu.Space.Work += int64(2 * len(kernel))
		}
	}
}

// kernel returns the likenesses of column j's stakes to those of other columns in the
// same tiles: the squared cosine between the columns, with the rows weighed by their duals.
func (tu *tuner) kernel(j int32) []likeness {
	const faint, mostKept = 0.02, 4000
	if kernel, known := tu.kernels[j]; known {
		return kernel
	}
	if len(tu.kernels) > mostKept {
		clear(tu.kernels)
	}
	var kernel []likeness
	for _, other := range tu.overlap(j) {
		share := tu.common[other] / tu.worth[j] * tu.common[other] / tu.worth[other]
		tu.common[other] = 0
		for k := tu.first[j]; k < tu.first[j+1] && share > faint && tu.isShared(other); k++ {
			if to := tu.stake(other, tu.stakes[k]); to != instance.None {
				kernel = append(kernel, likeness{k, to, float32(share)})
			}
		}
	}
	tu.kernels[j] = kernel
	return kernel
}

// overlap lists the columns that share rows of the support with j, and leaves the sums
// of those rows' duals in common.
func (tu *tuner) overlap(j int32) (met []int32) {
	if tu.common == nil {
		tu.common = make([]float64, len(tu.worth))
	}
	for _, i := range tu.in.Columns[j] {
		if dual := tu.duals[i]; dual > 0 {
			for _, other := range tu.in.Rows[i] {
				if tu.common[other] == 0 {
					met = append(met, other)
				}
				tu.common[other] += dual
			}
			tu.Space.Work += int64(2 * len(tu.in.Rows[i]))
		}
	}
	tu.Space.Work += int64(30 * len(met))
	return met
}
