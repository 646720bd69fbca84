package cover

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/slscover/slscover/geom"
)

// An auditor counts, along each edge and in each wind, the chosen sites and the candidates.
type auditor struct {
	usage
	problem    *Problem
	chosen     []*ranges
	candidates []spanFinder
	// fixedCandidates returns the ranges of the candidates at their given centres, which auditors share.
	fixedCandidates func() []*ranges
	path            edgePath // of the edge in hand
	// These are the spans of the chosen sites and of the candidates, in the wind in hand.
	ofWind, spans []siteSpan
	marks         []mark
	// These gather what one edge has in all winds. Of the faults, chosen counts the winds in
	// which a point is short, and candidates those in which it is skipped.
	inRange, onlyOne []siteSpan
	faults           []mark
}

// A spanFinder appends the parts of an edge that some sites cover.
type spanFinder interface {
	spans(found []siteSpan, edge *edgePath) []siteSpan
}

// candidateSpans returns, for each wind, what SkipUncoverable takes the candidates to reach.
func (p *Problem) candidateSpans(ctx context.Context) (finders []spanFinder, err error) {
	if p.Anywhere {
		reach, err := newReach(ctx, p)
		return []spanFinder{reach}, err
	}
	for _, r := range rangesByWind(p, p.candidates(), Tolerance) {
		finders = append(finders, r)
	}
	return finders, nil
}

// standingAt returns the problem with just the given sites, at those centres.
func (p *Problem) standingAt(sites []placed) *Problem {
	own := *p
	own.Sites = make([]Site, len(sites))
	for k, at := range sites {
		own.Sites[k] = p.Sites[at.site]
		own.Sites[k].Center = at.center
	}
	return &own
}

// A mark is a change in those counts.
type mark struct {
	at                 float64
	chosen, candidates int
	site               int32
}

// markChosen appends the marks of the spans of chosen sites.
func markChosen(marks []mark, spans []siteSpan) []mark {
	for _, s := range spans {
		marks = append(marks, mark{s.Lo, 1, 0, s.site}, mark{s.Hi, -1, 0, s.site})
	}
	return marks
}

// markCandidates appends the marks of the spans of candidates.
func (p *Problem) markCandidates(marks []mark, spans []siteSpan) []mark {
	for _, s := range spans {
		copies := p.copies(int(s.site))
		marks = append(marks, mark{at: s.Lo, candidates: copies}, mark{at: s.Hi, candidates: -copies})
	}
	return marks
}

// levels sorts the marks of an edge, and yields each span between them with the sum
// of those before it. Its site is the XOR of the chosen ones, so the only one if there is one.
func levels(marks []mark) iter.Seq2[geom.Span, mark] {
	return func(yield func(geom.Span, mark) bool) {
		slices.SortFunc(marks, func(x, y mark) int { return cmp.Compare(x.at, y.at) })
		var now mark
		for _, m := range marks {
			if m.at > now.at && !yield(geom.Span{Lo: now.at, Hi: m.at}, now) {
				return
			}
			now = mark{m.at, now.chosen + m.chosen, now.candidates + m.candidates, now.site ^ m.site}
		}
		if now.at < 1 {
			yield(geom.Span{Lo: now.at, Hi: 1}, now)
		}
	}
}

