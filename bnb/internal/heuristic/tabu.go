package heuristic

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/internal/slice"
)

const (
	// priceRate is the share by which the price of cost moves in one step.
	priceRate = 0.008
	// ageBonus favours, among moves that change the weight alike, the columns that
	// have rested longest. It is less than half of a unit of weight.
	ageBonus = 0.4
	// longestTabu is the most steps for which a column may not undo its last move.
	longestTabu = 3
)

// A tabuSearch looks for a cover within a budget, by swaps that leave less weight on
// the short rows. Those gain weight whenever it is stuck, which drives it out of
// local optima. This is the vertex-weighting tabu search of Zhang, Lü, Su and others (2020).
//
// Where costs differ, it may also add and drop columns, and overspend. Cost then
// counts as weight, at a price that rises while it is over the budget and falls while
// it is not.
type tabuSearch struct {
	*swapState
	job     *job.Job
	uniform bool // all costs are equal
	// raisesAll says that every short row gains weight, and not just one. Neither way
	// suits all instances.
	raisesAll bool
	price     float64 // the weight that a unit of cost is worth
	clock     int64
	left      []int64 // by column: the clock when it last left

	near       []int
	candidates []candidate
}

// A candidate is a column with the value of adding it.
type candidate struct {
	column int32
	value  float64
}

// A move puts a column, or None, in a seat.
type move struct {
	seat   int
	column int32
	value  float64
}

var noMove = move{instance.None, instance.None, math.Inf(-1)}

func newTabuSearch(j *job.Job, in *instance.Indexed, start []int32, uniform bool) *tabuSearch {
	s := &tabuSearch{swapState: newSwapState(in, slice.Filled[float32](len(in.Rows), 1)), job: j, uniform: uniform,
		clock: longestTabu + 1, left: make([]int64, len(in.Costs))}
	for _, column := range start {
		s.put(s.vacancy(), column)
	}
	loss := 1.0
	for _, seat := range s.seats {
		loss += float64(seat.loss)
	}
	if !uniform && s.total > 0 {
		s.price = loss / s.total
	}
	return s
}

// seek makes steps until there is a cover within the budget, or the job's count of
// work reaches end. It reports which.
func (s *tabuSearch) seek(budget float64, end int64) bool {
	for !s.succeeds(budget) {
		s.job.Space.Work += s.work
		s.work = 50
		if s.job.Space.Work > end || !s.job.Proceed() {
			return false
		}
		s.clock++
		if s.total > budget {
			s.economise()
			s.price *= 1 + priceRate
		} else {
			s.price /= 1 + priceRate
		}
		if len(s.wanting.items) > 0 && (!s.uniform || s.total <= budget) {
			s.mend(budget)
		}
	}
	return true
}

// succeeds reports whether the columns are a cover within the budget. It adds up their
// costs afresh, since the running total keeps the rounding error of every column that passed.
func (s *tabuSearch) succeeds(budget float64) bool {
	if len(s.wanting.items) > 0 {
		return false
	}
	s.addUp()
	return s.total <= budget
}

func (s *tabuSearch) apply(m move) {
	if m.seat == instance.None {
		return
	}
	if old := s.seats[m.seat].column; old != instance.None {
		s.left[old] = s.clock
	}
	s.put(m.seat, m.column)
	s.seats[m.seat].since = s.clock
}

// vacating returns the value of emptying a seat.
func (s *tabuSearch) vacating(at int) float64 {
	seat := &s.seats[at]
	return s.price*s.Costs[seat.column] - float64(seat.loss) - ageBonus*float64(seat.since)/float64(s.clock)
}

// bestDrop returns the best move that empties a seat which has not changed since rested.
func (s *tabuSearch) bestDrop(rested int64) move {
	best := noMove
	for _, at := range s.taken[:s.size] {
		if value := s.vacating(at); value > best.value && s.seats[at].since <= rested {
			best.seat, best.value = at, value
		}
	}
	s.work += int64(3 * s.size)
	return best
}

