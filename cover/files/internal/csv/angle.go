package csv

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

const anglePart = `(\d+(?:[.,]\d+)?)`

// The forms of an angle. Each captures a hemisphere, a sign, degrees, minutes, seconds and a hemisphere.
var (
	markedAngle = regexp.MustCompile(`^([NSEW]?) *([+\-−]?)` + anglePart + ` *[°º]?(?: *` + anglePart + ` *['′’](?: *` + anglePart + ` *(?:"|″|”|''))?)? *([NSEW]?)$`)
	partedAngle = regexp.MustCompile(`^([NSEW]?) *([+\-−]?)(\d{1,3})(?:[-: ]|[°º] *)(\d\d?(?:[.,]\d+)?)(?:(?:[-: ]|['′’] *)(\d\d?(?:[.,]\d+)?))? *([NSEW]?)$`)
	// Aviation runs the digits together: DDMM or DDMMSS, with a third D in a longitude.
	packedAngles = []*regexp.Regexp{
		regexp.MustCompile(`^([NSEW]?) *()(\d{2,3})(\d\d(?:[.,]\d+)?)() *([NSEW]?)$`),
		regexp.MustCompile(`^([NSEW]?) *()(\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?) *([NSEW]?)$`),
	}
)

// A notation is how a table writes its coordinates.
type notation struct {
	decimal byte
	// planar says that 500000E is an easting, and not 50°00′00″E.
	planar bool
}

// coordinate reads a number, or an angle such as 51°30′26″N or 513026N. Of the
// two hemispheres that it may name, the second is the negative one.
func (n notation) coordinate(text, hemispheres string) (float64, error) {
	x, err := lex.ParseNumber(text, n.decimal)
	if err == nil {
		return x, nil
	}
	m := n.matchAngle(text)
	if m == nil {
		return 0, err
	}
	hemisphere := m[1] + m[6]
	switch {
	case len(hemisphere) > 1 || hemisphere != "" && m[2] != "":
		return 0, fmt.Errorf("%s has two signs", message.Excerpt(text))
	case !strings.Contains(hemispheres, hemisphere):
		return 0, fmt.Errorf("%s names the wrong hemisphere: latitude and longitude look swapped", message.Excerpt(text))
	}
	for i, perDegree := range []float64{1, 60, 3600} {
		part, _ := lex.PlainNumber(strings.Replace(m[3+i], ",", ".", 1)) // 0 where it is left out
		if i > 0 && part > 60 || i < 2 && m[4+i] != "" && strings.ContainsAny(m[3+i], ".,") {
			return 0, fmt.Errorf("%s is not an angle", message.Excerpt(text))
		}
		x += part / perDegree
	}
	if hemisphere == hemispheres[1:] || m[2] != "" && m[2] != "+" {
		x = -x
	}
	return x, nil
}

func (n notation) matchAngle(text string) []string {
	if len(text) > lex.LongestNumber || lex.IsTwoWays(text) {
		return nil
	}
	text = strings.ToUpper(text)
	for _, form := range packedAngles {
		if m := form.FindStringSubmatch(text); m != nil && !n.planar && m[1]+m[6] != "" {
			return m
		}
	}
	if m := markedAngle.FindStringSubmatch(text); m != nil {
		return m
	}
	// Without a hemisphere or a degree sign, it may as well be a date or a time.
	if m := partedAngle.FindStringSubmatch(text); m != nil && strings.ContainsAny(text, "NSEW°º") {
		return m
	}
	return nil
}

// splitPair parts a cell that holds two coordinates. If they name their
// hemispheres, it returns the latitude first, and says so.
func splitPair(text string) (first, second string, ordered, ok bool) {
	if len(text) > 2*lex.LongestNumber {
		return "", "", false, false
	}
	const letters, between = "NSEW", " ,;/"
	text = strings.ToUpper(strings.Trim(text, "()[] "))
	if i, j := strings.IndexAny(text, letters), strings.LastIndexAny(text, letters); i < j && strings.ContainsAny(text, "NS") {
		cut := i + 1
		if i == 0 {
			cut = j
		}
		first, second = strings.Trim(text[:cut], between), strings.Trim(text[cut:], between)
		if text[i] == 'E' || text[i] == 'W' {
			first, second = second, first
		}
		return first, second, true, lex.HasDigit(first) && lex.HasDigit(second)
	}
	for _, mark := range []string{";", "/", ", ", ",", " "} {
		// 47,3 is one number.
		if strings.Count(text, mark) == 1 && (mark != "," || strings.Contains(text, ".")) {
			first, second, _ = strings.Cut(text, mark)
			break
		}
	}
	return strings.TrimSpace(first), strings.TrimSpace(second), false, lex.HasDigit(first) && lex.HasDigit(second)
}
