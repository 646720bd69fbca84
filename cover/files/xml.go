package files

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
	"unicode/utf8"
)

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding *= *["']([\w.:-]+)["']`)

// declaredEncoding returns the code page that XML names. Unicode shows in the
// bytes, whatever an editor has left in the declaration.
func declaredEncoding(data []byte) string {
	const longestDeclaration = 200
	match := xmlDeclaration.FindSubmatch(data[:min(len(data), longestDeclaration)])
	if match == nil || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) || utf8.Valid(data) {
		return ""
	}
	return string(match[1])
}

// unzipKML returns the main document of a KMZ archive, which is its first.
func unzipKML(data []byte) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	for _, file := range archive.File {
		if !strings.EqualFold(path.Ext(file.Name), ".kml") {
			continue
		}
		content, err := file.Open()
		if err != nil {
			return nil, err
		}
		data, err = readAll(content)
		return data, errors.Join(err, content.Close())
	}
	return nil, errors.New("this is a workbook or a zip archive without KML; save a sheet as CSV, or a layer as GeoJSON")
}

// An xmlFormat builds features as elements open and close. The path holds the
// names of the open elements, that in question last.
type xmlFormat interface {
	open(path []string, attributes []xml.Attr) error
	close(path []string, text string) error
}

// maxTagBytes limits one tag, whose attributes the decoder gathers all at once.
const maxTagBytes = 1 << 20

// parseXML reads KML or GPX. Entities that the file defines are not expanded.
func (l *layer) parseXML(text string) error {
	l.system, l.noun = lonLat, "line"
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	line := func() int { n, _ := decoder.InputPos(); return n }
	var (
		format  xmlFormat
		open    []string
		content []byte
	)
	for {
		if startsHugeTag(text[decoder.InputOffset():]) {
			return l.at(line(), errLimit(maxTagBytes, "bytes in one tag"))
		}
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if open, content = append(open, token.Name.Local), content[:0]; len(open) > maxNesting {
				return errTooDeep
			}
			if format == nil {
				if format, err = l.xmlFormat(token.Name.Local, line); err != nil {
					return err
				}
			}
			err = format.open(open, token.Attr)
		case xml.CharData:
			content = append(content, token...)
		case xml.EndElement:
			err = format.close(open, string(bytes.TrimSpace(content)))
			open, content = open[:len(open)-1], content[:0]
		case nil:
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if err != nil {
			return l.at(line(), err)
		}
	}
}

// startsHugeTag reports whether text starts with a tag of too many bytes. A tag
// cannot hold "<", so it ends at the last ">" before the next.
func startsHugeTag(text string) bool {
	if len(text) <= maxTagBytes || text[0] != '<' || text[1] == '!' || strings.Contains(text[1:maxTagBytes], "<") {
		return false
	}
	tag, _, _ := strings.Cut(text[1:], "<")
	return !strings.Contains(tag[:maxTagBytes-1], ">") || strings.Count(tag, "=") > maxColumns
}

func (l *layer) xmlFormat(root string, line func() int) (xmlFormat, error) {
	switch root {
	case "kml", "Document", "Folder", "Placemark":
		return &kml{xmlFeature: xmlFeature{layer: l, line: line}}, nil
	case "gpx":
		return &gpx{xmlFeature{layer: l, line: line}}, nil
	}
	return nil, fmt.Errorf("this XML is neither KML nor GPX: its root is %s", excerpt(root))
}

// An xmlFeature is the feature being read.
type xmlFeature struct {
	layer *layer
	line  func() int
	feature
}

func (x *xmlFeature) begin() { x.feature = feature{place: x.line()} }

func (x *xmlFeature) set(name, text string) error {
	if len(x.properties) == maxColumns {
		return errLimit(maxColumns, "properties of one feature")
	}
	x.properties = append(x.properties, property{name: name, text: text})
	return nil
}

func attribute(attributes []xml.Attr, name string) string {
	for _, a := range attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// lastTwo returns the name of an element's parent, and its own.
func lastTwo(path []string) (parent, name string) {
	if len(path) > 1 {
		parent = path[len(path)-2]
	}
	return parent, path[len(path)-1]
}
