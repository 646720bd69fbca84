package mps

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/slscover/slscover/internal/fileio"
)

// A text is a file in blocks of whole lines, so that it is never copied as it
// grows. It is UTF-8, or whatever single-byte code the file has, and its lines
// end in "\n".
type text []string

func readText(r io.Reader) (text, error) {
	const blockBytes = 1 << 20
	content, err := fileio.Open(r, maxFileBytes)
	if err != nil {
		return nil, err
	}
	var (
		all   text
		block []byte
	)
	scanner := fileio.Lines(content)
	number := 1
	// After a failed read the scanner offers a cut line, which is not content.
	for ; scanner.Scan() && scanner.Err() == nil; number++ {
		block = append(block, scanner.Bytes()...)
		if last := &block[len(block)-1]; *last == '\r' {
			*last = '\n'
		}
		if len(block) >= blockBytes {
			all = append(all, string(block))
			block = block[:0]
		}
	}
	if err := scanner.Err(); err != nil {
		return nil, fileio.LineError(number, err)
	}
	return append(all, string(block)), nil
}

func (t text) lines() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, block := range t {
			for line := range strings.Lines(block) {
				if !yield(line) {
					return
				}
			}
		}
	}
}

// parseNumber reads a decimal number, also with Fortran's D for the exponent.
func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		x, err = strconv.ParseFloat(strings.Replace(strings.ToUpper(text), "D", "E", 1), 64)
	}
	if errors.Is(err, strconv.ErrSyntax) || math.IsNaN(x) {
		return 0, fmt.Errorf("%.40q is not a number", text)
	}
	return x, nil // out of range, it is infinite
}

func isNumber(text string) bool {
	_, err := parseNumber(text)
	return err == nil
}
