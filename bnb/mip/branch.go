package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/simplex"
)

const (
	// reliable is the number of observations after which a pseudo-cost is trusted.
	reliable = 4
	// lookahead is how many trials in a row may fail to find a better column.
	lookahead = 8
	// maxStrongBranches bounds the columns tried at one node, and strongPivots each trial.
	maxStrongBranches, strongPivots = 100, 25
	// freeTrialWork is the work that strong branching may use before it is held
	// to half of the total.
	freeTrialWork = 1 << 27
)

// A branch splits a column's range between floor and floor + 1.
type branch struct {
	column   int32
	x, floor float64
	upFirst  bool
	learn    bool // the children's gains say something of the pseudo-costs
	score    float64
}

func (b branch) side(up bool) boundChange {
	if up {
		return boundChange{b.column, b.floor + 1, math.Inf(1)}
	}
	return boundChange{b.column, math.Inf(-1), b.floor}
}

// distance returns the signed move from x to one side.
func (b branch) distance(up bool) float64 {
	if up {
		return b.floor + 1 - b.x
	}
	return b.floor - b.x
}

// A pseudoCost is the observed gain in the objective for each unit that a column moved.
type pseudoCost struct{ sum, count float64 }

// branching holds the pseudo-costs.
type branching struct {
	gains      [2][]pseudoCost // down and up, by column
	allGains   pseudoCost
	candidates []branch
	snapshot   simplex.Snapshot
	trialWork  int64
}

func sideOf(distance float64) int {
	if distance > 0 {
		return 1
	}
	return 0
}

func (b *branching) learn(j int32, distance, gain float64) {
	rate := max(gain, 0) / math.Abs(distance)
	for _, m := range [2]*pseudoCost{&b.gains[sideOf(distance)][j], &b.allGains} {
		m.sum += rate
		m.count++
	}
}

// estimate returns the gain expected of moving column j by distance.
func (b *branching) estimate(j int32, distance float64) float64 {
	m := b.gains[sideOf(distance)][j]
	if m.count == 0 {
		m = b.allGains
	}
	if m.count == 0 {
		return math.Abs(distance)
	}
	return math.Abs(distance) * m.sum / m.count
}

// score is the product of the two gains, each raised a little so that one side
// still counts when the other gains nothing.
func (s *search) score(down, up float64) float64 {
	least := 1e-6 * s.unit
	if s.allGains.count > 0 {
		least = max(least, 1e-4*s.allGains.sum/s.allGains.count)
	}
	return max(down, least) * max(up, least)
}

// listCandidates lists the fractional columns of the highest priority, with
// the best pseudo-costs first.
func (s *search) listCandidates() {
	s.candidates = s.candidates[:0]
	priority, highest := s.options.Priority, math.MinInt
	for _, j := range s.integers {
		x := s.lp.x[j]
		if fraction(x) <= integerTolerance || x < s.domain.lower[j] || x > s.domain.upper[j] {
			continue
		}
		if priority != nil && priority[j] != highest {
			if priority[j] < highest {
				continue
			}
			s.candidates, highest = s.candidates[:0], priority[j]
		}
		b := branch{column: j, x: x, floor: math.Floor(x), learn: true}
		down, up := s.estimate(j, b.distance(false)), s.estimate(j, b.distance(true))
		// Raising a column tends to settle more than lowering it does.
		const roundUpFrom = 0.3
		b.score = s.score(down, up) * (1 + 0.01*fraction(x))
		b.upFirst = x-b.floor > roundUpFrom
		if s.best != nil {
			b.upFirst = s.best[j] > x
		}
		s.candidates = append(s.candidates, b)
	}
	slices.SortStableFunc(s.candidates, func(a, b branch) int { return cmp.Compare(b.score, a.score) })
}

