package files

import (
	"errors"
	"fmt"
	"strings"
)

// A role is what a file is read for. It settles which of a table's columns are its geometry.
type role struct {
	x, y, wkt string // columns that the user named
	planar    bool   // x and y go before longitude and latitude
	network   bool
}

// foreignFormats are known by their first bytes, in order to say what to do with them.
var foreignFormats = []struct{ magic, advice string }{
	{"\x00\x00\x27\x0a", "a shapefile; export it as GeoJSON"},
	{"SQLite format 3", "a GeoPackage or another database; export it as GeoJSON"},
	{"\xd0\xcf\x11\xe0", "a workbook; save its sheet as CSV"},
}

// A document is a file's text, or the bytes of an archive.
type document struct {
	content  string
	guessed  string // the code page, if it had to be guessed
	encoding string // as the user named it
}

func isArchive(data string) bool { return strings.HasPrefix(data, "PK\x03\x04") }

// newDocument decodes a file's bytes.
func newDocument(data, encoding string) (d document, err error) {
	for _, format := range foreignFormats {
		if strings.HasPrefix(data, format.magic) {
			return d, errors.New("this is " + format.advice)
		}
	}
	if d = (document{content: data, encoding: encoding}); isArchive(data) {
		return d, nil
	}
	if declared := declaredEncoding(data); declared != "" {
		encoding = declared
	}
	d.content, d.guessed, err = decodeText(data, encoding)
	return d, err
}

func (l *layer) noteGuess(d document) {
	if d.guessed != "" {
		l.note("not valid UTF-8, so read as %s; if names look wrong, give --encoding", d.guessed)
	}
}

// parse knows the format by the content.
func (l *layer) parse(d document, as role) error {
	l.noteGuess(d)
	defer func() { l.pending = nil }() // it points into the text
	text := d.content
	switch start := strings.TrimLeft(text, sequenceSpace); {
	case isArchive(text):
		return l.parseKMZ(d)
	case start == "":
		return errors.New("the file is empty")
	case start[0] == '<':
		links, err := l.parseXML(text)
		l.skippedLinks(links)
		return err
	case start[0] == '{' || start[0] == '[' && strings.IndexAny(strings.TrimLeft(start[1:], jsonSpace), "[]{") == 0:
		return l.parseGeoJSON(text)
	}
	err := l.parseTable(text, as)
	if err != nil && strings.Contains(text, `"coordinates":`) {
		return fmt.Errorf("if this is GeoJSON, remove the text before its first {; as a table: %w", err)
	}
	return err
}
