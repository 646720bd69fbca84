// Package lex reads white space, and numbers as people and spreadsheets write them.
package lex

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/slscover/slscover/cover/files/internal/message"
)

// DecimalText writes a number in full, with an exponent only if it is extreme.
func DecimalText(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-9 || size > 1e21) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// PlainNumber reads the usual form, without the hexadecimals and infinities of strconv.
func PlainNumber(text string) (float64, bool) {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && strings.IndexByte("+-.eE", c) < 0 {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil
}

var (
	// In grouped, the digits may be grouped in thousands or in lakhs.
	grouped   = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(?:_\d{2,3})*_\d{3}(?:\.\d*)?$`)
	twoWays   = regexp.MustCompile(`^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$`)
	separator = strings.NewReplacer(" ", "_", "\u00a0", "_", "\u202f", "_", "\u2009", "_", "'", "_", "’", "_", "−", "-")
)

const (
	// EitherMark stands for the decimal mark of text that could have a point or a comma.
	EitherMark = '?'
	// LongestNumber is far more bytes than a spreadsheet writes for a number or an angle.
	LongestNumber = 400
)

// IsTwoWays reports whether the mark in a number could be decimal or group thousands.
func IsTwoWays(text string) bool {
	at := len(text) - len(".000")
	return at > 0 && (text[at] == '.' || text[at] == ',') && twoWays.MatchString(text)
}

// Agreed returns the decimal mark that two signs of it show together. No sign is 0.
func Agreed(a, b byte) byte {
	if a != 0 && b != 0 && a != b {
		return EitherMark
	}
	return max(a, b)
}

// DecimalMarkOf returns the decimal mark that a number shows its writer to use,
// or 0 if it does not show: 1500 and 1,500 do not.
func DecimalMarkOf(text string) byte {
	last := strings.LastIndexAny(text, ".,")
	switch {
	case last < 0 || IsTwoWays(text):
		return 0
	case strings.IndexByte(text, text[last]) < last: // repeated, so it groups
		return '.' + ',' - text[last]
	}
	return text[last]
}

// ParseNumber reads a number as spreadsheets write them. The decimal mark
// matters only for the likes of 1,500 and 1.500. If it is EitherMark, both are
// refused. If it is 0, as for flags and formats that prescribe a point, the first is.
func ParseNumber(text string, decimal byte) (float64, error) {
	mark := DecimalMarkOf(text)
	if IsTwoWays(text) {
		mark = decimal
		if mark == EitherMark || mark == 0 && strings.Contains(text, ",") {
			whole, rest := text[:len(text)-len(".000")], text[len(text)-len("000"):]
			return 0, fmt.Errorf("%s is ambiguous: write it as %s%s or as %[2]s.%[3]s0", message.Excerpt(text), whole, rest)
		}
	}
	if x, ok := PlainNumber(text); ok && mark != ',' {
		return x, nil
	}
	if len(text) > LongestNumber {
		return 0, fmt.Errorf("%s is not a number", message.Excerpt(text))
	}
	digits := separator.Replace(text)
	if mark == ',' {
		digits = strings.ReplaceAll(strings.ReplaceAll(digits, ".", "_"), ",", ".")
	} else {
		digits = strings.ReplaceAll(digits, ",", "_")
	}
	if strings.Contains(digits, "_") && grouped.MatchString(digits) {
		digits = strings.ReplaceAll(digits, "_", "")
	}
	if x, ok := PlainNumber(digits); ok {
		return x, nil
	}
	return 0, fmt.Errorf("%s is not a number", message.Excerpt(text))
}

// WithoutCurrency takes a currency sign or code off either end of a number.
func WithoutCurrency(text string) (number, currency string) {
	number = strings.TrimFunc(text, func(r rune) bool {
		return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) || r >= 'A' && r <= 'Z'
	})
	currency = strings.TrimSpace(strings.Replace(text, number, "", 1))
	if letters := len(currency) != 3 && !strings.ContainsFunc(currency, unicode.IsSymbol); number == "" || letters {
		return text, "" // 5K is not 5
	}
	return number, currency
}

// IsCurrency reports whether text is the sign or the code of a currency, and no more.
func IsCurrency(text string) bool {
	_, currency := WithoutCurrency("1" + text)
	return currency != "" && currency == text
}

// HasDigit reports whether text holds a decimal digit.
func HasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }
