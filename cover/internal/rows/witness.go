package rows

import (
	"cmp"

	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/surface"
	"github.com/slscover/slscover/cover/internal/tally"
	"github.com/slscover/slscover/cover/internal/task"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
)

// A Witness is the middle of a piece: the point at parameter T of an edge.
type Witness struct {
	Edge  int
	T     float64
	width float64
}

// Witnesses finds, for each of some rows of a model with one scenario, the longest piece that has just its
// sites and its demand. Rounding is least likely to have misjudged the middle of that. A kept site's row
// may have none.
func Witnesses(t *task.Task, model Model, rows []int) []Witness {
	var table sets.Table
	for _, i := range rows {
		table.Add(model.Matrix.Rows[i], model.Demands[i])
	}
	found := make([]Witness, len(rows))
	c := newCutter(t, t.Candidates(), task.Tolerance)
	for e := range t.Demand.Edges {
		edge := t.Demand.Edge(e)
		c.load(&edge, 0, false)
		for cut, sites := range c.sweep() {
			if cut.isImplied(t.Demand.TimesOn(e)) { // the survey passes over it
				continue
			}
			need := t.Demand.Need(e, cut.size)
			k, wanted := table.Find(sites, need)
			if !wanted {
				continue
			}
			span := cut.span
			if t.Demand.Skips {
				span = inCores(c.spans, span, need)
			}
			if width := (span.Hi - span.Lo) * cmp.Or(edge.Length(), surface.MaxMagnitude); width >= found[k].width {
				found[k] = Witness{e, (span.Lo + span.Hi) / 2, width}
			}
		}
	}
	return found
}

// inCores returns the longest part of a span that lies in the cores of so many others, or else all of it.
func inCores(others []reach.SiteSpan, span geom.Span, count int) geom.Span {
	var cores tally.Tally
	for _, s := range others {
		core := s.Core()
		if shared := (geom.Span{Lo: max(span.Lo, core.Lo), Hi: min(span.Hi, core.Hi)}); shared.Lo < shared.Hi {
			cores.AddCandidates(shared, 1)
		}
	}
	longest, width := span, 0.0
	for part, inside := range cores.Counts() {
		if inside.Candidates >= count && part.Hi-part.Lo > width {
			longest, width = part, part.Hi-part.Lo
		}
	}
	return longest
}
