package heuristic

import (
	"math/bits"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/vec"
)

// maxSeats is the most columns that a swapState can hold.
const maxSeats = 256

// A seatSet is a set of seats.
type seatSet [maxSeats / 64]uint64

func (s *seatSet) flip(seat int) { s[seat>>6&3] ^= 1 << (seat & 63) }

// appendTo appends the seats to a list.
func (s *seatSet) appendTo(list []int) []int {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, w<<6+bits.TrailingZeros64(word))
		}
	}
	return list
}

// A seat holds a chosen column. Its successor in a swap takes it over, so the rows
// that both cover need no update.
type seat struct {
	column int32
	since  int64
	// loss is the weight that goes short without it.
	loss float32
	// relief is, by column, the part of that loss which the column would take over.
	relief []float32
}

// A swapState is a set of columns, with what each swap would do to the weight of the
// short rows: putting j in seat s lowers it by gain[j] + relief[j] − loss.
// Weights are whole numbers, so the sums are exact up to 16 million. Beyond that their
// error can only spoil the choice of a move.
type swapState struct {
	*instance.Indexed
	rows, columns []vec.Row
	work          int64

	seats    []seat
	taken    []int // the seats in use, and then the others
	size     int
	total    float64         // the cost of the chosen columns
	occupant map[int32]int   // the seat of each group's column
	grouped  bool            // some column is in a group
	wanting  indexSet        // the short rows
	tally    *instance.Tally // of a partial cover

	// By row.
	weight  []float32
	short   []int32 // its demand less the chosen columns in it
	holders []seatSet

	// By column.
	gain   []float32 // the weight of its short rows
	chosen []bool

	marks []uint32 // by block of rows; zero between uses
	list  []int
	scale [1]float32
}

func packed(family [][]int32) []vec.Row {
	var blocks []vec.Block
	ends, rows := make([]int, len(family)), make([]vec.Row, len(family))
	for k, set := range family {
		blocks = vec.AppendBlocks(blocks, set)
		ends[k] = len(blocks)
	}
	start := 0
	for k, end := range ends {
		rows[k], start = vec.Row{Blocks: blocks[start:end], Sign: 1}, end
	}
	return rows
}

func newSwapState(in *instance.Indexed, weights []float32) *swapState {
	m, n := len(in.Rows), len(in.Costs)
	s := &swapState{Indexed: in, scale: [1]float32{1}, rows: packed(in.Rows), columns: packed(in.Columns), wanting: newIndexSet(m), occupant: map[int32]int{}, grouped: slices.Max(in.Groups) != instance.None,
		weight: weights, short: make([]int32, m), holders: make([]seatSet, m),
		gain: make([]float32, vec.Pad(n)), chosen: make([]bool, n), marks: make([]uint32, vec.Pad(m)/vec.Width)}
	for i, demand := range in.Demands {
		s.short[i] = int32(demand)
		s.wanting.add(int32(i))
	}
	if in.IsPartial() {
		s.tally = in.Tally(nil)
	}
	vec.AddRows(s.gain, s.rows, s.weight, 1)
	s.work = int64(12*sets.Size(in.Rows) + 50*m)
	return s
}

// cover lists the chosen columns.
func (s *swapState) cover() []int32 {
	columns := make([]int32, s.size)
	for k, at := range s.taken[:s.size] {
		columns[k] = s.seats[at].column
	}
	return columns
}

// addUp computes the total from the costs as they now are.
func (s *swapState) addUp() {
	s.total = 0
	for _, at := range s.taken[:s.size] {
		s.total += s.Costs[s.seats[at].column]
	}
	s.work += int64(2 * s.size)
}

// vacancy returns a seat that is not in use. There must be one.
func (s *swapState) vacancy() int {
	if s.size == len(s.seats) {
		s.seats = append(s.seats, seat{column: instance.None, relief: make([]float32, len(s.gain))})
		s.taken = append(s.taken, s.size)
	}
	return s.taken[s.size]
}

