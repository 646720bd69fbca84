package csv

import (
	"slices"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// A Range is a block of cells. Its rows and columns count from 0, and include both ends.
type Range struct{ Top, Bottom, Left, Right int }

func (r Range) spansColumn(column int) bool { return r.Left <= column && column <= r.Right }

// Merge records that the first cell of a range holds the value of all its cells.
func (s *Sheet) Merge(r Range) error {
	if len(s.merged) == limits.MaxFeatures {
		return limits.Exceeded(limits.MaxFeatures, "ranges of merged cells")
	}
	s.merged = append(s.merged, r)
	return nil
}

// spreadDown gives each merged cell's value to the rows below it, in its first column.
// That comes before the search for the header, whose headings may span two rows.
func (s *Sheet) spreadDown() error {
	for _, r := range s.merged {
		r.Right = r.Left
		if err := s.fill(r); err != nil {
			return err
		}
	}
	return nil
}

// spreadAcross gives each merged cell's value to its other columns. One in the header names only
// its first column, and one that runs across the geometry is a remark or the title of a section.
func (s *Sheet) spreadAcross(t *table) error {
	width := 0
	for _, row := range s.rows {
		width = max(width, len(row))
	}
	for _, r := range s.merged {
		if r.Left == r.Right || r.Top < t.rows.line || slices.ContainsFunc(t.geometry(), r.spansColumn) {
			continue
		}
		r.Right = min(r.Right, width-1)
		if err := s.fill(r); err != nil {
			return err
		}
	}
	return nil
}

// fill copies the first cell of a range to the others, within the limit. An empty row stays empty.
func (s *Sheet) fill(r Range) error {
	if r.Top >= len(s.rows) {
		return nil
	}
	value := cellAt(s.rows[r.Top], r.Left)
	for i := r.Top; i <= r.Bottom && i < len(s.rows) && value != ""; i++ {
		row := s.rows[i]
		// Ranges may overlap, so a cell counts each time that it is filled.
		s.cells += r.Right + 1 - min(r.Left, len(row))
		if s.cells > limits.MaxProperties {
			return limits.Exceeded(limits.MaxProperties, "cells")
		}
		if len(row) == 0 {
			continue
		}
		row = append(row, make([]string, max(0, r.Right+1-len(row)))...)
		for k := r.Left; k <= r.Right; k++ {
			row[k] = value
		}
		s.rows[i] = row
	}
	return nil
}

// identity holds the headings of a column that tells one feature from another.
var identity = heading.Vocabulary{Whole: []string{"id", "siteid", "name", "sitename", "site"}}

// settleSharedPlaces deals with rows whose whole geometry is merged with that of the row above.
// If their id is too, they only continue that row, and lose their geometry. The others are noted.
func (s *Sheet) settleSharedPlaces(l *feature.Layer, t *table) {
	if s.merged == nil {
		return
	}
	geometry := t.geometry()
	x, y := s.mergedWithAbove(t, geometry[0]), s.mergedWithAbove(t, geometry[len(geometry)-1])
	id := make([]bool, len(s.rows))
	if found := identity.Find(t.header); found != nil {
		id = s.mergedWithAbove(t, found[0])
	}
	shared := 0
	for i, row := range s.rows {
		switch {
		case !x[i] || !y[i] || len(row) == 0:
		case id[i]:
			for _, k := range geometry {
				row[k] = ""
			}
		default:
			shared++
		}
	}
	if shared > 0 {
		l.Note("merged cells put %s at the same place as the row above; each counts by itself", message.Count(shared, "row"))
	}
}

// mergedWithAbove marks the rows below the header to which spreadDown has given the value of a column.
func (s *Sheet) mergedWithAbove(t *table, column int) []bool {
	marks := make([]bool, len(s.rows))
	for _, r := range s.merged {
		if r.Left != column || r.Top < t.rows.line || r.Top >= len(s.rows) || cellAt(s.rows[r.Top], column) == "" {
			continue
		}
		for i := r.Top + 1; i <= r.Bottom && i < len(s.rows); i++ {
			marks[i] = true
		}
	}
	return marks
}
