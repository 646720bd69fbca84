package files

import (
	"errors"
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/csv"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/geojson"
	"github.com/slscover/slscover/cover/files/internal/gpx"
	"github.com/slscover/slscover/cover/files/internal/kml"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/source"
	"github.com/slscover/slscover/cover/files/internal/xmlscan"
)

// A format turns the content of a file into features.
type format struct {
	// detect reports whether content is of the format.
	detect func(content string) bool
	read   func(*feature.Layer, source.Document, feature.Role) error
	// binary says that the content is the file's bytes, and not decoded as text.
	binary bool
}

// formats are tried in this order. What none of them detects is read as a table.
var formats = []format{
	{detect: kml.DetectKMZ, read: kml.ReadKMZ, binary: true},
	{detect: gpx.Detect, read: gpx.Read},
	{detect: xmlscan.Detect, read: kml.Read},
	{detect: geojson.Detect, read: geojson.Read},
}

// newDocument decodes a file's bytes, unless they are of a binary format.
func newDocument(data, encoding string) (source.Document, error) {
	for _, f := range formats {
		if f.binary && f.detect(data) {
			return source.Document{Content: data, Encoding: encoding}, nil
		}
	}
	return source.Decode(data, encoding)
}

// parse adds a document's features to a layer. It knows the format by the content.
func parse(l *feature.Layer, d source.Document, as feature.Role) error {
	l.NoteGuess(d)
	defer l.ReleaseText()
	if strings.TrimLeft(d.Content, lex.SequenceSpace) == "" {
		return errors.New("the file is empty")
	}
	for _, f := range formats {
		if f.detect(d.Content) {
			return f.read(l, d, as)
		}
	}
	err := csv.Read(l, d, as)
	if err != nil && strings.Contains(d.Content, `"coordinates":`) {
		return fmt.Errorf("if this is GeoJSON, remove the text before its first {; as a table: %w", err)
	}
	return err
}
