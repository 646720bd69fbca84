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
var blanks = []string{"", "-", "–", "—", "na", "n/a", "#n/a", "null", "none", "nan", `\n`}

func isBlank(cell string) bool {
	return len(cell) <= 4 && slices.Contains(blanks, strings.ToLower(cell))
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
	twoWays   = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	separator = strings.NewReplacer(" ", "_", "\u00a0", "_", "\u202f", "_", "\u2009", "_", "'", "_", "’", "_", "−", "-")
)

// decimalMarkOf returns the decimal mark that a number shows its writer to use,
// or 0 if it does not show: 1500 and 1,500 do not.
func decimalMarkOf(text string) byte {
	last := strings.LastIndexAny(text, ".,")
	switch {
	case last < 0 || twoWays.MatchString(text):
		return 0
	case strings.IndexByte(text, text[last]) < last: // repeated, so it groups
		return '.' + ',' - text[last]
	}
	return text[last]
}

// parseNumber reads a number as spreadsheets write them. The decimal mark
// matters only for the likes of 1,500, which is refused if it is 0.
func parseNumber(text string, decimal byte) (float64, error) {
	if x, ok := plainNumber(text); ok && decimal != ',' {
		return x, nil
	}
	mark := decimalMarkOf(text)
	if twoWays.MatchString(text) {
		if mark = decimal; mark == 0 {
			return 0, fmt.Errorf("%s is ambiguous: write it as %s or as %s", excerpt(text),
				strings.Replace(text, ",", "", 1), strings.Replace(text, ",", ".", 1))
		}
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

var sexagesimal = regexp.MustCompile(`^([NSEW]?) *([+\-−]?)(\d+(?:[.,]\d+)?) *[°º]?(?: *(\d+(?:[.,]\d+)?) *['′’](?: *(\d+(?:[.,]\d+)?) *(?:"|″|”|''))?)? *([NSEW]?)$`)

// parseCoordinate reads a number, or an angle such as 51°30′26″N. Of the two
// hemispheres that it may name, the second is the negative one.
func parseCoordinate(text string, decimal byte, hemispheres string) (float64, error) {
	x, err := parseNumber(text, decimal)
	if err == nil {
		return x, nil
	}
	m := sexagesimal.FindStringSubmatch(strings.ToUpper(text))
	if m == nil || twoWays.MatchString(text) {
		return 0, err
	}
	hemisphere := m[1] + m[6]
	switch {
	case len(hemisphere) > 1 || hemisphere != "" && m[2] != "":
		return 0, fmt.Errorf("%s has two signs", excerpt(text))
	case !strings.Contains(hemispheres, hemisphere):
		return 0, fmt.Errorf("%s names the wrong hemisphere: latitude and longitude look swapped", excerpt(text))
	}
	for i, perDegree := range []float64{1, 60, 3600} {
		part, _ := plainNumber(strings.Replace(m[3+i], ",", ".", 1)) // 0 where it is left out
		if i > 0 && part > 60 {
			return 0, fmt.Errorf("%s is not an angle", excerpt(text))
		}
		x += part / perDegree
	}
	if hemisphere == hemispheres[1:] || m[2] != "" && m[2] != "+" {
		x = -x
	}
	return x, nil
}