// chooseBranch is reliability branching (Achterberg, Koch and Martin, 2005). It picks
// a fractional column by its pseudo-costs, after strong branching where those are
// not yet reliable. That may change the node.
func (s *search) chooseBranch(n *node) (branch, outcome) {
	s.listCandidates()
	if len(s.candidates) == 0 {
		return s.anyBranch(n)
	}
	s.lp.follow(s.domain)
	best := s.candidates[0]
	trials := 0
	failures := 0
	value := s.lp.Objective()
	best.score = -1
	for _, b := range s.candidates {
		if trials < maxStrongBranches && s.needsTrial(b.column) {
			trials++
			if trials == 1 {
				s.lp.Save(&s.snapshot)
			}
			next := s.strongBranch(&b, value)
			if next != fractional {
				return b, next
			}
		}
		failures++
		if b.score > best.score {
			best, failures = b, 0
		}
		if failures >= lookahead {
			break
		}
	}
	return best, fractional
}

func (s *search) needsTrial(j int32) bool {
	return len(s.candidates) > 1 && min(s.gains[0][j].count, s.gains[1][j].count) < reliable &&
		s.trialWork < freeTrialWork+s.work()/2
}

// strongBranch scores a branch by a few pivots on each side. If one side proves
// useless, the node is narrowed to the other.
func (s *search) strongBranch(b *branch, value float64) outcome {
	var gains [2]float64
	j := b.column
	for k, up := range [2]bool{false, true} {
		status, bound := s.try(b.side(up))
		gains[k] = s.lp.Objective() - value
		s.lp.Restore(&s.snapshot)
		switch status {
		case simplex.Stopped:
			return interrupted
		case simplex.Optimal, simplex.IterationLimit, simplex.Cutoff:
			s.learn(j, b.distance(up), gains[k])
		}
		if bound > s.cutoff || math.IsInf(bound, 1) {
			s.close(bound)
			s.domain.tighten(b.side(!up))
			return changed
		}
	}
	b.score = s.score(gains[0], gains[1])
	return fractional
}

// try takes a few pivots with one more bound. If the simplex finds that useless,
// it returns the bound that this proves, and otherwise −Inf.
func (s *search) try(c boundChange) (status simplex.Status, bound float64) {
	d := s.domain
	mark := len(d.trail)
	before := s.work()
	d.narrow(c)
	s.lp.SetBounds(int(c.column), d.lower[c.column], d.upper[c.column])
	status = s.lp.Dual(s.ctx, s.limits(strongPivots))
	bound = math.Inf(-1)
	if status == simplex.Cutoff {
		s.point = s.lp.Values(s.point)
		bound = s.dualBound(s.point)
	} else if status == simplex.Infeasible && s.provesInfeasible() {
		bound = math.Inf(1)
	}
	d.undo(mark)
	s.trialWork += s.work() - before
	return status, bound
}

// anyBranch splits the free integer column that is furthest from a whole
// number, however little that is. With none to split, it closes the node.
func (s *search) anyBranch(n *node) (branch, outcome) {
	best, free, d := branch{score: -1}, false, s.domain
	for _, j := range s.integers {
		if d.fixed(j) {
			continue
		}
		free = true
		x := min(max(s.lp.x[j], d.lower[j]), d.upper[j])
		if math.IsNaN(x) {
			x = min(max(0, d.lower[j]), d.upper[j])
		}
		// Where the point is whole, splitting a range without end need never stop.
		endless := math.IsInf(d.upper[j]-d.lower[j], 1) && n.depth > 4*len(s.integers)+100
		if score := fraction(x); score > best.score && math.Abs(x) < exactIntegers && !endless {
			floor := min(math.Floor(x), d.upper[j]-1)
			if score == 0 && d.size(j) < exactIntegers { // the point is no guide, and halving ends soonest
				floor = math.Floor((d.lower[j] + d.upper[j]) / 2)
			}
			best = branch{column: j, x: x, floor: floor, upFirst: x-floor > 0.5, score: score}
		}
	}
	switch {
	case best.score >= 0:
		return best, fractional
	case free:
		s.close(n.bound)
	default:
		s.closeLeaf(n)
	}
	return best, closed
}
