package xmlscan

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files/internal/limits"
	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

// elements records what closes, with its text.
type elements []string

func (*elements) Open([]string, Attributes) error { return nil }
func (e *elements) Close(_ []string, text string) error {
	*e = append(*e, text)
	return nil
}

// What the standard library reads, the scanner reads alike.
func FuzzXMLScanner(f *testing.F) {
	f.Add(`<a x='>' g:y = "&lt;">t&amp;&#x41;&eacute;<!-- <b> --><![CDATA[<&]]><?p ?></a><g:b/> u <c>v<d/>w</c >`)
	f.Fuzz(func(t *testing.T, inside string) {
		text := "<kml>" + inside + "</kml>"
		var got, want elements
		scanErr := walk(&scanner{text: text}, &got)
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
		if !errors.Is(scanErr, limits.ErrTooDeep) && !strings.Contains(text, "\r") {
			require.NoError(t, scanErr)
			require.Equal(t, want, got)
		}
	})
}
