// Package heading recognises columns by their names.
package heading

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words splits a column's name into lower-case words without accents:
// "Länge (km)" and "siteID" have two each.
func Words(name string) []string {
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

// A Vocabulary is the names by which a column is recognised.
type Vocabulary struct {
	Whole []string // the whole name, without spaces or punctuation
	Part  []string // any one word of it
}

// The names of columns of geometry.
var (
	Longitude = Vocabulary{
		[]string{"lon", "lng", "long", "longitude", "longitud", "longitudine", "laenge", "lange", "laengengrad", "langengrad", "lengtegraad"},
		[]string{"lon", "lng", "long", "longitude"},
	}
	Latitude = Vocabulary{
		[]string{"lat", "latitude", "latitud", "latitudine", "breite", "breitengrad", "breedtegraad"},
		[]string{"lat", "latitude"},
	}
	X   = Vocabulary{[]string{"x", "easting", "eastings", "east", "rechtswert", "xcoord", "xcoordinate"}, []string{"x", "easting"}}
	Y   = Vocabulary{[]string{"y", "northing", "northings", "north", "hochwert", "ycoord", "ycoordinate"}, []string{"y", "northing"}}
	WKT = Vocabulary{[]string{"wkt", "geometry", "geom", "thegeom", "shape", "location", "point"}, []string{"wkt", "geometry", "geom"}}
)

// The names of the columns that part waypoints into routes, and put them in order, the likeliest first.
var (
	Route = []Vocabulary{
		{Whole: []string{"shapeid"}},
		{Whole: []string{"routeid", "trackid", "flightid", "missionid", "tripid", "lineid", "pathid", "routefid", "trackfid"}},
		{Whole: []string{"route", "routename", "routeno", "routenr", "routenumber", "trackname", "flight", "flightno", "flightnumber",
			"mission", "missionname", "trip", "line", "linename", "path"}},
	}
	Order = []Vocabulary{
		{Whole: []string{"shapeptsequence", "seq", "seqno", "seqnr", "seqnum", "sequence", "sequenceno", "sequencenumber", "order",
			"pointorder", "waypointorder", "wporder", "vertexindex", "vertexind", "reihenfolge"}, Part: []string{"seq", "sequence"}},
		{Whole: []string{"waypointno", "waypointnr", "waypointnumber", "waypointindex", "wpno", "wpnr", "wpindex"}},
	}
)

// FindFirst returns the columns that fit the first vocabulary that any fits.
func FindFirst(vocabularies []Vocabulary, names []string) []string {
	for _, v := range vocabularies {
		if found := v.Find(names); found != nil {
			return Pick(names, found)
		}
	}
	return nil
}

// LongestName is the most bytes of a name that is recognised.
const LongestName = 100

var (
	latitudeThenLongitude = regexp.MustCompile(`(?:^| )lat(?:itude)? ?(?:and )?(?:lon|lng|long|longitude)(?: |$)`)
	longitudeThenLatitude = regexp.MustCompile(`(?:^| )(?:lon|lng|long|longitude) ?(?:and )?lat(?:itude)?(?: |$)`)
	positionNames         = Vocabulary{Part: []string{"coordinates", "coordinate", "coords", "coord", "position", "location", "koordinaten", "gps"}}
)

// PairOrder reports whether a column may hold both coordinates, and their order if its name tells.
func PairOrder(name string) (latitudeFirst *bool, likely bool) {
	if len(name) > LongestName {
		return nil, false
	}
	switch spaced := strings.Join(Words(name), " "); {
	case latitudeThenLongitude.MatchString(spaced):
		return new(true), true
	case longitudeThenLatitude.MatchString(spaced):
		return new(false), true
	}
	return nil, positionNames.Find([]string{name}) != nil
}

// Find returns the columns that fit best.
func (v Vocabulary) Find(names []string) []int {
	var whole, part []int
	for i, name := range names {
		if len(name) > LongestName {
			continue
		}
		switch w := Words(name); {
		case slices.Contains(v.Whole, strings.Join(w, "")):
			whole = append(whole, i)
		case slices.ContainsFunc(w, func(word string) bool { return slices.Contains(v.Part, word) }):
			part = append(part, i)
		}
	}
	if whole != nil {
		return whole
	}
	return part
}

// FindNamed returns the columns with the name that the user gave: exactly, or
// failing that in any letter case.
func FindNamed(names []string, name string) []int {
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

// Pick returns the names at the given indices.
func Pick(names []string, indices []int) []string {
	var picked []string
	for _, i := range indices {
		picked = append(picked, names[i])
	}
	return picked
}

// Distinct names the columns that have no name, and numbers those that repeat one.
func Distinct(header []string) []string {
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

// HasAny reports whether any of some words is wanted.
func HasAny(words []string, wanted ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}
