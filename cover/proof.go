package cover

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/cover/internal/checker"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
)

// An Archive takes the parts of a proof, one after the other. The Writer of archive/zip is one.
type Archive interface {
	Create(name string) (io.Writer, error)
}

// checkProvable refuses the kinds of problem that a proof cannot be about.
func (p *Problem) checkProvable() error {
	for _, kind := range []struct {
		name  string
		given bool
	}{
		{"sites that move", p.anyMoves()},
		{"a budget", p.Budget != nil},
		{"a share to cover", p.Share > 0},
		{"winds", len(p.Winds) > 0},
		{"no-fly zones", len(p.NoFly) > 0},
		{"a route's own reach", p.Reach != nil},
		{"a route's own times", p.EdgeTimes != nil},
		{"a range with a shape", slices.ContainsFunc(p.Sites, func(site Site) bool { return site.Shape != nil })},
	} {
		if kind.given {
			return fmt.Errorf("%w: a proof is for fixed sites at least cost, and does not go with %s", errors.ErrUnsupported, kind.name)
		}
	}
	return nil
}

// checkProof refuses what Options.Proof does not combine with.
func (s *solver) checkProof() error {
	switch {
	case s.options.Proof == nil:
		return nil
	case s.options.Method != "":
		return fmt.Errorf("a proof does not go with method %s", s.options.Method)
	}
	return s.checkProvable()
}

// solveWithProof searches a feasible model of fixed sites, and writes the proof of its bound.
func (s *solver) solveWithProof(ctx context.Context, model Model) (outcome, error) {
	result, proof, err := bnb.SolveWithProof(ctx, model.Problem, s.searchOptionsAbove(0))
	found := model.outcome(result)
	if err != nil || proof == nil {
		return found, err
	}
	if found.status == Feasible && ctx.Err() == nil && result.Bound < result.Cost*(1-s.options.Gap)*(1-costTolerance) {
		found.reason = "the record of its proof is full, or rounding keeps an exact bound from getting any closer"
	}
	s.report("proof", result.Cost, result.Bound, result.Nodes)
	for _, part := range []struct {
		name  string
		write func(io.Writer) error
	}{
		{checker.RowsPart, func(w io.Writer) error { return s.writeRows(w, model, proof.Rows) }},
		{checker.DropsPart, func(w io.Writer) error { return writeDrops(w, proof.Drops) }},
		{checker.SearchPart, proof.WriteVIPR},
	} {
		w, err := s.options.Proof.Create(part.name)
		if err == nil {
			err = part.write(w)
		}
		if err != nil {
			s.proofErr = fmt.Errorf("the proof's %s: %w", part.name, err)
			break
		}
	}
	return found, nil
}

// A witness is the middle of a piece.
type witness struct {
	edge      int
	at, width float64
}

// witnesses finds, for each of some rows, the longest piece that has just its sites and its
// demand. Rounding is least likely to have misjudged the middle of that. A kept site's row may have none.
func (p *Problem) witnesses(model Model, rows []int) []witness {
	var table sets.Table
	found := make([]witness, len(rows))
	for _, i := range rows {
		table.Add(model.Matrix.Rows[i], model.Demands[i])
	}
	c := cutter{ranges: newRanges(p, p.candidates(), Tolerance)}
	for e := range p.Network.Edges {
		path, times := p.edgePath(e), p.timesOn(e)
		c.load(step{edge: e})
		for cut, sites := range c.sweep() {
			if cut.kept >= times || cut.stays >= times { // the survey passes over it
				continue
			}
			k, wanted := table.Find(sites, p.demand(e, cut.size))
			if !wanted {
				continue
			}
			span := cut.span
			if p.SkipUncoverable {
				span = c.inCores(span, p.demand(e, cut.size))
			}
			if width := (span.Hi - span.Lo) * cmp.Or(path.length(), maxMagnitude); width >= found[k].width {
				found[k] = witness{e, (span.Lo + span.Hi) / 2, width}
			}
		}
	}
	return found
}

// inCores returns the longest part of a span of the loaded edge that lies in so many cores, or else all of it.
func (c *cutter) inCores(span geom.Span, count int) geom.Span {
	var marks []mark
	for _, s := range c.spans {
		s.Span = geom.Span{Lo: max(span.Lo, s.core().Lo), Hi: min(span.Hi, s.core().Hi)}
		if s.Lo < s.Hi {
			marks = markChosen(marks, []siteSpan{s})
		}
	}
	longest, width := span, 0.0
	for part, level := range levels(marks) {
		if level.chosen >= count && part.Hi-part.Lo > width {
			longest, width = part, part.Hi-part.Lo
		}
	}
	return longest
}

func (p *Problem) writeRows(w io.Writer, model Model, rows []int) error {
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = fmt.Fprintf(out, "%s\n%d\n", checker.Heading, len(rows))
	for k, at := range p.witnesses(model, rows) {
		sites, demand := model.Matrix.Rows[rows[k]], model.Demands[rows[k]]
		if len(sites) == 1 && p.Sites[sites[0]].Use == Keep {
			_, _ = fmt.Fprintf(out, "keep %d\n", sites[0])
		} else {
			_, _ = out.Write(appendList(fmt.Appendf(nil, "edge %d %s %d", at.edge, new(big.Rat).SetFloat64(at.at).RatString(), demand), sites))
		}
	}
	return out.Flush()
}

func writeDrops(w io.Writer, drops [][]int) error {
	text := fmt.Appendln(nil, len(drops))
	for _, drop := range drops {
		text = appendList(strconv.AppendInt(text, int64(drop[0]), 10), slices.Sorted(slices.Values(drop[1:])))
	}
	_, err := w.Write(text)
	return err
}

// appendList ends a line with the length of a list, and its items.
func appendList[T int | int32](line []byte, list []T) []byte {
	line = strconv.AppendInt(append(line, ' '), int64(len(list)), 10)
	for _, item := range list {
		line = strconv.AppendInt(append(line, ' '), int64(item), 10)
	}
	return append(line, '\n')
}
