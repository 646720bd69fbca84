package source

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/transform"

	"github.com/slscover/slscover/cover/files/internal/message"
)

// pageAliases gives a registered name, or a key of upperHalves, for other ways to name a code page.
// They are in lower case and without separators. The numbers are those that Windows uses.
var pageAliases = map[string]string{
	"65001": "utf-8", "20127": "us-ascii", "708": "iso-8859-6",
	"932": "shift_jis", "shiftjis": "shift_jis", "eucjp": "euc-jp", "20932": "euc-jp", "51932": "euc-jp",
	"936": "gbk", "20936": "gbk", "euccn": "gbk", "54936": "gb18030", "950": "big5",
	"949": "euc-kr", "51949": "euc-kr", "euckr": "euc-kr", "uhc": "euc-kr",
	"20866": "koi8-r", "koi8r": "koi8-r", "21866": "koi8-u", "koi8u": "koi8-u", "tis620": "windows-874",
	"28591": "iso-8859-1", "28592": "iso-8859-2", "28593": "iso-8859-3", "28594": "iso-8859-4", "28595": "iso-8859-5",
	"28596": "iso-8859-6", "28597": "iso-8859-7", "28598": "iso-8859-8", "28599": "iso-8859-9", "28600": "iso-8859-10",
	"28601": "iso-8859-11", "28603": "iso-8859-13", "28604": "iso-8859-14", "28605": "iso-8859-15", "28606": "iso-8859-16",
	"10000": "macintosh", "macroman": "macintosh", "10007": "x-mac-cyrillic", "10017": "x-mac-cyrillic", "maccyrillic": "x-mac-cyrillic",
	"macgreek": "10006", "macromanian": "10010", "maccentraleurope": "10029", "maciceland": "10079", "macturkish": "10081", "maccroatian": "10082",
	"mazovia": "620", "kamenicky": "895", "keybcs2": "895",
}

var (
	// ArcGIS writes "ANSI 1251" and "OEM 866", and "88591" for ISO 8859-1.
	pageNumber = regexp.MustCompile(`^(?:ansi|oem|cp|ibm|dos|windows|win|iso)?(\d+)$`)
	separators = strings.NewReplacer("-", "", "_", "", " ", "")
)

// EncodingByName returns the code page with a name that the web or IANA knows, or with a number that Windows or DOS gave it.
func EncodingByName(name string) (encoding.Encoding, error) {
	plain := separators.Replace(strings.ToLower(name))
	if m := pageNumber.FindStringSubmatch(plain); m != nil {
		plain = m[1]
	}
	for _, spelling := range []string{name, pageAliases[plain], plain, "windows-" + plain, "ibm" + plain, "ibm00" + plain, strings.Replace(plain, "8859", "iso-8859-", 1)} {
		if code := encodingSpelled(spelling); code != nil {
			return code, nil
		}
	}
	return nil, fmt.Errorf("the encoding %s is not known; try a name such as windows-1252, cp850 or shift_jis", message.Excerpt(name))
}

func encodingSpelled(name string) encoding.Encoding {
	if characters, found := upperHalves[name]; found {
		return &singleBytePage{upper: []rune(characters)}
	}
	if code, err := htmlindex.Get(name); err == nil {
		return code
	}
	code, _ := ianaindex.IANA.Encoding(name) // it is nil if the name is not known, or has no table
	return code
}

// A singleBytePage is a code page of ASCII and 128 further characters. It is only ever read.
type singleBytePage struct {
	transform.NopResetter
	upper []rune
}

// NewDecoder implements encoding.Encoding.
func (p *singleBytePage) NewDecoder() *encoding.Decoder { return &encoding.Decoder{Transformer: p} }

// NewEncoder implements encoding.Encoding, with an encoder that always fails.
func (*singleBytePage) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: noEncoder{}}
}

// Transform decodes src into dst.
func (p *singleBytePage) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	for i, b := range src {
		r := rune(b)
		if b >= utf8.RuneSelf {
			r = p.upper[b-utf8.RuneSelf]
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, i, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
	}
	return written, len(src), nil
}

type noEncoder struct{ transform.NopResetter }

// Transform implements transform.Transformer.
func (noEncoder) Transform(_, _ []byte, _ bool) (written, read int, err error) {
	return 0, 0, errors.ErrUnsupported
}
