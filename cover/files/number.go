package files

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// decimalText writes a number in full, with an exponent only if it is extreme.
func decimalText(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-9 || size > 1e21) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// blanks are the ways in which people leave a number out.
var blanks = []string{"", "-", "–", "—", "na", "n/a", "#n/a", "null", "none", "nan", `\n`, arcGISNull, "<na>", "(null)"}

// arcGISNull is what ArcGIS puts in an empty cell of any type.
const arcGISNull = "<null>"

func isBlank(cell string) bool {
	return len(cell) <= len(arcGISNull) && slices.ContainsFunc(blanks, func(blank string) bool { return strings.EqualFold(blank, cell) })
}

// plainNumber reads the usual form, without the hexadecimals and infinities of strconv.
func plainNumber(text string) (float64, bool) {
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
	// eitherMark stands for the decimal mark of text that could have a point or a comma.
	eitherMark = '?'
	// longestNumber is far more bytes than a spreadsheet writes for a number or an angle.
	longestNumber = 400
)

// isTwoWays reports whether the mark in a number could be decimal or group thousands.
func isTwoWays(text string) bool {
	at := len(text) - len(".000")
	return at > 0 && (text[at] == '.' || text[at] == ',') && twoWays.MatchString(text)
}

// agreed returns the decimal mark that two signs of it show together. No sign is 0.
func agreed(a, b byte) byte {
	if a != 0 && b != 0 && a != b {
		return eitherMark
	}
	return max(a, b)
}

// decimalMarkOf returns the decimal mark that a number shows its writer to use,
// or 0 if it does not show: 1500 and 1,500 do not.
func decimalMarkOf(text string) byte {
	last := strings.LastIndexAny(text, ".,")
	switch {
	case last < 0 || isTwoWays(text):
		return 0
	case strings.IndexByte(text, text[last]) < last: // repeated, so it groups
		return '.' + ',' - text[last]
	}
	return text[last]
}

// parseNumber reads a number as spreadsheets write them. The decimal mark
// matters only for the likes of 1,500 and 1.500. If it is eitherMark, both are
// refused. If it is 0, as for flags and formats that prescribe a point, the first is.
func parseNumber(text string, decimal byte) (float64, error) {
	mark := decimalMarkOf(text)
	if isTwoWays(text) {
		if mark = decimal; mark == eitherMark || mark == 0 && strings.Contains(text, ",") {
			whole, rest := text[:len(text)-len(".000")], text[len(text)-len("000"):]
			return 0, fmt.Errorf("%s is ambiguous: write it as %s%s or as %[2]s.%[3]s0", excerpt(text), whole, rest)
		}
	}
	if x, ok := plainNumber(text); ok && mark != ',' {
		return x, nil
	}
	if len(text) > longestNumber {
		return 0, fmt.Errorf("%s is not a number", excerpt(text))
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
	if x, ok := plainNumber(digits); ok {
		return x, nil
	}
	return 0, fmt.Errorf("%s is not a number", excerpt(text))
}

// withoutCurrency takes a currency sign or code off either end of a number.
func withoutCurrency(text string) (number, currency string) {
	number = strings.TrimFunc(text, func(r rune) bool {
		return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) || r >= 'A' && r <= 'Z'
	})
	currency = strings.TrimSpace(strings.Replace(text, number, "", 1))
	if letters := len(currency) != 3 && !strings.ContainsFunc(currency, unicode.IsSymbol); number == "" || letters {
		return text, "" // 5K is not 5
	}
	return number, currency
}
