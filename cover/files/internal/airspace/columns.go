package airspace

import (
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/heading"
)

// A topic is what a property of a zone tells.
type topic uint8

const (
	nothing topic = iota
	floorHeight
	floorPart  // the unit or the datum of the floor
	sharedPart // the same, of the floor and the top alike
	prose      // which may hold a floor
	times
	conditions
	restriction
	category // which may be a kind of restriction
)

// topics has the names that are known whole, in lower case and without spaces or punctuation.
var topics = map[topic][]string{
	sharedPart: {"uom", "uomdimensions", "altunit", "altitudeunit", "heightunit", "verticalunit", "verticalreference", "altitudereference"},
	prose:      {"description", "descriptio"}, // a Shapefile cuts a name to ten letters
	times: {"applicability", "limitedapplicability", "schedule", "hours", "hoursofoperation", "timesofuse", "activation",
		"validfrom", "validto", "validuntil", "activefrom", "activeuntil", "begin", "end", "when",
		"startdate", "enddate", "starttime", "endtime", "startdatetime", "enddatetime"},
	conditions:  {"restrictionconditions", "conditions"},
	restriction: {"restriction"},
	category:    {"type", "typecode", "zonetype", "class", "category", "folder"},
}

// These are the words of a name such as lower_limit_ft, LOWER_UOM or minAltitude.
var (
	floorWords  = []string{"lower", "floor", "base", "bottom", "lowerlimit"}
	leastWords  = []string{"min", "minimum"}
	heightWords = []string{"alt", "altitude", "height", "level"}
	partWords   = []string{"uom", "unit", "units", "ref", "reference", "datum", "code"}
	plainWords  = []string{"limit", "vertical", "val", "value", "in"}
)

// A column is what the name of a property means.
type column struct {
	topic topic
	// qualifiers are the unit and the datum that the name of a floorHeight holds.
	qualifiers string
}

func columnNamed(name string) column {
	if len(name) > heading.LongestName {
		return column{}
	}
	words := heading.Words(name)
	whole := strings.Join(words, "")
	for t, names := range topics {
		if slices.Contains(names, whole) {
			return column{topic: t}
		}
	}
	has := func(among []string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(among, word) })
	}
	if has(floorWords) || has(leastWords) && has(heightWords) {
		return floorColumn(words)
	}
	return column{}
}

// floorColumn reads the name of a property that speaks of a floor. Every word must be
// understood, so floor_area is no height.
func floorColumn(words []string) column {
	c := column{topic: floorHeight}
	neutral := slices.Concat(floorWords, leastWords, heightWords, plainWords)
	for _, word := range words {
		switch {
		case slices.Contains(neutral, word):
		case slices.Contains(partWords, word):
			c.topic = floorPart
		case units[word] != 0 || datums[word] != 0:
			c.qualifiers += " " + word
		default:
			return column{}
		}
	}
	return c
}