// economise drops a column if that pays. If not, it looks for better ones in a few seats.
func (s *tabuSearch) economise() {
	const seatsTried, rowsTried = 4, 8
	rested := s.clock - 2
	if m := s.bestDrop(rested); s.uniform || m.value > 0 {
		s.apply(m)
		return
	}
	for range min(seatsTried, s.size) {
		at := s.taken[s.job.Random.IntN(s.size)]
		rows := s.Columns[s.seats[at].column]
		if s.seats[at].since > rested || len(rows) == 0 {
			continue
		}
		i := s.job.Draw(rows)
		for try := 0; try < rowsTried && s.short[i] < 0; try++ { // one that depends on the seat
			i = s.job.Draw(rows)
		}
		s.listCandidates(i, rested)
		s.apply(s.bestFor(at, move{seat: instance.None}))
	}
}

// polish gives each seat of a cover the cheapest column that does its work.
func (s *tabuSearch) polish() {
	for k := s.size - 1; k >= 0; k-- {
		at := s.taken[k]
		seat := &s.seats[at]
		rows := s.Columns[seat.column]
		needy := slices.IndexFunc(rows, func(i int32) bool { return s.short[i] == 0 })
		if needy < 0 {
			s.put(at, instance.None)
			continue
		}
		best := seat.column
		for _, j := range s.Rows[rows[needy]] {
			if seat.relief[j] >= seat.loss && s.Costs[j] < s.Costs[best] && !s.chosen[j] && s.fits(j, at) {
				best = j
			}
		}
		s.work += int64(2*len(s.Rows[rows[needy]]) + needy)
		if best != seat.column {
			s.put(at, best)
		}
	}
	s.addUp()
}

// mend makes the best move that helps one short row, even if that is a loss.
func (s *tabuSearch) mend(budget float64) {
	i := s.job.Draw(s.wanting.items)
	rested := s.clock - longestTabu + s.job.Random.Int64N(2)
	s.listCandidates(i, rested)
	best := noMove
	if s.size < maxSeats && (!s.uniform || s.total+s.Costs[0] <= budget) {
		best = s.bestFor(s.vacancy(), best)
	}
	for _, at := range s.seatsNear(i, rested) {
		if s.seats[at].since <= rested {
			best = s.bestFor(at, best)
		}
	}
	s.apply(best)
	switch {
	case best.value > 0 || len(s.wanting.items) == 0:
	case s.raisesAll:
		for _, i := range s.wanting.items {
			s.raise(i)
		}
	default:
		s.raise(s.job.Draw(s.wanting.items))
	}
}

// seatsNear lists the seats near a row. Where costs are equal, it adds the one that can best be spared.
func (s *tabuSearch) seatsNear(i int32, rested int64) []int {
	near := s.walkFrom(s.job, i)
	s.near = near.appendTo(s.near[:0])
	if s.uniform {
		if m := s.bestDrop(rested); m.seat != instance.None {
			s.near = append(s.near, m.seat)
		}
	}
	return s.near
}

// listCandidates lists the columns of a row that are free to enter.
func (s *tabuSearch) listCandidates(i int32, rested int64) {
	list, age := s.candidates[:0], ageBonus/float64(s.clock)
	chosen, left, gain, costs, price := s.chosen, s.left, s.gain, s.Costs, s.price
	for _, j := range s.Rows[i] {
		if !chosen[j] && left[j] <= rested {
			list = append(list, candidate{j, float64(gain[j]) - price*costs[j] - age*float64(left[j])})
		}
	}
	s.candidates = list
	s.work += int64(3*len(s.Rows[i]) + 40)
}

// bestFor returns the best of a move and those that put a candidate in one seat.
func (s *tabuSearch) bestFor(at int, best move) move {
	relief, base := s.seats[at].relief, 0.0
	if s.seats[at].column != instance.None {
		base = s.vacating(at)
	}
	least := best.value - base
	for _, c := range s.candidates {
		if value := c.value + float64(relief[c.column]); value > least && s.fits(c.column, at) {
			least, best = value, move{at, c.column, value + base}
		}
	}
	s.work += int64(len(s.candidates) + 40)
	return best
}
