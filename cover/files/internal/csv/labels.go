package csv

import (
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/wkt"
)

// isLabels reports whether a row is a comment, the header again or, before any
// data, a further header of tags or units.
func (t *table) isLabels(cells []string, first bool) bool {
	again, wordy, digits := true, first, false
	for _, i := range t.geometry() {
		cell := cellAt(cells, i)
		if checkCell(cell) != nil {
			return false
		}
		again = again && strings.EqualFold(cell, t.header[i])
		digits = digits || lex.HasDigit(cell) && !strings.HasPrefix(cell, "#")
		wordy = wordy && !lex.IsBlank(cell) && wkt.Kind(cell) == ""
	}
	return again || !digits && (wordy || strings.HasPrefix(cells[0], "#"))
}

// isUnits reports whether a row has no geometry and no numbers, so that it may give the units of other columns.
func (t *table) isUnits(cells []string) bool {
	hasGeometry := slices.ContainsFunc(t.geometry(), func(i int) bool { return !lex.IsBlank(cellAt(cells, i)) })
	return !hasGeometry && !slices.ContainsFunc(cells, lex.HasDigit)
}

// addLabels keeps a further row of the header. One that is much shorter is a comment.
func (t *table) addLabels(cells []string) {
	if len(cells) <= slices.Max(t.geometry()) {
		return
	}
	for i, name := range t.header {
		if cell := cellAt(cells, i); cell != name && !lex.IsBlank(cell) && !isUnknown(cell) {
			t.addLabel(i, cell)
		}
	}
}

func (t *table) addLabel(column int, label string) {
	if t.labels == nil {
		t.labels = make([][]string, len(t.header))
	}
	t.labels[column] = withLabel(t.labels[column], label)
}

// withLabel adds a label to those of a column, unless it is there, or there are too many to mean anything.
func withLabel(labels []string, label string) []string {
	const most = 16
	if len(labels) == most || len(label) > heading.LongestName || slices.Contains(labels, label) {
		return labels
	}
	return append(labels, strings.Clone(label))
}

func (t *table) handOverLabels(l *feature.Layer) {
	for i, labels := range t.labels {
		if labels != nil {
			l.Remark((*l.Columns)[i]).Labels = labels
		}
	}
}

// completeHeader gives a column that has no heading the one above it. A header of two
// rows looks so in CSV, since a cell that spans both is written in the first.
func (t *table) completeHeader(l *feature.Layer) {
	if t.unknownHeading != nil {
		l.Note("a column has no heading, since %v", t.unknownHeading)
	}
	if len(slices.DeleteFunc(slices.Clone(t.above), lex.IsBlank)) < 2 || strings.HasPrefix(t.above[0], "#") {
		return // it is a title or a comment
	}
	taken := map[string]bool{}
	for _, name := range t.header {
		taken[name] = true
	}
	for i, name := range t.header {
		switch above := cellAt(t.above, i); {
		case taken[above] || above == "":
		case name == "":
			t.header[i] = above
		case lex.IsCurrency(name): // as under "Cost"
			t.addLabel(i, above)
		}
	}
}

// blankUnknown empties the cells whose values are not known, and returns the reason for the last.
func blankUnknown(cells []string) (why error) {
	for i, cell := range cells {
		if isUnknown(cell) {
			cells[i], why = "", whyUnknown(cell)
		}
	}
	return why
}

// twinsIn returns the pairs of columns that have the same heading. The first of each is the first with it.
func twinsIn(header []string) (twins [][2]int) {
	first := map[string]int{}
	for i, name := range header {
		k, seen := first[name]
		switch {
		case !seen:
			first[name] = i
		case name != "":
			twins = append(twins, [2]int{k, i})
		}
	}
	return twins
}
