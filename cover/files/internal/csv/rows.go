package csv

import (
	"errors"
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/limits"
)

// A rowReader splits delimited text into rows of trimmed cells.
//
// It stands in for encoding/csv, which either refuses the bare quote in 30'26"N
// or, when lenient, lets an unclosed quote swallow the rows that follow. It also
// takes lines that end in a carriage return alone, and limits a row's width.
type rowReader struct {
	rest      string
	delimiter byte
	quote     byte
	line      int // lines consumed
	cells     []string
	// glancing spares the copy of a long cell, where only its start is of interest.
	glancing bool
	// sheet, if set, has the rows in place of the text.
	sheet *Sheet
}

// longestGlance is the most bytes of a cell that are unescaped when glancing.
const longestGlance = 1 << 16

// next returns the next row, valid until the next call, and the line it starts on.
// It returns no cells at the end.
func (r *rowReader) next() (cells []string, line int, err error) {
	if r.sheet != nil {
		r.line++
		return r.sheet.row(r.line - 1), r.line, nil
	}
	r.cells, line = r.cells[:0], r.line+1
	if r.rest == "" {
		return nil, line, nil
	}
	for {
		cell, err := r.cell()
		if err == nil && len(r.cells) == limits.MaxColumns {
			err = limits.Exceeded(limits.MaxColumns, "columns")
		}
		if err != nil {
			return nil, line, fmt.Errorf("line %d: %w", line, err)
		}
		r.cells = append(r.cells, strings.TrimSpace(cell))
		if r.rest == "" || r.rest[0] != r.delimiter {
			r.skipLine()
			return r.cells, line, nil
		}
		r.rest = r.rest[1:]
	}
}

// skipLine moves past the next line break.
func (r *rowReader) skipLine() {
	end := strings.IndexAny(r.rest, "\r\n")
	r.line++
	switch {
	case end < 0:
		r.rest = ""
	case strings.HasPrefix(r.rest[end:], "\r\n"):
		r.rest = r.rest[end+2:]
	default:
		r.rest = r.rest[end+1:]
	}
}

// unquoted consumes text up to the next delimiter or line break.
func (r *rowReader) unquoted() string {
	end := 0
	for end < len(r.rest) && r.rest[end] != r.delimiter && r.rest[end] != '\n' && r.rest[end] != '\r' {
		end++
	}
	text := r.rest[:end]
	r.rest = r.rest[end:]
	return text
}

func (r *rowReader) cell() (string, error) {
	quote, doubled := `"`, `""`
	if r.quote == '\'' {
		quote, doubled = "'", "''"
	}
	quoted, ok := strings.CutPrefix(strings.TrimLeft(r.rest, " "), quote)
	if !ok {
		return r.unquoted(), nil
	}
	end := 0
	for {
		i := strings.Index(quoted[end:], quote)
		if i < 0 {
			return "", errors.New("a quote is opened and never closed")
		}
		end += i
		if !strings.HasPrefix(quoted[end:], doubled) {
			break
		}
		end += 2
	}
	cell, breaks := quoted[:end], strings.Count(quoted[:end], "\n")
	r.rest, r.line = quoted[end+1:], r.line+breaks
	after := r.unquoted()
	switch {
	case strings.TrimSpace(after) != "" && (breaks > 0 || strings.IndexByte(cell, r.delimiter) >= 0):
		return "", errors.New("a quoted cell runs on past its closing quote; is a quote missing?")
	case r.glancing && len(cell)+len(after) > longestGlance:
		return cell, nil
	case strings.TrimSpace(after) == "":
		return strings.ReplaceAll(strings.ReplaceAll(cell, doubled, quote), "\r\n", "\n"), nil
	}
	return quote + strings.ReplaceAll(cell, doubled, quote) + quote + after, nil // typed by hand, as in "Old" Town
}
