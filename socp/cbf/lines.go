package cbf

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/slscover/slscover/internal/fileio"
)

// lines yields the fields of each line that is neither blank nor a comment.
// The first error sticks, and makes every later call return zeros.
type lines struct {
	scanner *bufio.Scanner
	number  int      // of the current line
	bytes   int      // read so far
	fields  [][]byte // valid until the next line
	err     error
}

func newLines(r io.Reader) lines { return lines{scanner: fileio.Lines(r)} }

// text returns the current line's fields.
func (l *lines) text() string { return string(bytes.Join(l.fields, []byte(" "))) }

func (l *lines) fail(format string, args ...any) {
	if l.err == nil {
		l.err = fmt.Errorf("line %d: %s", l.number, fmt.Sprintf(format, args...))
	}
}

// next moves to the next line, and reports whether there is one.
func (l *lines) next() bool {
	// After a failed read the scanner offers a cut line, which is not content.
	for l.err == nil && l.scanner.Scan() && l.scanner.Err() == nil {
		l.number++
		l.bytes += len(l.scanner.Bytes())
		text, _, _ := bytes.Cut(l.scanner.Bytes(), []byte("#"))
		l.fields = l.fields[:0]
		for field := range bytes.FieldsSeq(text) {
			l.fields = append(l.fields, field)
		}
		if len(l.fields) > 0 {
			return true
		}
	}
	if err := l.scanner.Err(); err != nil && l.err == nil {
		l.err = fileio.LineError(l.number+1, err)
	}
	return false
}

// expect moves to the next line, which must hold n fields as described.
func (l *lines) expect(n int, description string) bool {
	if !l.next() {
		l.fail("the file ends where it needs %s", description)
	} else if len(l.fields) != n {
		l.fail("found %.40q, need %s", l.text(), description)
	}
	return l.err == nil
}

// whole returns field k as a whole number from 0 to limit.
func (l *lines) whole(k int, what string, limit int) int {
	if l.err != nil {
		return 0
	}
	n, err := strconv.Atoi(string(l.fields[k]))
	if err != nil || n < 0 || n > limit {
		l.fail("%s is %.40q, need a whole number from 0 to %d", what, l.fields[k], limit)
		return 0
	}
	return n
}

// real returns field k as a finite number.
func (l *lines) real(k int) float64 {
	if l.err != nil {
		return 0
	}
	v, err := strconv.ParseFloat(string(l.fields[k]), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		l.fail("value is %.40q, need a finite number such as -1.5e3", l.fields[k])
		return 0
	}
	return v
}
