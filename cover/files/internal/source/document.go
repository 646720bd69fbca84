// Package source reads a file's bytes within the limits, and decodes them as text.
package source

import (
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"
)

// foreignFormats are known by their first bytes, in order to say what to do with them.
var foreignFormats = []struct{ magic, advice string }{
	{"\x00\x00\x27\x0a", "a shapefile; export it as GeoJSON"},
	{"SQLite format 3", "a GeoPackage or another database; export it as GeoJSON"},
	{"\xd0\xcf\x11\xe0", "a workbook; save its sheet as CSV"},
}

// A Document is a file's text in UTF-8, or the bytes of a binary format.
type Document struct {
	Content  string
	Guessed  string // the code page, if it had to be guessed
	Encoding string // as the user named it
}

// Decode reads a file's bytes as text. The encoding that XML declares
// goes before the named one.
func Decode(data, encoding string) (d Document, err error) {
	for _, format := range foreignFormats {
		if strings.HasPrefix(data, format.magic) {
			return d, errors.New("this is " + format.advice)
		}
	}
	d.Encoding = encoding
	if declared := declaredEncoding(data); declared != "" {
		encoding = declared
	}
	d.Content, d.Guessed, err = DecodeText(data, encoding)
	return d, err
}

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding *= *["']([\w.:-]+)["']`)

// declaredEncoding returns the code page that XML names. Unicode shows in the
// bytes, whatever an editor has left in the declaration.
func declaredEncoding(data string) string {
	const longestDeclaration = 200
	match := xmlDeclaration.FindStringSubmatch(data[:min(len(data), longestDeclaration)])
	if match == nil || strings.HasPrefix(strings.ToLower(match[1]), "utf") || utf8.ValidString(data) {
		return ""
	}
	return match[1]
}
