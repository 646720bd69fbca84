package csv

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// A Sheet is a table that its file has already parted into cells. It is read by
// the same rules as delimited text. A number is written in full, with a point.
type Sheet struct {
	rows         [][]string
	cells, bytes int
	merged       []Range
	labels       map[int][]string // by column
}

// unknownMark starts a cell whose value is not known. No table's text may hold it.
const unknownMark = "\x00"

// Unknown returns the cell to add in place of a value that the file does not give. It
// counts as empty, unless its column is used; then the given reason is the error.
func Unknown(why string) string { return unknownMark + why }

func isUnknown(cell string) bool { return strings.HasPrefix(cell, unknownMark) }

// whyUnknown returns the error for a cell that Unknown has made.
func whyUnknown(cell string) error { return errors.New(strings.TrimPrefix(cell, unknownMark)) }

// Label records text that a column shows with its numbers, such as a unit. Columns count from 0.
func (s *Sheet) Label(column int, text string) {
	if text == "" {
		return
	}
	if s.labels == nil {
		s.labels = map[int][]string{}
	}
	s.labels[column] = withLabel(s.labels[column], text)
}

// Add appends a row, within the limits.
func (s *Sheet) Add(cells []string) error {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = strings.TrimSpace(cell)
		if !isUnknown(cell) {
			s.bytes += len(cell)
		}
	}
	s.cells += len(row)
	for len(row) > 0 && row[len(row)-1] == "" {
		row = row[:len(row)-1]
	}
	s.rows = append(s.rows, row)
	switch {
	case s.cells > limits.MaxProperties:
		return limits.Exceeded(limits.MaxProperties, "cells")
	case s.bytes > limits.MaxFileBytes: // cells may share their text in the file
		return limits.ErrTooMuchText
	}
	return nil
}

// Hopeless returns the error for a sheet without a header, as soon as the rows so far show it.
func (s *Sheet) Hopeless(as feature.Role) error {
	if len(s.rows) != 2*maxTitleRows {
		return nil
	}
	_, err := s.findTable(as)
	return err
}

// findTable finds the header. If there is none, a cell that is not known may be the cause.
func (s *Sheet) findTable(as feature.Role) (*table, error) {
	t, err := findTable([]rowReader{{sheet: s}}, as)
	if !feature.LacksGeometry(err) {
		return t, err
	}
	for i, row := range s.rows[:min(len(s.rows), maxTitleRows)] {
		if k := slices.IndexFunc(row, isUnknown); k >= 0 {
			return nil, fmt.Errorf("%w; in row %d, %w", err, i+1, whyUnknown(row[k]))
		}
	}
	return nil, err
}

// Read reads a feature from each row.
func (s *Sheet) Read(l *feature.Layer, as feature.Role) error {
	for len(s.rows) > 0 && len(s.rows[len(s.rows)-1]) == 0 {
		s.rows = s.rows[:len(s.rows)-1]
	}
	if err := s.spreadDown(); err != nil {
		return err
	}
	t, err := s.findTable(as)
	if err != nil {
		return err
	}
	if err := s.spreadAcross(t); err != nil {
		return err
	}
	s.settleSharedPlaces(l, t)
	margin := s.trimMargin(t.rows.line - 1)
	if margin > 0 {
		t, err = s.findTable(as)
	}
	if err != nil {
		return err
	}
	// A cell without a heading is no sign of a stray delimiter here.
	for _, row := range s.rows[t.rows.line:] {
		t.header = append(t.header, make([]string, max(0, len(row)-len(t.header)))...)
	}
	t.labels = make([][]string, len(t.header))
	for i := range t.labels {
		t.labels[i] = s.labels[margin+i]
	}
	l.Noun, l.Decodes = "row", true
	return t.addRows(l, as)
}

// trimMargin drops the empty columns to the left of a table, given the index of its header,
// and returns how many there were. The row above goes along, since it may hold headings.
func (s *Sheet) trimMargin(header int) int {
	margin := len(s.rows[header])
	for _, row := range s.rows[header:] {
		if first := slices.IndexFunc(row, func(cell string) bool { return cell != "" }); first >= 0 {
			margin = min(margin, first)
		}
	}
	for i := max(0, header-1); i < len(s.rows); i++ {
		s.rows[i] = s.rows[i][min(margin, len(s.rows[i])):]
	}
	return margin
}

// row returns the cells of a row, of which there is at least one, or nil at the end.
func (s *Sheet) row(i int) []string {
	switch {
	case i >= len(s.rows):
		return nil
	case len(s.rows[i]) == 0:
		return []string{""}
	}
	return slices.Clip(s.rows[i])
}

// isNumber reports whether a cell is written as a sheet writes a number, unlike 007 and 1.500.
func isNumber(cell string) bool {
	x, ok := lex.PlainNumber(cell)
	return ok && lex.DecimalText(x) == cell
}
