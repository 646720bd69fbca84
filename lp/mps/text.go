package mps

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/slscover/slscover/internal/fileio"
)

// readText returns the file as UTF-8, or whatever single-byte code it has,
// without a byte-order mark and with lines that end in "\n".
func readText(r io.Reader) (string, error) {
	content, err := fileio.Open(r, maxFileBytes)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	if _, err := io.Copy(&b, content); err != nil {
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = fmt.Errorf("the file is cut short: %w", err)
		}
		return "", fmt.Errorf("line %d: %w", 1+strings.Count(b.String(), "\n"), err)
	}
	text := b.String()
	switch {
	case strings.HasPrefix(text, "\xff\xfe") || len(text) > 1 && text[0] != 0 && text[1] == 0:
		text = decodeUTF16([]byte(text), binary.LittleEndian)
	case strings.HasPrefix(text, "\xfe\xff") || len(text) > 1 && text[0] == 0 && text[1] != 0:
		text = decodeUTF16([]byte(text), binary.BigEndian)
	}
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	return strings.TrimPrefix(text, "\ufeff"), nil
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for k := range units {
		units[k] = order.Uint16(data[2*k:])
	}
	return string(utf16.Decode(units))
}

// appendWords appends the fields of a free line. A "$" that stands alone after
// the second field starts a comment.
func appendWords(fields []string, line string) []string {
	for k := 0; k < len(line); k++ {
		start := k
		for k < len(line) && line[k] > ' ' {
			k++
		}
		if k == start {
			continue
		}
		if line[start:k] == "$" && len(fields) >= 2 {
			break
		}
		fields = append(fields, line[start:k])
	}
	return fields
}

// fixedColumns has the place of each field of the fixed layout.
var fixedColumns = [...]struct{ from, to int }{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

// appendFixedFields appends the fields of a fixed line that are not blank.
// Punched cards have a serial number from column 73 on.
func appendFixedFields(fields []string, line string) ([]string, error) {
	const serial = 72
	cut := func(from, to int) string { return strings.TrimSpace(line[min(from, len(line)):min(to, len(line))]) }
	end := 0
	for k, place := range fixedColumns {
		field := cut(place.from, place.to)
		switch {
		case cut(end, place.from) != "":
			return nil, fmt.Errorf("text in column %d is outside the fields of the fixed layout", place.from)
		case (k == 2 || k == 4) && strings.HasPrefix(field, "$"):
			return fields, nil
		case field != "":
			fields = append(fields, field)
		}
		end = place.to
	}
	if cut(end, serial) != "" {
		return nil, fmt.Errorf("text after column %d is outside the fields of the fixed layout", end)
	}
	return fields, nil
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
