package heuristic

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
)

// An annealer lowers the loss of a partial cover within a limit on its cost. It melts one
// patch of the cover at a time, and lets it cool (Kirkpatrick, Gelatt and Vecchi, 1983).
// Each step gives a seat one of the columns near it, with Boltzmann's odds.
//
// Where costs differ it may also add and drop columns, and overspend, at a price for
// cost as in a [tabuSearch].
type annealer struct {
	*swapState
	job     *job.Job
	uniform bool
	limit   float64 // on the cost
	price   float64 // the weight that a unit of cost is worth
	heat    float64 // the temperature, in weight

	patch []int // the seats that move
	// best is the column of each seat in the best state within the limit, and least its loss.
	best  []int32
	least float64

	candidates []candidate
	likely     []drawn
}

// wholeWeights returns the rows' weights as whole numbers, of which no column has many
// more than single precision counts exactly.
func wholeWeights(in *instance.Indexed) []float32 {
	const columnSum = 1 << 21
	weights := in.RowWeights(-1)
	heaviest := math.SmallestNonzeroFloat64
	for _, rows := range in.Columns {
		sum := 0.0
		for _, i := range rows {
			sum += max(0, weights[i])
		}
		heaviest = max(heaviest, sum)
	}
	whole := make([]float32, len(weights))
	for i, weight := range weights {
		if weight < 0 {
			whole[i] = columnSum
		} else {
			whole[i] = float32(math.Ceil(min(1, weight/heaviest) * columnSum))
		}
	}
	return whole
}

func newAnnealer(j *job.Job, in *instance.Indexed, start []int32, limit float64) *annealer {
	a := &annealer{swapState: newSwapState(in, wholeWeights(in)), job: j, uniform: slices.Min(in.Costs) == slices.Max(in.Costs)}
	for _, column := range start {
		a.put(a.vacancy(), column)
	}
	loss := 1.0
	for _, seat := range a.seats {
		loss += float64(seat.loss)
	}
	a.price = loss / max(a.total, math.SmallestNonzeroFloat32)
	a.heat = loss / float64(20*a.size+1)
	a.setLimit(limit)
	return a
}

// setLimit drops the columns that are missed least until the cost is within a new limit,
// and makes that the best state.
func (a *annealer) setLimit(limit float64) {
	for a.addUp(); a.total > limit && a.size > 0; a.addUp() {
		a.put(a.weakest(a.size), instance.None)
	}
	a.limit = limit
	a.least = math.Inf(1)
	a.save()
	a.remember()
}

// weakest returns, of so many seats drawn at random, the one that loses least for its cost.
func (a *annealer) weakest(draws int) int {
	best := a.taken[a.job.Random.IntN(a.size)]
	for range draws {
		at := a.taken[a.job.Random.IntN(a.size)]
		if float64(a.seats[at].loss)*a.Costs[a.seats[best].column] < float64(a.seats[best].loss)*a.Costs[a.seats[at].column] {
			best = at
		}
	}
	a.work += int64(10 * draws)
	return best
}

// remember makes the present state the best, unless it is worse.
func (a *annealer) remember() {
	if a.tally.Broken == 0 && a.tally.Loss <= a.least && a.total <= a.limit {
		a.least = a.tally.Loss
		a.save()
	}
}

func (a *annealer) save() {
	a.best = a.best[:0]
	for at := range a.seats {
		a.best = append(a.best, a.seats[at].column)
	}
	a.work += int64(len(a.seats))
}

// restore goes back to the best state.
func (a *annealer) restore() {
	for len(a.best) < len(a.seats) {
		a.best = append(a.best, instance.None)
	}
	for at, j := range a.best {
		if now := a.seats[at].column; now != j && now != instance.None {
			a.put(at, instance.None)
		}
	}
	for at, j := range a.best {
		if a.seats[at].column != j {
			a.put(at, j)
		}
	}
	a.addUp()
}

// melt anneals a patch of about so many seats, with so many steps for each.
func (a *annealer) melt(seats, sweeps int, warmth float64) {
	a.patch = a.patch[:0]
	if a.size > 0 && a.job.Random.IntN(2) == 0 {
		a.spread(a.taken[a.job.Random.IntN(a.size)], seats)
	} else {
		a.relocate(seats)
	}
	steps, step := sweeps*len(a.patch), 0
	a.cool(warmth, func() float64 { step++; return float64(step) / float64(steps) })
}

// scatter anneals a patch with a share of the seats, with so much work, from a heat at which
// they forget their places. What comes of it is the best state, even if an earlier one was better.
func (a *annealer) scatter(share float64, work int64) {
	const warmth, forgetting = 0.4, 0.2 // the latter is a share of the work
	begun, forgotten, count := a.job.Space.Work, false, int(share*float64(a.size))
	a.patch = a.patch[:0]
	switch {
	case share == 1:
		a.patch = append(a.patch, a.taken...)
	case count > 0:
		a.spread(a.taken[a.job.Random.IntN(a.size)], count)
	}
	a.cool(warmth, func() float64 {
		done := float64(a.job.Space.Work-begun) / float64(work+1)
		if done > forgetting && !forgotten {
			a.least = math.Inf(1)
			forgotten = true
		}
		return done
	})
}

