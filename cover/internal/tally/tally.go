// Package tally counts the sites that reach each point of one edge.
package tally

import (
	"cmp"
	"iter"
	"slices"

	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/geom"
)

// A Count is how many chosen sites and how many candidates reach a point.
type Count struct {
	Chosen, Candidates int
	// Only is the place of the chosen site if there is just one. It is the XOR of all their places.
	Only int32
}

// A mark is a change in the count.
type mark struct {
	at float64
	Count
}

// A Tally gathers spans. The zero value has none.
type Tally struct{ marks []mark }

// Reset drops the spans, and keeps the memory.
func (t *Tally) Reset() { t.marks = t.marks[:0] }

// AddChosen adds the spans of chosen sites.
func (t *Tally) AddChosen(spans []reach.SiteSpan) {
	for _, s := range spans {
		t.marks = append(t.marks, mark{s.Lo, Count{Chosen: 1, Only: s.Place}}, mark{s.Hi, Count{Chosen: -1, Only: s.Place}})
	}
}

// AddCandidates adds a span that so many candidates reach.
func (t *Tally) AddCandidates(span geom.Span, count int) {
	t.marks = append(t.marks, mark{span.Lo, Count{Candidates: count}}, mark{span.Hi, Count{Candidates: -count}})
}

// Counts yields, in order, each part of the edge between two ends of spans.
func (t *Tally) Counts() iter.Seq2[geom.Span, Count] {
	return func(yield func(geom.Span, Count) bool) {
		slices.SortFunc(t.marks, func(x, y mark) int { return cmp.Compare(x.at, y.at) })
		var now mark
		for _, m := range t.marks {
			if m.at > now.at && !yield(geom.Span{Lo: now.at, Hi: m.at}, now.Count) {
				return
			}
			now = mark{m.at, Count{now.Chosen + m.Chosen, now.Candidates + m.Candidates, now.Only ^ m.Only}}
		}
		if now.at < 1 {
			yield(geom.Span{Lo: now.at, Hi: 1}, now.Count)
		}
	}
}

// IsShort reports whether some part of the edge has fewer than so many chosen sites.
func (t *Tally) IsShort(times int) bool {
	for _, count := range t.Counts() {
		if count.Chosen < times {
			return true
		}
	}
	return false
}

// Union merges some spans in place into those that hold the same points, in order and apart.
func Union(spans []geom.Span) []geom.Span {
	slices.SortFunc(spans, func(a, b geom.Span) int { return cmp.Compare(a.Lo, b.Lo) })
	merged := spans[:0]
	for _, s := range spans {
		if last := len(merged) - 1; last >= 0 && s.Lo <= merged[last].Hi {
			merged[last].Hi = max(merged[last].Hi, s.Hi)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

// Outside yields the parts of the edge that are in none of the spans of a union.
func Outside(union []geom.Span) iter.Seq[geom.Span] {
	return func(yield func(geom.Span) bool) {
		from := 0.0
		for _, s := range union {
			if s.Lo > from && !yield(geom.Span{Lo: from, Hi: s.Lo}) {
				return
			}
			from = s.Hi
		}
		if from < 1 {
			yield(geom.Span{Lo: from, Hi: 1})
		}
	}
}
