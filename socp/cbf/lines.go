package cbf

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// lines yields the fields of each line that is neither blank nor a comment.
// The first error sticks, and makes every later call return zeros.
type lines struct {
	scanner *bufio.Scanner
	number  int // of the current line
	bytes   int // read so far
	fields  []string
	err     error
}

func newLines(r io.Reader) lines {
	scanner := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	scanner.Split(scanLines)
	return lines{scanner: scanner}
}

// scanLines is bufio.ScanLines, except that a carriage return alone ends a line too.
func scanLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if end := bytes.IndexAny(data, "\r\n"); end >= 0 && end+1 < len(data) && data[end] == '\r' && data[end+1] != '\n' {
		return end + 1, data[:end], nil
	}
	return bufio.ScanLines(data, atEOF)
}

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
		l.bytes += len(l.scanner.Bytes()) + 1
		text, _, _ := strings.Cut(l.scanner.Text(), "#")
		l.fields = l.fields[:0]
		for field := range strings.FieldsSeq(text) {
			l.fields = append(l.fields, field)
		}
		if len(l.fields) > 0 {
			return true
		}
	}
	switch err := l.scanner.Err(); {
	case l.err != nil:
	case errors.Is(err, bufio.ErrTooLong):
		l.err = fmt.Errorf("line %d: longer than the limit of 64 KiB", l.number+1)
	case err != nil:
		l.err = fmt.Errorf("line %d: %w", l.number+1, err)
	}
	return false
}

// expect moves to the next line, which must hold n fields as described.
func (l *lines) expect(n int, description string) bool {
	if !l.next() {
		l.fail("the file ends where it needs %s", description)
	} else if len(l.fields) != n {
		l.fail("found %.40q, need %s", strings.Join(l.fields, " "), description)
	}
	return l.err == nil
}

// whole returns field k as a whole number from 0 to limit.
func (l *lines) whole(k int, what string, limit int) int {
	if l.err != nil {
		return 0
	}
	n, err := strconv.Atoi(l.fields[k])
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
	v, err := strconv.ParseFloat(l.fields[k], 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		l.fail("value is %.40q, need a finite number such as -1.5e3", l.fields[k])
		return 0
	}
	return v
}