// edge checks one edge in every wind.
func (a *auditor) edge(e int) error {
	a.path = a.problem.edgePath(e)
	p, path := a.problem, &a.path
	whole := p.edgeWeight(e, path.length())
	a.inRange, a.onlyOne, a.faults = a.inRange[:0], a.onlyOne[:0], a.faults[:0]
	if p.isPartial() {
		a.short = append(a.short, nil)
	}
	var fault error
	for wind := range a.chosen {
		if err := a.count(e, path, wind); err != nil {
			return err
		}
		for span, now := range levels(a.marks) {
			if now.chosen == 1 {
				a.onlyOne = append(a.onlyOne, siteSpan{Span: span, site: now.site})
			}
			switch demand := p.demand(e, max(now.candidates, now.chosen)); {
			case demand == 0:
				a.faults = append(a.faults, mark{at: span.Lo, candidates: 1}, mark{at: span.Hi, candidates: -1})
			case now.chosen < demand && !a.isTie(span, now.chosen, wind):
				if a.faults = append(a.faults, mark{at: span.Lo, chosen: 1}, mark{at: span.Hi, chosen: -1}); fault == nil && (!p.isPartial() || p.Share == 1 && whole > 0) {
					fault = fmt.Errorf("edge %d: %sthe stretch from %v to %v is covered by %d of the plan's sites, which is too few",
						e, p.inWind(wind), path.at(span.Lo), path.at(span.Hi), now.chosen)
				}
			}
		}
	}
	edge := p.extentOf(e, path.length())
	a.credit(a.covers, a.inRange, edge)
	a.credit(a.alone, a.onlyOne, edge)
	if p.isPartial() && !a.weigh(whole) {
		return nil
	}
	return fault
}

// inWind begins a sentence on what holds in one wind.
func (p *Problem) inWind(w int) string {
	if len(p.Winds) == 0 {
		return ""
	}
	return fmt.Sprintf("in the wind of %g from %g°, ", p.Winds[w].Speed, p.Winds[w].From)
}

// count marks the chosen sites on an edge in one wind, and the candidates if those fall short
// and may be excused.
func (a *auditor) count(e int, path *edgePath, wind int) error {
	p, first := a.problem, len(a.inRange)
	a.inRange = a.chosen[wind].spans(a.inRange, path)
	a.ofWind = a.inRange[first:]
	a.marks = markChosen(a.marks[:0], a.ofWind)
	if p.isPartial() {
		a.noteShort(p.timesOn(e), wind)
	}
	if !p.SkipUncoverable || !isShort(a.marks, p.timesOn(e)) {
		return nil
	}
	if a.candidates == nil {
		if err := a.findCandidates(); err != nil {
			return err
		}
	}
	a.spans = a.candidates[wind].spans(a.spans[:0], path)
	a.marks = p.markCandidates(a.marks, a.spans)
	return nil
}

// noteShort records the spans of the edge in hand that have fewer than so many chosen sites.
func (a *auditor) noteShort(times, wind int) {
	short := &a.short[len(a.short)-1]
	for span, now := range levels(a.marks) {
		if now.chosen < times {
			*short = append(*short, windSpan{span, wind})
		}
	}
}

// findCandidates prepares what SkipUncoverable takes the candidates to reach.
func (a *auditor) findCandidates() (err error) {
	if a.problem.Anywhere {
		a.candidates, err = a.problem.candidateSpans(context.Background())
		return err
	}
	for _, r := range fork(a.fixedCandidates()...) {
		a.candidates = append(a.candidates, r)
	}
	return nil
}

// isShort reports whether some marks leave a span with fewer than so many chosen sites.
func isShort(marks []mark, times int) bool {
	for _, now := range levels(marks) {
		if now.chosen < times {
			return true
		}
	}
	return false
}

// weigh adds up the weight of an edge that no wind skips, and what is covered of that. It
// reports whether any is not.
func (a *auditor) weigh(whole float64) (short bool) {
	for span, now := range levels(a.faults) {
		if weight := whole * (span.Hi - span.Lo); now.candidates == 0 {
			if a.weight, short = a.weight+weight, short || now.chosen > 0; now.chosen == 0 {
				a.covered += weight
			}
		}
	}
	return short
}

// credit adds to each site's total its spans of an edge, which overlap if there are several winds.
func (a *auditor) credit(totals []extent, spans []siteSpan, edge extent) {
	if len(a.chosen) > 1 {
		slices.SortFunc(spans, func(x, y siteSpan) int { return cmp.Or(cmp.Compare(x.site, y.site), cmp.Compare(x.Lo, y.Lo)) })
		for k := 1; k < len(spans); k++ {
			if s, before := &spans[k], spans[k-1]; s.site == before.site {
				s.Lo, s.Hi = max(s.Lo, before.Hi), max(s.Hi, before.Hi)
			}
		}
	}
	for _, s := range spans {
		totals[s.site].add(s.Hi-s.Lo, edge)
	}
}
