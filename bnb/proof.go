package bnb

import (
	"context"
	"errors"
	"io"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/proof"
	"github.com/slscover/slscover/internal/coverlp"
)

// A Proof shows a result's bound in exact arithmetic. It is about a smaller problem, which has
// only some of the rows and lacks the dropped columns, and whose optimum is no higher.
type Proof struct {
	// Rows are the problem's that it keeps, in rising order.
	Rows []int
	// Drops lists the columns in the order in which they go, each followed by others that are
	// still there. Those cost no more, and are in each of its kept rows. With the columns that
	// cost nothing or that some kept row cannot do without, they meet the demand of each.
	Drops [][]int

	search *proof.Proof
}

// WriteVIPR writes the search of the smaller problem in VIPR 1.1 (github.com/scipopt/vipr).
// Variable zj is column j. The constraints are the two bounds of each variable, and then the
// rows. It is not safe for concurrent use.
func (p *Proof) WriteVIPR(w io.Writer) error { return p.search.Write(w) }

// maxRecordBytes ends a search that keeps a record for its proof.
const maxRecordBytes = 1 << 30

// SolveWithProof is [Solve] for a problem without groups, with a proof of the bound. That is nil
// if no cover was found. The search does without what the format cannot express: tiles, and
// dominance within the tree. It ends early if its record passes 1 GiB.
func SolveWithProof(ctx context.Context, problem Problem, options Options) (Result, *Proof, error) {
	if err := errors.Join(options.validate(), problem.Validate()); err != nil {
		return Result{}, nil, err
	}
	if len(problem.Groups) > 0 {
		return Result{}, nil, errors.New("a proof cannot take groups")
	}
	s := newScheduler(ctx, options, (*coverlp.LP).Solve, methods)
	in := instance.New(problem)
	return s.prove(problem, in)
}

func (s *scheduler) prove(problem Problem, in *instance.Instance) (Result, *Proof, error) {
	in.Sources = make([]int32, 0, len(in.Rows))
	var rowOf []int // by row of the instance, which lacks those with no demand
	for i := range problem.Matrix.Rows {
		if problem.Demand(i) > 0 {
			in.Sources = append(in.Sources, int32(len(rowOf)))
			rowOf = append(rowOf, i)
		}
	}

	found, err := s.find(in)
	if err != nil {
		return Result{}, nil, err
	}
	if !found.hasCover() {
		result, err := found.result()
		return result, nil, err
	}

	var searches []proof.Search
	for _, c := range s.components {
		if c.Model != nil {
			searches = append(searches, proof.Search{Record: c.Model.Record, Cost: c.Incumbent.Cost})
		}
	}
	trimmed, _ := in.Trim(found.columns) // found.result checks them
	p := &Proof{search: proof.New(in, s.reduced, searches, trimmed)}
	for _, i := range p.search.Rows {
		p.Rows = append(p.Rows, rowOf[i])
	}
	for _, drop := range p.search.Drops {
		p.Drops = append(p.Drops, asInts(append([]int32{drop.Column}, drop.StandIns...)))
	}

	found.bound = p.search.Bound
	result, err := found.result()
	return result, p, err
}

// recordIsFull reports whether the records of the components take too much memory.
func (s *scheduler) recordIsFull() bool {
	total := int64(0)
	for _, c := range s.components {
		if c.Model == nil || c.Model.Record == nil {
			return false
		}
		total += c.Model.Record.Bytes()
	}
	return total > maxRecordBytes
}