// cool makes steps in the patch until progress reaches 1, and goes back to the best state.
// The temperature follows the share of the steps that go uphill, which falls from warmth.
func (a *annealer) cool(warmth float64, progress func() float64) {
	const coldest, adaptation, warmedUp = 0.01, 0.05, 0.125
	first := a.heat
	for done := 0.0; done < 1 && len(a.patch) > 0 && a.job.Proceed(); done = progress() {
		share := coldest + (warmth-coldest)*(1-done)*(1-done)
		if a.step(a.patch[a.job.Random.IntN(len(a.patch))]) {
			a.heat /= 1 + adaptation*(1-share)
		} else {
			a.heat = min(a.heat*(1+adaptation*share), math.MaxFloat32)
		}
		if done < warmedUp {
			first = a.heat
		}
		a.job.Space.Work += a.work
		a.work = 30
	}
	a.heat = max(first, 1)
	a.restore()
}

// relocate adds a column at a short row, and drops weak ones to pay for it. The patch
// surrounds those places.
func (a *annealer) relocate(seats int) {
	const draws = 4
	if len(a.wanting.items) == 0 || a.size == maxSeats {
		return
	}
	i := a.job.Draw(a.wanting.items)
	for range draws {
		if other := a.job.Draw(a.wanting.items); a.weight[other] > a.weight[i] {
			i = other
		}
	}
	at := a.vacancy()
	a.listFor(at, i)
	if len(a.candidates) == 0 {
		return
	}
	a.put(at, slices.MaxFunc(a.candidates, byValue).column)
	a.spread(at, seats/2)
	for a.total > a.limit && a.size > 0 {
		weak := a.weakest(a.job.Random.IntN(2 * draws))
		a.spread(weak, seats/2)
		a.put(weak, instance.None)
	}
	a.remember()
}

// spread adds to the patch a seat and about so many near it.
func (a *annealer) spread(from, count int) {
	var seen seatSet
	seen.flip(from)
	found := []int{from}
	for k := 0; k < 3*len(found) && len(found) < count; k++ {
		rows := a.Columns[a.seats[found[k/3]].column]
		if len(rows) == 0 {
			continue
		}
		near := a.walkFrom(a.job, a.job.Draw(rows))
		for w := range near {
			near[w], seen[w] = near[w]&^seen[w], near[w]|seen[w]
		}
		found = near.appendTo(found)
	}
	a.patch = append(a.patch, found...)
}

// step draws a new column for a seat, and reports whether that was a loss.
func (a *annealer) step(at int) (uphill bool) {
	const leaps = 0.1 // the share of steps that look anywhere, so that a region does not keep too many seats
	a.candidates = a.candidates[:0]
	switch j := a.seats[at].column; {
	case j != instance.None && len(a.wanting.items) > 0 && a.job.Random.Float64() < leaps:
		a.listFor(at, a.job.Draw(a.wanting.items))
	case j != instance.None && len(a.Columns[j]) > 0:
		a.listFor(at, a.job.Draw(a.Columns[j]))
	case j == instance.None && len(a.wanting.items) > 0 && (!a.uniform || a.total+a.Costs[0] <= a.limit):
		a.listFor(at, a.job.Draw(a.wanting.items))
	}
	seat := &a.seats[at]
	stay := candidate{seat.column, 0}
	if seat.column != instance.None {
		stay.value = float64(seat.loss) - a.charge(seat.column)
		if !a.uniform {
			a.candidates = append(a.candidates, candidate{instance.None, 0})
		}
	}
	a.candidates = append(a.candidates, stay)
	c := a.draw()
	if c.column != seat.column {
		a.put(at, c.column)
		a.remember()
	}
	if a.total > a.limit {
		a.price = min(a.price*(1+priceRate), math.MaxFloat32)
	} else if !a.uniform {
		a.price = max(a.price/(1+priceRate), math.SmallestNonzeroFloat32)
	}
	return c.value < stay.value
}

// charge returns the weight that a column's cost is worth. Equal costs play no part.
func (a *annealer) charge(j int32) float64 {
	if a.uniform {
		return 0
	}
	return a.price * a.Costs[j]
}

// listFor lists the columns of a row that could take a seat, with their worth in it.
func (a *annealer) listFor(at int, i int32) {
	list, relief := a.candidates[:0], a.seats[at].relief
	for _, j := range a.Rows[i] {
		if !a.chosen[j] && a.fits(j, at) {
			list = append(list, candidate{j, float64(a.gain[j]+relief[j]) - a.charge(j)})
		}
	}
	a.candidates = list
	a.work += int64(4*len(a.Rows[i]) + 80)
}

// draw returns a candidate, with odds of exp(value / heat).
func (a *annealer) draw() candidate {
	const depth = 7 // in units of heat; the odds of those further below the best are negligible
	best := math.Inf(-1)
	for _, c := range a.candidates {
		if c.value > best {
			best = c.value
		}
	}
	likely, sum := a.likely[:0], 0.0
	for _, c := range a.candidates {
		if c.value >= best-depth*a.heat {
			sum += math.Exp((c.value - best) / a.heat)
			likely = append(likely, drawn{c, sum})
		}
	}
	a.likely = likely
	a.work += int64(12 * len(likely))
	at := a.job.Random.Float64() * sum
	for _, d := range likely {
		if at < d.upTo {
			return d.candidate
		}
	}
	return a.candidates[len(a.candidates)-1]
}

// A drawn candidate has the sum of the odds of those up to it.
type drawn struct {
	candidate
	upTo float64
}

func byValue(a, b candidate) int {
	if a.value > b.value {
		return 1
	}
	return -1
}