// put puts column j, or None, in a seat in place of what it holds.
func (s *swapState) put(at int, j int32) {
	var leaving, entering []vec.Block
	if old := s.seats[at].column; old == instance.None {
		s.taken[s.size+slices.Index(s.taken[s.size:], at)], s.taken[s.size] = s.taken[s.size], at
		s.size++
	} else {
		leaving = s.columns[old].Blocks
		s.total -= s.Costs[old]
		s.chosen[old] = false
		if s.Groups[old] != instance.None {
			delete(s.occupant, s.Groups[old])
		}
	}
	s.seats[at].column = j
	if j == instance.None {
		s.size--
		s.taken[slices.Index(s.taken, at)], s.taken[s.size] = s.taken[s.size], at
	} else {
		entering = s.columns[j].Blocks
		s.total += s.Costs[j]
		s.chosen[j] = true
		if s.Groups[j] != instance.None {
			s.occupant[s.Groups[j]] = at
		}
	}
	s.shift(at, entering, leaving, -1)
	s.shift(at, leaving, entering, 1)
}

// shift changes by one the shortage of the rows that are in some blocks and not in others.
func (s *swapState) shift(at int, in, notIn []vec.Block, by int32) {
	for _, b := range notIn {
		s.marks[b.Start/vec.Width] = b.Mask
	}
	count := 0
	for _, b := range in {
		for mask := b.Mask &^ s.marks[b.Start/vec.Width]; mask != 0; mask &= mask - 1 {
			i := int32(b.Start) + int32(bits.TrailingZeros32(mask))
			before := s.short[i]
			s.short[i] = before + by
			s.holders[i].flip(at)
			count++
			if 2*before+by >= -1 {
				s.rescore(i, at, by)
			}
		}
	}
	for _, b := range notIn {
		s.marks[b.Start/vec.Width] = 0
	}
	s.work += int64(4*count + 5*len(in))
}

// rescore follows a seat's leaving row i, if by is 1, or its entering, if by is −1,
// where the row has at most one column to spare with it.
func (s *swapState) rescore(i int32, at int, by int32) {
	w, others, without := float32(by)*s.weight[i], s.holders[i], s.short[i]
	if by < 0 {
		others.flip(at)
		without++
	}
	s.list = others.appendTo(s.list[:0])
	switch without {
	case 0: // the others are all needed without it
		for _, other := range s.list {
			s.seats[other].loss += w
			s.addRow(s.seats[other].relief, i, w)
		}
		return
	case 1: // the row is short without it
		s.addRow(s.gain, i, w)
		s.addRow(s.seats[at].relief, i, -w)
		for _, other := range s.list {
			s.addRow(s.seats[other].relief, i, -w)
		}
		if by > 0 {
			s.wanting.add(i)
		} else {
			s.wanting.remove(i)
		}
		if s.tally != nil {
			s.tally.Add(i, by)
		}
	}
	s.seats[at].loss -= w
}

func (s *swapState) addRow(dst []float32, i int32, w float32) {
	vec.AddRows(dst, s.rows[i:i+1], s.scale[:], w)
	s.work += int64(len(s.rows[i].Blocks)*2/3 + 25)
}

// raise adds one to the weight of a short row.
func (s *swapState) raise(i int32) {
	s.weight[i]++
	s.addRow(s.gain, i, 1)
	s.list = s.holders[i].appendTo(s.list[:0])
	for _, at := range s.list {
		s.seats[at].loss++
	}
}

// fits reports whether the groups let column j take a seat.
func (s *swapState) fits(j int32, at int) bool {
	if !s.grouped {
		return true
	}
	other, occupied := s.occupant[s.Groups[j]]
	s.work += 15
	return !occupied || other == at
}

// walkFrom returns the seats that random walks find from a row, by a column, to another row.
func (s *swapState) walkFrom(j *job.Job, i int32) (near seatSet) {
	const walks = 10
	for range walks {
		for w, word := range s.holders[j.Draw(s.Columns[j.Draw(s.Rows[i])])] {
			near[w] |= word
		}
	}
	s.work += 30*walks + 50
	return near
}
