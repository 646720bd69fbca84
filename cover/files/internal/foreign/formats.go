package foreign

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A format is known by a pattern for its first bytes, or else by its extensions.
type format struct {
	what, extensions, start string
	// table and keyed are as in Error.
	table, keyed bool
	// advice takes the place of a command, for a format that GDAL does not convert.
	advice string
}

const (
	// HeadBytes is enough of a file's start to know most formats by.
	HeadBytes = 4096
	// searchedBytes is the most that is searched. An OpenAir file may open with pages of comments.
	searchedBytes = 1 << 16
)

// AskForZones is the advice for the formats of aviation, for which no command is known to keep every zone.
const AskForZones = "get the same data as GeoJSON, ED-318, ED-269 or KML"

// In the patterns, each byte of the file is one character. The first that fits is taken.
var formats = []format{
	{what: "OpenAir airspace", extensions: ".openair", start: `(?:^|[\r\n])[ \t]*AC[ \t]+\w[^\r\n]*(?:\s*\*[^\r\n]*)*\s+(?:A[A-Z]|S[PB])[ \t]`, advice: AskForZones},
	{what: "airspace in the Tim Newport-Peace format", extensions: ".sua", start: `(?:^|\n)TITLE *=.*\n(?:BASE|TOPS) *=`, advice: AskForZones},
	{what: "SeeYou airspace", extensions: ".cub", advice: AskForZones},
	{what: "AIXM", extensions: ".aixm", start: `^\s*<.*(?:<(?:\w+:)?AIXM(?:BasicMessage|-Snapshot|-Update)[\s>]|xmlns:\w+=["'][^"']*aixm\.aero/schema)`, advice: AskForZones},
	{what: "OFMX", extensions: ".ofmx", start: `^\s*<(?:.*<)?OFMX-Snapshot[\s>]`, advice: AskForZones},
	{what: "openAIP's XML", extensions: ".aip", start: `^\s*<(?:.*<)?OPENAIP[\s>]`, advice: AskForZones},
	{what: "Overpass JSON from OpenStreetMap", start: `^\s*\{.*(?:"generator"\s*:\s*"Overpass API|"elements"\s*:\s*\[\s*\{\s*"type"\s*:\s*"(?:node|way|relation)")`,
		advice: "export the query's result as GeoJSON"},
	{what: "an error from an ArcGIS server", start: `^\s*\{\s*"error"\s*:\s*\{\s*"code"`, advice: "download the data again"},
	{what: "a web page", start: `(?i)^\s*<(?:!doctype html|html[\s>])`, advice: "download the data that it links to"},

	{what: "a File Geodatabase", extensions: ".gdb .gdbtable .gdbtablx", keyed: true},
	{what: "a Personal Geodatabase", extensions: ".mdb .accdb", start: `^.{4}Standard (Jet|ACE) DB`, keyed: true},
	{what: "FlatGeobuf", extensions: ".fgb", start: `^fgb.fgb`},
	{what: "GeoParquet", extensions: ".parquet .geoparquet", start: `^PAR1`},
	{what: "GeoArrow", extensions: ".arrow .arrows .feather", start: `^ARROW1`},
	{what: "a DXF drawing", extensions: ".dxf", start: `^(\s*999\s[^\n]*\n)*\s*0\s+SECTION\s|^AutoCAD Binary DXF`},
	{what: "a DWG drawing", extensions: ".dwg", start: `^AC10\d\d\x00`},
	{what: "a DGN drawing", extensions: ".dgn"},
	{what: "a MapInfo file", extensions: ".mif", start: `(?i)^!table\s|^version \d+\s+charset`},
	{what: "an ArcInfo export", extensions: ".e00", start: `^EXP +[01] `},
	{what: "OpenStreetMap data", extensions: ".osm .pbf", start: `^.{4,8}OSMHeader|^[^{]*<osm[\s>]`},
	{what: "GML", extensions: ".gml", start: `^[^{]*<[^>]*opengis\.net/gml`},
	{what: "TopoJSON", extensions: ".topojson", start: `^\s*\{\s*"type"\s*:\s*"Topology"`},
	{what: "Esri JSON", extensions: ".esrijson", start: `^\s*\{.*"(geometryType"\s*:\s*"esriGeometry|esriFieldType)`},
	{what: "a set of vector tiles", extensions: ".mbtiles .pmtiles .mvt", start: `^PMTiles`},
	{what: "an OpenDocument spreadsheet", extensions: ".ods", table: true},
	{what: "a workbook in Excel's old format, or one with a password", start: `^\xd0\xcf\x11\xe0`, table: true},
}

// starts returns the formats' patterns, with nil for those that have none.
var starts = sync.OnceValue(func() []*regexp.Regexp {
	compiled := make([]*regexp.Regexp, len(formats))
	for i, f := range formats {
		if f.start != "" {
			compiled[i] = regexp.MustCompile("(?s)" + f.start)
		}
	}
	return compiled
})

// Detect returns the error for a file that could not be read, if its first bytes
// or its name show a well-known format. Otherwise it returns nil.
func Detect(name, data string) *Error {
	i := byStart(data)
	// AIXM may be named .gml, and a failed download anything, so such content goes before the name.
	if named := byExtension(name); named >= 0 && (i < 0 || formats[i].advice == "") {
		i = named
	}
	if i < 0 {
		return nil
	}
	f := formats[i]
	e := &Error{What: "this is " + f.what + ", which is not read", Advice: f.advice, Table: f.table, Unkeyed: !f.keyed}
	if isCutShort(data) {
		e.What += `, and its "exceededTransferLimit" says that features are missing`
	}
	return e
}

func byExtension(name string) int {
	extension := strings.ToLower(path.Ext(name))
	return slices.IndexFunc(formats, func(f format) bool { return slices.Contains(strings.Fields(f.extensions), extension) })
}

func byStart(data string) int {
	data = strings.TrimPrefix(data, "\ufeff")
	characters := make([]rune, min(len(data), searchedBytes))
	for i := range characters {
		characters[i] = rune(data[i])
	}
	head := string(characters)
	return slices.IndexFunc(starts(), func(start *regexp.Regexp) bool { return start != nil && start.MatchString(head) })
}

// isCutShort reports whether Esri JSON says that its server left features out. A conversion loses that sign.
func isCutShort(data string) bool {
	_, rest, _ := strings.Cut(data, `"exceededTransferLimit"`)
	return strings.HasPrefix(strings.TrimLeft(rest, ": \t\r\n"), "true")
}
