package crs

import (
	_ "embed"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/slscover/slscover/cover/files/internal/projection"
)

// tableText holds facts from the EPSG Dataset, which IOGP owns, and from Esri's
// Projection Engine data. Their terms are in docs/coordinates.md. Its lines are
//
//	datum CODE RADIUS 1/FLATTENING|NAME|OTHER NAMES
//	same ACCURACY                                        the datum above is taken for WGS 84
//	shift CODE ACCURACY WEST SOUTH EAST NORTH HELMERT    of the datum above, and where it holds
//	geographic UNIT MERIDIAN|SYSTEMS
//	METHOD UNIT MERIDIAN LATITUDE LONGITUDE SCALE EASTING NORTHING PARALLELS|SYSTEMS
//	other SYSTEM UNIT MERIDIAN|METHOD|VALUES|NAMES|TRUE PART    a projection that is not supported
//	geocentric|CODES
//	unearthly|CODES
//	compound|CODE/HORIZONTAL …
//
// in metres and degrees. A system is CODE/DATUM, with a * if it is deprecated.
// ESRI's codes start with e. An accuracy of 0 is not known.
//
//go:generate sh -c "python3 table.py > table.txt"
//go:embed table.txt
var tableText string

type table struct {
	entries  []*entry // in the order of the text
	byID     map[id]*entry
	datums   map[id]*datumEntry
	named    map[string][]*datumEntry // by plain name
	lastRead *datumEntry
}

type entry struct {
	id
	definition
	geographic, deprecated bool
	compound               bool // the id is that of the horizontal part
	// A system that is not supported is recognised in WKT by one of its plain
	// names, and by its parameters' values other than 0 and 1.
	names  []string
	values []float64
}

type datumEntry struct {
	datum
	accuracy float64 // in metres, of taking it for WGS 84
	shifts   []knownShift
}

var loadTable = sync.OnceValue(func() *table {
	t := &table{byID: map[id]*entry{}, datums: map[id]*datumEntry{}, named: map[string][]*datumEntry{}}
	for line := range strings.Lines(tableText) {
		if line[0] != '#' {
			t.readLine(strings.Split(strings.TrimSpace(line), "|"))
		}
	}
	return t
})

// find looks a code up. Other authorities use EPSG's numbers beside their own.
func (t *table) find(i id) *entry {
	if e := t.byID[i]; e != nil {
		return e
	}
	return t.byID[id{"EPSG", i.code}]
}

func (t *table) readLine(parts []string) {
	head := strings.Fields(parts[0])
	switch kind := head[0]; kind {
	case "datum":
		t.readDatum(head[1], readNumbers(head[2:]), parts[1], parts[2])
	case "same":
		t.lastRead.asWGS84, t.lastRead.accuracy = true, readNumbers(head[1:])[0]
	case "shift":
		v := readNumbers(head[2:])
		shift := knownShift{id: readID(head[1]), accuracy: v[0], area: area{v[1], v[2], v[3], v[4]}}
		copy(shift.Helmert[:], v[5:])
		t.lastRead.shifts = append(t.lastRead.shifts, shift)
	case "other":
		v := readNumbers(head[2:])
		t.add(head[1], entry{names: strings.Fields(parts[3]), values: readNumbers(strings.Fields(parts[2])),
			definition: definition{unit: v[0], meridian: v[1], obstacle: otherMethod(parts[1]), truePart: readTruePart(parts[4])}})
	case "geocentric":
		t.add(parts[1], entry{definition: geocentric})
	case "unearthly":
		t.add(parts[1], entry{definition: definition{obstacle: unearthly, truePart: truePart{extent: nowhere}}})
	case "compound":
		for pair := range strings.FieldsSeq(parts[1]) {
			code, horizontal, _ := strings.Cut(pair, "/")
			if e := t.byID[readID(horizontal)]; e != nil {
				whole := *e
				whole.compound, t.byID[readID(code)] = true, &whole
			}
		}
	default:
		t.add(parts[1], readDefinition(kind, readNumbers(head[1:])))
	}
}

var geocentric = definition{obstacle: "it is geocentric", truePart: truePart{extent: nowhere}}

const unearthly = "its ellipsoid is not the Earth's"

func otherMethod(name string) string { return "its projection is " + name }

func (t *table) readDatum(code string, figure []float64, name, otherNames string) {
	t.lastRead = &datumEntry{datum: datum{id: readID(code), name: name, Ellipsoid: newEllipsoid(figure[0], figure[1])}}
	t.datums[t.lastRead.id] = t.lastRead
	for _, name := range append(strings.Fields(otherNames), plain(name)) {
		t.named[name] = append(t.named[name], t.lastRead)
	}
}

func readDefinition(kind string, v []float64) entry {
	e := entry{geographic: kind == "geographic", definition: definition{unit: v[0], meridian: v[1]}}
	if e.geographic {
		return e
	}
	method, south := strings.CutSuffix(kind, "-south")
	e.Parameters = projection.Parameters{Method: projection.Method(method), Latitude: v[2], Longitude: v[3], Scale: v[4], Easting: v[5], Northing: v[6]}
	copy(e.Parallels[:], v[7:])
	if south {
		e.turn()
	}
	return e
}

// add enters some systems that differ only in their datums.
func (t *table) add(systems string, common entry) {
	for system := range strings.FieldsSeq(systems) {
		e := common
		system, e.deprecated = strings.CutSuffix(system, "*")
		code, datum, hasDatum := strings.Cut(system, "/")
		e.id = readID(code)
		if hasDatum {
			e.datum = t.datums[readID(datum)].datum
		}
		t.entries, t.byID[e.id] = append(t.entries, &e), &e
	}
}

func readID(text string) id {
	digits, isESRI := strings.CutPrefix(text, "e")
	code, _ := strconv.Atoi(digits) // a few of ESRI's shifts have more than a number
	if isESRI {
		return id{"ESRI", code}
	}
	return id{"EPSG", code}
}

func readNumbers(fields []string) []float64 {
	values := make([]float64, len(fields))
	for i, field := range fields {
		values[i], _ = strconv.ParseFloat(field, 64) // the text is our own
	}
	return values
}

var notPlain = regexp.MustCompile(`^d_|[^a-z0-9]+`)

// plain reduces a name to what its spellings share.
func plain(name string) string {
	name = strings.ReplaceAll(strings.ToLower(name), "+", "plus") // CH1903+ is not CH1903
	return strings.TrimSuffix(notPlain.ReplaceAllString(name, ""), "ensemble")
}
