// Package ldl factorises sparse symmetric quasi-definite matrices,
//
//	P·K·Pᵀ = L·D·Lᵀ,
//
// with L unit lower triangular and D diagonal. Such a matrix has this
// factorisation for every P (Vanderbei, 1995), so the order is chosen once, for
// sparsity alone, and serves all matrices of one pattern.
package ldl

import (
	"context"
	"fmt"
)

const (
	// maxValues bounds the stored entries of L: 2 GiB, or 1 GiB with 32-bit pointers.
	maxValues = 1 << (27 + ^uint(0)>>63)
	// denseOrder is the order up to which analysis costs more than it saves.
	denseOrder = 24
)

var errTooLarge = fmt.Errorf("the factorisation needs more than the limit of %d entries", maxValues)

// An Entry is a position in the matrix. It stands for its mirror image too.
type Entry struct{ Row, Col int32 }

// A supernode is a run of columns of L that share one set of rows.
type supernode struct {
	first, width int32
	rows         []int32 // increasing, beginning with its own columns
	offset       int     // of its column-major panel, len(rows) × width
}

// A Factor holds the factorisation of the latest matrix of one pattern.
// It is not safe for concurrent use.
type Factor struct {
	order      []int32 // order[k] is the row of K that comes k-th
	sign       []float64
	supernodes []supernode
	owner      []int32 // the supernode of each column
	slot       []int32 // where each entry goes in values
	values     []float64
	pivot      []float64 // the diagonal of D

	// While factorising: the finished supernodes that next update each one, and
	// how many of their rows have been used.
	waiting, nextWaiting, used []int32
	local                      []int32 // a row's place in the current panel
	scratch, permuted          []float64
	multipliers                [maxWidth * stripWidth]float64
}

// Analyze prepares for matrices with the given entries, which may repeat.
// sign[i] is 1 or −1, the sign that row i's pivot is known to have.
// The errors are those of the context, and a factor too large to hold.
func Analyze(ctx context.Context, sign []float64, entries []Entry) (*Factor, error) {
	n := len(sign)
	f := &Factor{}
	if n <= denseOrder {
		f.analyzeDense(n)
	} else if err := f.analyzeSparse(ctx, newGraph(n, entries)); err != nil {
		return nil, err
	}
	if err := f.allocate(); err != nil {
		return nil, err
	}
	for k, i := range f.order {
		f.sign[k] = sign[i]
	}
	f.placeEntries(entries)
	return f, nil
}

// Size returns the number of entries of L held on and below the diagonal.
func (f *Factor) Size() int {
	size := 0
	for _, s := range f.supernodes {
		w := int(s.width)
		size += w*len(s.rows) - w*(w-1)/2
	}
	return size
}

func (f *Factor) allocate() error {
	total, height := 0, 0
	for i := range f.supernodes {
		s := &f.supernodes[i]
		s.offset = total
		height = max(height, len(s.rows))
		if int64(total)+int64(len(s.rows))*int64(s.width) > maxValues {
			return errTooLarge
		}
		total += len(s.rows) * int(s.width)
	}
	n, count := len(f.order), len(f.supernodes)
	f.values = make([]float64, total)
	f.scratch = make([]float64, height*stripWidth)
	floats, ints := make([]float64, 3*n), make([]int32, n+3*count)
	f.sign = floats[:n]
	f.pivot = floats[n : 2*n]
	f.permuted = floats[2*n:]
	f.waiting = ints[:count]
	f.nextWaiting = ints[count : 2*count]
	f.used = ints[2*count : 3*count]
	f.local = ints[3*count:]
	return nil
}

func (f *Factor) panel(s *supernode) []float64 {
	return f.values[s.offset : s.offset+len(s.rows)*int(s.width)]
}
