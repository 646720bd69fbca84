package files

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// words splits a column's name into lower-case words without accents:
// "Länge (km)" and "siteID" have two each.
func words(name string) []string {
	var b strings.Builder
	before := ' '
	for _, r := range norm.NFD.String(name) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(before):
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
		before = r
	}
	return strings.Fields(b.String())
}

// A vocabulary is the names by which a column is recognised.
type vocabulary struct {
	whole []string // the whole name, without spaces or punctuation
	part  []string // any one word of it
}

var (
	longitudeNames = vocabulary{
		[]string{"lon", "lng", "long", "longitude", "longitud", "longitudine", "laenge", "lange", "laengengrad", "langengrad", "lengtegraad"},
		[]string{"lon", "lng", "long", "longitude"},
	}
	latitudeNames = vocabulary{
		[]string{"lat", "latitude", "latitud", "latitudine", "breite", "breitengrad", "breedtegraad"},
		[]string{"lat", "latitude"},
	}
	xNames   = vocabulary{[]string{"x", "easting", "eastings", "east", "rechtswert", "xcoord", "xcoordinate"}, []string{"x", "easting"}}
	yNames   = vocabulary{[]string{"y", "northing", "northings", "north", "hochwert", "ycoord", "ycoordinate"}, []string{"y", "northing"}}
	wktNames = vocabulary{[]string{"wkt", "geometry", "geom", "thegeom", "shape", "location", "point"}, []string{"wkt", "geometry", "geom"}}
)

// longestName is the most bytes of a name that is recognised.
const longestName = 100

var (
	latitudeThenLongitude = regexp.MustCompile(`(?:^| )lat(?:itude)? ?(?:and )?(?:lon|lng|long|longitude)(?: |$)`)
	longitudeThenLatitude = regexp.MustCompile(`(?:^| )(?:lon|lng|long|longitude) ?(?:and )?lat(?:itude)?(?: |$)`)
	positionNames         = vocabulary{part: []string{"coordinates", "coordinate", "coords", "coord", "position", "location", "koordinaten", "gps"}}
)

// pairOrder reports whether a column may hold both coordinates, and their order if its name tells.
func pairOrder(name string) (latitudeFirst *bool, likely bool) {
	if len(name) > longestName {
		return nil, false
	}
	switch spaced := strings.Join(words(name), " "); {
	case latitudeThenLongitude.MatchString(spaced):
		return new(true), true
	case longitudeThenLatitude.MatchString(spaced):
		return new(false), true
	}
	return nil, positionNames.find([]string{name}) != nil
}

// find returns the columns that fit best.
func (v vocabulary) find(names []string) []int {
	var whole, part []int
	for i, name := range names {
		if len(name) > longestName {
			continue
		}
		switch w := words(name); {
		case slices.Contains(v.whole, strings.Join(w, "")):
			whole = append(whole, i)
		case slices.ContainsFunc(w, func(word string) bool { return slices.Contains(v.part, word) }):
			part = append(part, i)
		}
	}
	if whole != nil {
		return whole
	}
	return part
}

// findNamed returns the columns with the name that the user gave: exactly, or
// failing that in any letter case.
func findNamed(names []string, name string) []int {
	if i := slices.Index(names, name); i >= 0 {
		return []int{i}
	}
	var found []int
	for i := range names {
		if strings.EqualFold(norm.NFC.String(strings.TrimSpace(names[i])), norm.NFC.String(strings.TrimSpace(name))) {
			found = append(found, i)
		}
	}
	return found
}

// listNames quotes some names for a message.
func listNames(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, excerpt(name))
	}
	switch {
	case len(names) == 0:
		return "none"
	case len(names) > most:
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}

// pick returns the names at the given indices.
func pick(names []string, indices []int) []string {
	var picked []string
	for _, i := range indices {
		picked = append(picked, names[i])
	}
	return picked
}

// distinctNames names the columns that have no name, and numbers those that repeat one.
func distinctNames(header []string) []string {
	names, seen := make([]string, len(header)), map[string]bool{}
	for i, name := range header {
		if name == "" {
			name = fmt.Sprintf("column_%d", i+1)
		}
		for seen[name] {
			name = fmt.Sprintf("%s_%d", name, i+1)
		}
		names[i], seen[name] = strings.Clone(name), true // apart from the file's text
	}
	return names
}
