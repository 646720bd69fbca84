package lu

import (
	"context"
	"slices"

	"github.com/slscover/slscover/internal/slice"
)

const (
	// firstThreshold is the least ratio of a pivot to the largest entry of its
	// column, and lastThreshold is as far as Tighten raises that.
	firstThreshold, lastThreshold = 0.1, 0.9
	// minPivot is the magnitude below which a column counts as dependent.
	minPivot = 1e-10
	// spareEntries is the room left in each row of U for updates.
	spareEntries = 3
)

// A Factor holds the factors of one basis. The zero value is ready for Factorize.
type Factor struct {
	Snapshot
	// Work counts the entries visited so far, and is the same on every run.
	Work int64

	threshold float64
	versions  int64 // how many different L there have been
	queue     queue
	spike     []Entry // the entering column, before the solve with U
	leaving   []Entry // the leaving row of U⁻¹
	builder   builder
}

// A Snapshot is a copy of the factors, for [Factor.Save] and [Factor.Restore].
type Snapshot struct {
	lower
	u, ut    triangle // U by columns and by rows
	rank     []int32  // of each row in U
	etas     triangle // the rows of R₁, R₂, …
	logicals int      // the first ranks, which belong to columns of −I
	fill     int      // entries that updates added to U, less those removed
	cost     int      // work of the factorisation
	waste    int      // estimated work that the updates have added to solves
}

// lower is the part of the factors that exchanging columns leaves alone.
type lower struct {
	version       int64
	l, lt         triangle // L by columns and by rows
	lRank         []int32
	lBusy, ltBusy []pivot // the pivots with entries, in the order of solving
}

// Factorize factorises the basis whose columns are listed in basic. A number j
// below len(columns) stands for columns[j], and len(columns)+i for −eᵢ.
//
// It returns, in the memory of basic, a basis of m columns in which the i-th
// pivots on row i. The list given may be too short, too long or singular:
// dependent columns are dropped, and columns of −I fill the gaps. If ctx ends
// first, the error is its own, basic is untouched and f is unusable.
func (f *Factor) Factorize(ctx context.Context, m int, columns [][]Entry, basic []int32) ([]int32, error) {
	f.versions++
	f.version = f.versions
	b := &f.builder
	b.start(f, m, columns, basic)
	b.peelSingletons()
	if err := b.eliminateNucleus(ctx); err != nil {
		return basic, err
	}
	b.fillGaps()
	f.finish()
	f.cost = b.work + 8*(len(f.l.entries)+len(f.u.entries)) + 20*m
	f.Work += int64(f.cost)
	return Copy(basic, b.basic), nil
}

// finish derives the transposes and lists from L and U by columns.
func (f *Factor) finish() {
	for k := range f.l.entries {
		e := &f.l.entries[k]
		e.rank = f.rank[e.Index]
	}
	f.lRank = Copy(f.lRank, f.rank)
	f.lt.transposeOf(&f.l, 0)
	f.ut.transposeOf(&f.u, spareEntries)
	f.lBusy, f.ltBusy = f.l.appendBusy(f.lBusy[:0]), f.lt.appendBusy(f.ltBusy[:0])
	slices.Reverse(f.ltBusy)
	f.etas.reset()
	f.fill, f.waste = 0, 0
	f.fitQueue()
}

func (f *Factor) fitQueue() {
	if words := len(f.u.pivots)/64 + 1; words != len(f.queue) {
		f.queue = slice.Resize(f.queue, words)
		clear(f.queue)
	}
}

// Tighten makes later factorisations prefer stability to sparsity somewhat more.
func (f *Factor) Tighten() {
	f.threshold = min(2*max(f.threshold, firstThreshold), lastThreshold)
}

// Save copies the factors into s, which must serve no other Factor.
func (f *Factor) Save(s *Snapshot) { f.Work += s.copyFrom(&f.Snapshot) }

// Restore returns to the factors that Save put in s.
func (f *Factor) Restore(s *Snapshot) {
	f.Work += f.copyFrom(s)
	f.fitQueue()
}

func (s *Snapshot) copyFrom(src *Snapshot) (work int64) {
	if s.version != src.version {
		s.version = src.version
		s.l.copyFrom(&src.l)
		s.lt.copyFrom(&src.lt)
		s.lRank = Copy(s.lRank, src.lRank)
		s.lBusy, s.ltBusy = Copy(s.lBusy, src.lBusy), Copy(s.ltBusy, src.ltBusy)
	}
	s.u.copyFrom(&src.u)
	s.ut.copyFrom(&src.ut)
	s.etas.copyFrom(&src.etas)
	s.rank = Copy(s.rank, src.rank)
	s.logicals = src.logicals
	s.fill = src.fill
	s.cost = src.cost
	s.waste = src.waste
	return int64(len(s.u.pivots) + len(s.ut.entries)/2)
}
