// Package airspace reads what a file says of a no-fly zone besides its shape: its floor,
// its kind, and whether it applies only at some times.
package airspace

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/lex"
)

const foot = 0.3048 // in metres

// units gives the metres in each unit of height. A flight level is 100 ft.
var units = map[string]float64{
	"m": 1, "meter": 1, "meters": 1, "metre": 1, "metres": 1,
	"ft": foot, "feet": foot, "foot": foot, "fl": 100 * foot,
}

// Metres returns the size of a unit of height in any letter case, or 0 if there is no such unit.
func Metres(unit string) float64 { return units[strings.ToLower(strings.TrimSpace(unit))] }

// A datum is what a height is measured from.
type datum uint8

const (
	ground datum = iota + 1
	// sea also stands for the ellipsoid and for standard pressure. All that matters is that it is not the ground.
	sea
)

var datums = map[string]datum{
	"agl": ground, "gnd": ground, "sfc": ground, "asfc": ground, "ground": ground, "surface": ground,
	"amsl": sea, "msl": sea, "asl": sea, "sea": sea, "alt": sea, "qnh": sea, "std": sea, "fl": sea, "wgs84": sea,
}

// fillers add nothing to a height such as "500 ft above ground level".
var fillers = map[string]bool{"above": true, "the": true, "mean": true, "level": true}

// longestHeight is the most bytes of text that is read as a height.
const longestHeight = 100

// heightToken is a word, a number, or any other character but a space or a bracket.
var heightToken = regexp.MustCompile(`wgs84|[a-z]+|-?\d(?:[\d.,]*\d)?(?:e[-+]?\d+)?|[^\s()]`)

// ParseFloor reads a height such as "SFC", "150 m AGL", "2000ft MSL" or "FL65". It is known over
// the ground only if it has one unit and names the ground, and every word is understood.
func ParseFloor(text string) feature.Floor {
	if len(text) > longestHeight {
		return feature.FloorInDoubt()
	}
	var h height
	for _, token := range heightToken.FindAllString(strings.ToLower(text), -1) {
		if !h.take(token) {
			return feature.FloorInDoubt()
		}
	}
	return h.floor()
}

// A height is the parts of one that have been read. A part that is missing is zero.
type height struct {
	hasNumber bool
	number    float64
	unit      float64
	from      datum
}

// take adds a token, and reports whether it is understood and agrees with those before it.
func (h *height) take(token string) bool {
	unit, from := units[token], datums[token]
	if unit == 0 && from == 0 {
		return fillers[token] || h.takeNumber(token)
	}
	if unit != 0 && h.unit != 0 && unit != h.unit || from != 0 && h.from != 0 && from != h.from {
		return false
	}
	h.unit, h.from = cmp.Or(h.unit, unit), cmp.Or(h.from, from)
	return true
}

func (h *height) takeNumber(token string) bool {
	number, err := lex.ParseNumber(token, lex.EitherMark)
	if err != nil || h.hasNumber {
		return false
	}
	h.number, h.hasNumber = number, true
	return true
}

func (h *height) floor() feature.Floor {
	switch {
	case !h.hasNumber && h.from == ground, h.hasNumber && h.number <= 0:
		return feature.FloorOverGround(0)
	case !h.hasNumber || h.unit == 0:
		return feature.FloorInDoubt()
	case h.from == ground:
		return feature.FloorOverGround(h.number * h.unit)
	}
	return feature.FloorAtMost(h.number * h.unit)
}

// FloorOfParts reads a floor whose number, unit and datum are given apart, as JSON.
// If the number is null or absent, no floor is stated.
func FloorOfParts(number jsonscan.Value, unit, from string) feature.Floor {
	if number.IsNull() {
		return feature.Floor{}
	}
	return ParseFloor(numberText(number) + " " + unit + " " + from)
}

// numberText writes a JSON number so that its point cannot be taken for a mark of thousands.
// Any other value is its own text.
func numberText(v jsonscan.Value) string {
	x, err := v.Number()
	if err != nil {
		return v.Text()
	}
	return strconv.FormatFloat(x, 'f', 6, 64)
}
