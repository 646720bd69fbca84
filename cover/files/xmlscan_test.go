package files

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// elements records what closes, with its text.
type elements []string

func (*elements) open([]string, attributes) error { return nil }
func (e *elements) close(_ []string, text string) error {
	*e = append(*e, text)
	return nil
}

// What the standard library reads, the scanner reads alike.
func FuzzXMLScanner(f *testing.F) {
	f.Add(`<a x='>' g:y = "&lt;">t&amp;&#x41;&eacute;<!-- <b> --><![CDATA[<&]]><?p ?></a><g:b/> u <c>v<d/>w</c >`)
	f.Fuzz(func(t *testing.T, inside string) {
		text := "<kml>" + inside + "</kml>"
		var got, want elements
		scanErr := walkXML(&xmlScanner{text: text}, &got, nil)
		decoder, content := xml.NewDecoder(strings.NewReader(text)), ""
		decoder.Entity = xml.HTMLEntity
		for {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			switch token := token.(type) {
			case xml.StartElement:
				content = ""
			case xml.CharData:
				content += string(token)
			case xml.EndElement:
				want, content = append(want, strings.TrimSpace(content)), ""
			case xml.Directive, nil:
				return
			}
		}
		if !errors.Is(scanErr, errTooDeep) && !strings.Contains(text, "\r") {
			require.NoError(t, scanErr)
			require.Equal(t, want, got)
		}
	})
}
