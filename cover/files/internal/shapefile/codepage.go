package shapefile

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/source"
)

// languageDrivers lists, for each code page, the bytes by which a table names it.
var languageDrivers = map[string]string{
	"437": "\x01\x09\x0b\x0d\x0f\x11\x15\x18\x19\x1b", "850": "\x02\x0a\x0e\x10\x12\x14\x16\x1a\x1d\x25\x37",
	"852": "\x1f\x22\x23\x40\x64\x87", "860": "\x24", "863": "\x1c\x6c", "865": "\x08\x17\x66", "866": "\x26\x65",
	"737": "\x6a\x86", "857": "\x6b\x88", "861": "\x67", "874": "\x50\x7c",
	"932": "\x13\x7b", "936": "\x4d\x7a", "949": "\x4e\x79", "950": "\x4f\x78", "10000": "\x04", "10007": "\x96",
	"620": "\x69", "895": "\x68", "10029": "\x97", "10006": "\x98",
	"1250": "\xc8", "1251": "\xc9", "1252": "\x03\x57\x58\x59", "1253": "\xcb", "1254": "\xca", "1255": "\x7d", "1256": "\x7e", "1257": "\xcc",
}

// codePage returns the one that a .cpg names, or nil. GDAL may name it by the byte of a table, as in LDID/87.
func codePage(name string) encoding.Encoding {
	if number, found := strings.CutPrefix(strings.ToUpper(name), "LDID/"); found {
		driver, _ := strconv.ParseUint(number, 10, 8) // neither 0 nor 255 names a page
		name = pageOfDriver(byte(driver))
	}
	code, _ := source.EncodingByName(name) // the caller notes a name that is not known
	return code
}

// pageOfDriver returns the number of the code page that a table's byte names, or "".
func pageOfDriver(driver byte) string {
	for page, drivers := range languageDrivers {
		if strings.IndexByte(drivers, driver) >= 0 {
			return page
		}
	}
	return ""
}

// isUTF8 allows for a last character that the width of the field has cut.
func isUTF8(texts []string) bool {
	whole := false
	for _, text := range texts {
		for i, r := range text {
			if r == utf8.RuneError && !utf8.FullRuneInString(text[i:]) {
				break
			} else if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") {
				return false
			}
			whole = whole || r >= utf8.RuneSelf
		}
	}
	return whole
}

// chooseCode takes the code page that the user names, or else the .cpg, or else the table.
func chooseCode(l *feature.Layer, sample []string, named, declared string, driver byte) (encoding.Encoding, error) {
	declared, _, _ = source.DecodeText(declared, "") // if it is not text, it names nothing
	declared = strings.TrimSpace(declared)
	code, looksUTF8 := codePage(declared), isUTF8(sample)
	switch {
	case code == unicode.UTF8 && looksUTF8:
		return code, nil
	case named != "":
		return source.EncodingByName(named)
	case code != nil && code != unicode.UTF8:
		return code, nil
	case sample == nil:
		return unicode.UTF8, nil
	case declared != "":
		l.Note("its .cpg names %s, which is not known or does not fit the text", message.Excerpt(declared))
	}
	// Many writers name Windows' Western page, whatever they write.
	if page := pageOfDriver(driver); page != "" && (page != "1252" || !looksUTF8) {
		return source.EncodingByName(page)
	}
	if looksUTF8 {
		return unicode.UTF8, nil
	}
	guessed, code := source.GuessCodePage(strings.Join(slices.Insert(sample, 0, ""), " "))
	l.NoteGuess(source.Document{Guessed: guessed})
	return code, nil
}

// newDecoder returns a function that turns a table's text into UTF-8.
func newDecoder(l *feature.Layer, sample []string, named, declared string, driver byte) (func(string) string, error) {
	code, err := chooseCode(l, sample, named, declared, driver)
	if err != nil {
		return nil, err
	}
	decoder := code.NewDecoder()
	return func(text string) string {
		if !source.IsASCII(text) {
			text, _ = decoder.String(text) // what is not valid is replaced
		}
		return text
	}, nil
}
