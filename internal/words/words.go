// Package words puts numbers, lengths and users' text in a form that people can
// read, for summaries, messages and maps.
package words

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Number returns x to at most the given significant digits, with commas between
// thousands. The digits before the point are never rounded away.
func Number(x float64, digits int) string {
	size := math.Abs(x)
	if x == 0 || !(size >= 1e-4 && size < 1e15) {
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(size))))
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(size, 'f', decimals, 64), ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + "," + whole[at:]
	}
	if x < 0 {
		whole = "-" + whole
	}
	return strings.TrimSuffix(whole+"."+strings.TrimRight(fraction, "0"), ".")
}

// Count returns a number with its noun, which is given in the singular.
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return Number(float64(n), 1) + " " + noun
}

// Length returns a length to four digits, with its unit if that is known.
func Length(x float64, unit string) string {
	if unit == "m" && x >= 1000 {
		x, unit = x/1000, "km"
	}
	return strings.TrimSpace(Number(x, 4) + " " + Printable(unit, 12))
}

// Extent says how much of a network something is, given its length and its lone points.
func Extent(length float64, unit string, points int) string {
	switch {
	case points == 0:
		return Length(length, unit)
	case length == 0:
		return Count(points, "point")
	}
	return Length(length, unit) + " and " + Count(points, "point")
}

// Printable returns text on one line of at most the given length, with nothing
// that could steer a terminal or break XML.
func Printable(text string, longest int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsPrint(r):
			return unicode.ReplacementChar
		}
		return r
	}, text))
	if len(runes) > longest {
		runes = append(runes[:longest-1], '…')
	}
	return string(runes)
}

// Escaped returns a message on one line, with Go's escape for each character or
// byte that could steer a terminal.
func Escaped(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return out.String()
}

// Error returns an error's message as [Escaped] does. Joined errors stand apart
// by semicolons.
func Error(err error) string {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && errors.Join(joined.Unwrap()...).Error() == err.Error() {
		var parts []string
		for _, part := range joined.Unwrap() {
			parts = append(parts, Error(part))
		}
		return strings.Join(parts, "; ")
	}
	return Escaped(err.Error())
}
