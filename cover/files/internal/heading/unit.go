package heading

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// unitSpellings lists the ways to write each unit of length, in lower case and without spaces or stops.
var unitSpellings = map[string]string{
	"m":     "m meter meters metre metres mtr mtrs metern м",
	"km":    "km kms kilometer kilometers kilometre kilometres kilometern км",
	"ft":    "ft foot feet intlft intlfeet internationalfoot internationalfeet",
	"us-ft": "usft ftus usfoot usfeet surveyft surveyfoot surveyfeet ussurveyft ussurveyfoot ussurveyfeet",
	"yd":    "yd yds yard yards",
	"mi":    "mi mile miles statmi statmile statmiles statutemi statutemile statutemiles",
	"nm":    "nm nmi nmile nmiles nautmi nautmile nautmiles nauticalmi nauticalmile nauticalmiles seamile seamiles seemeile seemeilen",
}

// unitsBySpelling is unitSpellings the other way round.
var unitsBySpelling = func() map[string]string {
	units := map[string]string{}
	for unit, spellings := range unitSpellings {
		for spelling := range strings.FieldsSeq(spellings) {
			units[spelling] = unit
		}
	}
	return units
}()

var unitPunctuation = strings.NewReplacer(" ", "", ".", "", "-", "", "_", "")

// Unit returns the short name of the unit of length that text spells, such as
// "nm" for "naut. miles", or "" if it spells none.
func Unit(text string) string { return unitsBySpelling[unitPunctuation.Replace(strings.ToLower(text))] }

// A Measure is what a heading says of the unit of its column.
type Measure struct {
	// Unit is a short name such as "km", or "" if the heading names none.
	Unit string
	// Unread holds the words that are not understood, and that may be or change a unit.
	Unread []string
	// Doubtful says that the heading names a unit, but that it cannot be taken: there
	// are two, or it shares its brackets with other words, as in "Range (100 m)".
	Doubtful bool
	// Cut says that the unit's name was completed, since a Shapefile had cut it short.
	Cut bool
}

var (
	// radiusNouns start the part of a heading that may speak of a unit.
	radiusNouns = []string{"radius", "range"}
	// plainWords say nothing of a unit.
	plainWords = []string{"radius", "range", "in", "of", "max", "maximum", "unit", "units", "value"}
	// lastBracket captures the text in a heading's last brackets, after any comma.
	lastBracket = regexp.MustCompile(`[(\[](?:[^()\[\]]*[,;])?([^()\[\],;]*)[)\]][^(\[]*$`)
)

// shapefileNameBytes is the length to which a Shapefile cuts the name of a column.
const shapefileNameBytes = 10

// MeasureOf reads the unit in a heading such as "Range (naut. miles)" or "radius_km".
func MeasureOf(name string) Measure {
	if len(name) > LongestName {
		return Measure{Unread: []string{name}}
	}
	name = norm.NFKC.String(name) // so that km² is not km
	if bracket := lastBracket.FindStringSubmatch(name); bracket != nil {
		if m := measureIn(Words(bracket[1])); m.Unit != "" || m.Doubtful {
			if m.Unread != nil {
				return Measure{Unread: m.Unread, Doubtful: true}
			}
			return m
		}
	}
	words := partNouns(Words(name))
	// Words before the noun, as in "battery range", say whose range it is.
	noun := max(0, slices.IndexFunc(words, func(word string) bool { return slices.Contains(radiusNouns, word) }))
	m := measureIn(words[noun:])
	if m.Unit != "" || m.Doubtful {
		return m
	}
	if len(name) == shapefileNameBytes && len(m.Unread) == 1 && strings.HasSuffix(strings.ToLower(name), m.Unread[0]) {
		if unit := unitStartingWith(m.Unread[0]); unit != "" {
			return Measure{Unit: unit, Cut: true}
		}
	}
	if whole := measureIn(words); whole.Unit != "" && whole.Unread == nil { // as in "km_range"
		return whole
	}
	return m
}

// partNouns splits a word such as "radiuskm" in two.
func partNouns(words []string) (parted []string) {
	for _, word := range words {
		for _, noun := range radiusNouns {
			if rest, found := strings.CutPrefix(word, noun); found && unitsBySpelling[rest] != "" {
				parted = append(parted, noun)
				word = rest
			}
		}
		parted = append(parted, word)
	}
	return parted
}

// measureIn finds the units among some words. Each is the longest run of words that spells one.
func measureIn(words []string) (m Measure) {
	const longestRun = 4 // "U.S. survey feet"
	for len(words) > 0 {
		n := min(len(words), longestRun)
		for n > 1 && unitsBySpelling[strings.Join(words[:n], "")] == "" {
			n--
		}
		switch unit := unitsBySpelling[strings.Join(words[:n], "")]; {
		case unit != "":
			m.Doubtful = m.Doubtful || m.Unit != "" && m.Unit != unit
			m.Unit = unit
		case !slices.Contains(plainWords, words[0]):
			m.Unread = append(m.Unread, words[0])
		}
		words = words[n:]
	}
	if m.Doubtful {
		m.Unit = ""
	}
	return m
}

// unitStartingWith returns the unit whose full name has that start, or "".
func unitStartingWith(start string) string {
	const shortest = 3
	if len(start) < shortest {
		return ""
	}
	// Other spellings start as too many ordinary words do, such as "surv" and "stat".
	for _, spelling := range []string{"meters", "metres", "kilometers", "kilometres", "feet", "foot", "yards", "miles", "nauticalmiles"} {
		if strings.HasPrefix(spelling, start) {
			return unitsBySpelling[spelling]
		}
	}
	return ""
}
