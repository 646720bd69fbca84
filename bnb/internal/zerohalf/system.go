package zerohalf

import (
	"math"
	"math/bits"
	"slices"
)

// maxBlockRows keeps one elimination to a fraction of a second.
const maxBlockRows = 4000

// A system is sums of a block's rows, modulo 2.
type system struct {
	words     []uint64
	equations []equation
	weights   []float64 // by bit of equation.odd
}

type equation struct {
	odd, members []uint64 // bit sets of the block's columns and rows
	size         int      // of members
	slack        float64
	oddLimit     bool
	used         bool // as a pivot

	best  []uint64 // the members when the score was highest
	score float64
}

// eliminate clears the heaviest columns from all sums but one, with tight sums as
// pivots, and records the best cut that each sum gives on the way.
func (s *Separator) eliminate(b block) {
	b.rows = b.rows[:min(len(b.rows), maxBlockRows, 3*len(b.columns))]
	s.load(b)
	equations := s.system.equations
	for c := range b.columns {
		word, bit := c/64, uint64(1)<<(c%64)
		var pivot *equation
		for k := range equations {
			if e := &equations[k]; e.odd[word]&bit != 0 && !e.used && e.slack <= noise && (pivot == nil || e.size < pivot.size) {
				pivot = e
			}
		}
		s.Work += int64(3 * len(equations))
		if pivot == nil {
			continue
		}
		pivot.used = true
		for k := range equations {
			if e := &equations[k]; e.odd[word]&bit != 0 && e != pivot {
				e.add(pivot)
				s.system.rate(e)
				s.Work += int64(2*(len(e.odd)+len(e.members)) + 40)
			}
		}
	}
	for _, e := range equations {
		if e.score > 0 {
			sum := sum{score: e.score}
			for w, word := range e.best {
				for ; word != 0; word &= word - 1 {
					sum.rows = append(sum.rows, b.rows[w*64+bits.TrailingZeros64(word)])
				}
			}
			s.sums = append(s.sums, sum)
		}
	}
}

// load makes each of the block's rows a sum of its own.
func (s *Separator) load(b block) {
	y := &s.system
	oddWords, memberWords := (len(b.columns)+63)/64, (len(b.rows)+63)/64
	size := len(b.rows) * (oddWords + 2*memberWords)
	y.words = slices.Grow(y.words[:0], size)[:size]
	y.equations = y.equations[:0]
	y.weights = y.weights[:0]
	clear(y.words)
	for c, j := range b.columns {
		s.place[j] = int32(c)
		y.weights = append(y.weights, s.weight(j))
	}
	words := y.words
	take := func(n int) (part []uint64) {
		part, words = words[:n], words[n:]
		return part
	}
	for k, i := range b.rows {
		row := s.lp.Row(int(i))
		e := equation{odd: take(oddWords), members: take(memberWords), best: take(memberWords), size: 1, slack: s.lp.Slack(int(i)), oddLimit: row.Limit&1 == 1}
		e.members[k/64] = 1 << (k % 64)
		for _, j := range row.Columns {
			x := s.x[j]
			e.oddLimit = e.oddLimit != (x > 0.5)
			if x > noise && x < 1-noise {
				e.odd[s.place[j]/64] ^= 1 << (s.place[j] % 64)
			}
		}
		y.rate(&e)
		y.equations = append(y.equations, e)
		s.Work += int64(2 * len(row.Columns))
	}
}

func (e *equation) add(other *equation) {
	for w, word := range other.odd {
		e.odd[w] ^= word
	}
	e.size = 0
	e.oddLimit = e.oddLimit != other.oddLimit
	for w, word := range other.members {
		e.members[w] ^= word
		e.size += bits.OnesCount64(e.members[w])
	}
}

// rate records a sum if its cut promises more depth than its earlier ones.
func (y *system) rate(e *equation) {
	if !e.oddLimit {
		return
	}
	weight := e.slack
	for w, word := range e.odd {
		for ; word != 0; word &= word - 1 {
			weight += y.weights[w*64+bits.TrailingZeros64(word)]
			if weight > maxWeight {
				return
			}
		}
	}
	if score := (1 - weight) / math.Sqrt(float64(e.size)); score > e.score {
		e.score = score
		copy(e.best, e.members)
	}
}
