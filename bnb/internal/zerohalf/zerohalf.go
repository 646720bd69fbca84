// Package zerohalf finds {0, ½} cuts for covering LPs.
//
// Add up some covering rows, to a·x ≥ b. Where b is odd, every 0/1 solution has
//
//	Σ ⌈a[j]/2⌉ x[j] ≥ ⌈b/2⌉.
//
// The LP's solution breaks this by (1 − the rows' slacks − Σ x[j] over odd a[j])/2.
// A column above ½ is complemented first, so that it weighs 1 − x[j]. Sums with
// few odd columns are found by elimination modulo 2. A cut is derived in whole
// numbers, so it is valid whatever the LP's rounding errors.
package zerohalf

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
)

const (
	// noise is the weight or slack that counts as 0.
	noise = 1e-6
	// maxWeight is the greatest weight of a sum that is violated enough to use.
	maxWeight = 0.9
	// maxSlack is the greatest slack of a row that takes part.
	maxSlack = 0.6
	// maxParallel is the greatest cosine between two cuts of one round.
	maxParallel = 0.8
)

// A Separator is the memory in which cuts are found. The zero value is ready for use.
type Separator struct {
	// Work counts what it has done, in the units of [coverlp.Workspace].
	Work int64
	// Plain leaves a coefficient that is above the limit as it is, so that each cut is one rounding.
	Plain bool
	// Sums lists, for each of the last cuts, the rows that it came from.
	Sums [][]int32

	lp     *coverlp.LP
	x      []float64
	place  []int32 // by column: its bit in the system in hand
	system system
	sums   []sum
	// One cut. The first two are by column, and zero between uses.
	total            []int32
	present          []uint64
	columns, entries []int32
}

// A sum is a set of the LP's rows that gives a cut.
type sum struct {
	rows  []int32
	score float64
}

// A cut is a row with its distance from the LP's solution.
type cut struct {
	coverlp.Row
	rows        []int32
	norm, depth float64
}

// Separate returns at most limit cuts that the LP's solution breaks, each with at
// most maxEntries entries. They hold while the LP's fixed columns stay fixed.
func (s *Separator) Separate(lp *coverlp.LP, limit, maxEntries int, random *rand.Rand) []coverlp.Row {
	s.lp = lp
	s.x = lp.Values(s.x)
	s.sums = s.sums[:0]
	if len(s.total) < len(s.x) {
		s.total = make([]int32, len(s.x))
		s.place = make([]int32, len(s.x))
		s.present = make([]uint64, len(s.x)/64+1)
	}
	for _, b := range s.blocks(random) {
		s.eliminate(b)
	}
	slices.SortStableFunc(s.sums, func(a, b sum) int { return cmp.Compare(b.score, a.score) })
	var cuts []cut
	for _, sum := range s.sums[:min(len(s.sums), 4*limit)] {
		c := s.derive(sum.rows)
		if c.depth > noise && len(c.Columns) <= maxEntries {
			c.Columns = slices.Clone(c.Columns)
			cuts = append(cuts, c)
		}
	}
	return s.choose(cuts, limit)
}

func (s *Separator) weight(j int32) float64 { return min(s.x[j], 1-s.x[j]) }

// A block is rows and fractional columns that meet no others.
type block struct{ rows, columns []int32 }

// blocks returns the nearly tight rows, the tightest first, and the fractional
// columns, roughly the heaviest first.
func (s *Separator) blocks(random *rand.Rand) []block {
	var rows []int32
	var supports [][]int32
	var arena []int32
	for i := range s.lp.Rows() {
		row := s.lp.Row(i)
		if row.AtMost || row.Limit <= 0 || s.lp.Slack(i) > maxSlack {
			continue
		}
		start := len(arena)
		for _, j := range row.Columns {
			if x := s.x[j]; x > noise && x < 1-noise {
				arena = append(arena, j)
			}
		}
		s.Work += int64(4*len(row.Columns) + 100)
		if len(arena) > start {
			rows = append(rows, int32(i))
			supports = append(supports, arena[start:])
		}
	}
	count, blockOf := sets.Components(supports, len(s.x))
	blocks, key := make([]block, count), make([]float64, len(s.x))
	for k, i := range rows {
		b := &blocks[blockOf[supports[k][0]]]
		b.rows = append(b.rows, i)
	}
	for j, b := range blockOf {
		if b >= 0 {
			blocks[b].columns = append(blocks[b].columns, int32(j))
			key[j] = s.weight(int32(j)) * (1 + random.Float64())
		}
	}
	for _, b := range blocks {
		slices.SortStableFunc(b.rows, func(i, k int32) int { return cmp.Compare(s.lp.Slack(int(i)), s.lp.Slack(int(k))) })
		slices.SortFunc(b.columns, func(j, k int32) int { return cmp.Compare(key[k], key[j]) })
	}
	return blocks
}

// derive returns the cut of a sum of rows. Its columns are valid until the next call.
func (s *Separator) derive(rows []int32) cut {
	var b int32
	for _, i := range rows {
		row := s.lp.Row(int(i))
		b += row.Limit
		for _, j := range row.Columns {
			s.total[j]++
			s.present[j/64] |= 1 << (j & 63)
		}
		s.Work += int64(2 * len(row.Columns))
	}

	columns := s.columns[:0]
	for w, word := range s.present {
		s.present[w] = 0
		for ; word != 0; word &= word - 1 {
			columns = append(columns, int32(w*64+bits.TrailingZeros64(word)))
		}
	}
	s.columns = columns
	s.Work += int64(12*len(columns) + len(s.present))

	// Move the fixed columns to the right-hand side.
	uses := s.lp.Uses()
	for _, j := range columns {
		switch {
		case uses[j] == coverlp.One:
			b -= s.total[j]
			s.total[j] = 0
		case uses[j] == coverlp.Zero:
			s.total[j] = 0
		case s.total[j]&1 == 1 && s.x[j] > 0.5: // add −x[j] ≥ −1
			b--
			s.total[j]--
		}
	}

	// Halve the sum, and round it up.
	c := cut{Row: coverlp.Row{Columns: s.entries[:0], Limit: (b + 1) >> 1}, rows: rows}
	short := float64(c.Limit)
	for _, j := range columns {
		a := (s.total[j] + 1) >> 1
		if !s.Plain {
			a = max(0, min(a, c.Limit))
		}
		for range a {
			c.Columns = append(c.Columns, j)
		}
		s.total[j] = 0
		short -= float64(a) * s.x[j]
		c.norm += float64(a) * float64(a)
	}
	s.entries = c.Columns
	c.norm = math.Sqrt(c.norm)
	if c.norm > 0 {
		c.depth = short / c.norm
	}
	return c
}

// choose returns the deepest cuts that are not nearly parallel to a deeper one.
func (s *Separator) choose(cuts []cut, limit int) []coverlp.Row {
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	var chosen []coverlp.Row
	s.Sums = s.Sums[:0]
	for len(cuts) > 0 && len(chosen) < limit {
		best := cuts[0]
		chosen = append(chosen, best.Row)
		s.Sums = append(s.Sums, best.rows)
		for _, j := range best.Columns {
			s.total[j]++
		}
		cuts = slices.DeleteFunc(cuts[1:], func(c cut) bool {
			product := 0
			for _, j := range c.Columns {
				product += int(s.total[j])
			}
			s.Work += int64(len(c.Columns)/2 + 10)
			return float64(product) > maxParallel*best.norm*c.norm
		})
		for _, j := range best.Columns {
			s.total[j] = 0
		}
	}
	return chosen
}
