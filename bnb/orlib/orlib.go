// Package orlib reads set cover problems in the formats of Beasley's OR-Library
// and of the Steiner triple instances. Each is numbers apart by white space, and
// counts rows and columns from 1.
//
//	scp   rows columns, each column's cost, then for each row: a count and its columns
//	rail  rows columns, then for each column: its cost, a count and its rows
//	sts   columns rows, then for each row: its three columns
//
// The format is recognised from the content, which may be gzipped. A file may
// hold 256 MiB once unzipped, with 2,000,000 rows, 2,000,000 columns and
// 30,000,000 ones. A number may be 1,000 characters long.
package orlib

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/slscover/slscover/internal/fileio"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/lp/covering"
)

// A file that meets all these limits at once is read within 3 GB of address space.
const (
	maxBytes     = 256 << 20
	maxSize      = 2_000_000 // of rows, and of columns
	maxOnes      = 30_000_000
	maxWordBytes = 1000
)

// ReadFile reads the named file as [Read] does.
func ReadFile(path string) (covering.Problem, error) { return fileio.ParseFile(path, Read) }

// Read reads a problem in any of the three formats. An error gives the line.
func Read(r io.Reader) (covering.Problem, error) {
	content, err := fileio.Open(r, maxBytes)
	if err != nil {
		return covering.Problem{}, err
	}
	text, err := fileio.ReadAll(fileio.ASCIIText(content), maxBytes) // UTF-16 may grow
	if err != nil {
		return covering.Problem{}, err
	}
	// The same numbers can fit two formats, so the likeliest goes first.
	var furthest *scanner
	for _, read := range likeliestFirst(text) {
		s := &scanner{text: text}
		problem := read(s)
		s.end()
		if s.err == nil {
			return problem, problem.Validate()
		}
		if furthest == nil || s.at > furthest.at {
			furthest = s
		}
	}
	return covering.Problem{}, furthest.err
}

// likeliestFirst orders the formats by the lines of the text: a rail file has one
// for each column, and an sts file one of three numbers for each row.
func likeliestFirst(text []byte) []func(*scanner) covering.Problem {
	const sample = 50
	lines, triples, columns := 0, true, true
	for line := range bytes.Lines(text) {
		fields := bytes.Fields(line[:min(len(line), 1<<16)])
		if len(fields) == 0 {
			continue
		}
		lines++
		if lines > sample {
			break
		}
		if lines > 1 {
			triples = triples && len(fields) == 3
			columns = columns && len(fields) >= 2 && string(fields[1]) == fmt.Sprint(len(fields)-2)
		}
	}
	switch {
	case columns:
		return []func(*scanner) covering.Problem{readRail, readSTS, readSCP}
	case triples:
		return []func(*scanner) covering.Problem{readSTS, readSCP, readRail}
	}
	return []func(*scanner) covering.Problem{readSCP, readRail}
}

func readSCP(s *scanner) (p covering.Problem) {
	rows := s.whole("the number of rows", 0, maxSize)
	columns := s.whole("the number of columns", 0, maxSize)
	p.Matrix.Columns = columns
	p.Costs = make([]float64, 0, s.atMost(columns))
	for len(p.Costs) < columns && s.err == nil {
		p.Costs = append(p.Costs, s.cost())
	}
	p.Matrix.Rows = slices.Grow(p.Matrix.Rows, s.atMost(rows))
	for len(p.Matrix.Rows) < rows && s.err == nil {
		p.Matrix.Rows = append(p.Matrix.Rows, readSet(s, s.whole("a count of columns", 0, maxSize), "a column", columns))
	}
	return p
}

func readRail(s *scanner) (p covering.Problem) {
	rows := s.whole("the number of rows", 0, maxSize)
	columns := s.whole("the number of columns", 0, maxSize)
	all := make([][]int32, 0, s.atMost(columns))
	p.Costs = slices.Grow(p.Costs, cap(all))
	for len(all) < columns && s.err == nil {
		p.Costs = append(p.Costs, s.cost())
		all = append(all, readSet(s, s.whole("a count of rows", 0, maxSize), "a row", rows))
	}
	s.end()
	if s.err == nil {
		p.Matrix = covering.Matrix{Columns: columns, Rows: sets.Transpose(all, rows)}
	}
	return p
}

func readSTS(s *scanner) (p covering.Problem) {
	columns := s.whole("the number of columns", 0, maxSize)
	rows := s.whole("the number of rows", 0, maxSize)
	p.Matrix.Columns = columns
	p.Matrix.Rows = slices.Grow(p.Matrix.Rows, s.atMost(rows))
	for len(p.Matrix.Rows) < rows && s.err == nil {
		p.Matrix.Rows = append(p.Matrix.Rows, readSet(s, 3, "a column", columns))
	}
	return p
}

// readSet reads numbers from 1 to most, and returns them less 1, rising and each once.
func readSet(s *scanner, count int, what string, most int) []int32 {
	s.ones += count
	if s.ones > maxOnes && s.err == nil {
		s.err = fmt.Errorf("line %d: more than the limit of %d ones", s.line(), maxOnes)
	}
	set := make([]int32, 0, s.atMost(count))
	for len(set) < count && s.err == nil {
		set = append(set, int32(s.whole(what, 1, most)-1))
	}
	slices.Sort(set)
	return slices.Compact(set)
}
