package source

import (
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/internal/fileio"
)

// DecodeText returns data as UTF-8 without a byte-order mark. Such a mark
// settles the encoding; next comes the named one. Text that is not UTF-8 and has
// neither is read in the likeliest code page, whose name is returned.
func DecodeText(data, named string) (text, guessed string, err error) {
	code := markedEncoding(data)
	switch {
	case code != nil:
	case named != "" && !strings.HasPrefix(data, "\uFEFF"):
		code, err = EncodingByName(named)
		if err != nil {
			return "", "", err
		}
	case !utf8.ValidString(data):
		guessed, code = GuessCodePage(data)
	}
	if code != nil {
		data, err = convert(data, code)
		if err != nil {
			return "", "", err
		}
	}
	// DOS programs end a file with Ctrl-Z.
	text = strings.TrimRight(strings.TrimLeft(data, "\uFEFF"), "\x1a\x00")
	if strings.Contains(text, "\x00") {
		return "", "", errors.New("this is not a text file, nor a Shapefile, a GeoPackage or a workbook")
	}
	return text, guessed, nil
}

// convert returns data in UTF-8. A first pass finds its size.
func convert(data string, code encoding.Encoding) (string, error) {
	size, err := io.Copy(io.Discard, code.NewDecoder().Reader(strings.NewReader(data)))
	if err != nil {
		return "", err
	}
	if size > limits.MaxTextBytes {
		return "", limits.Exceeded(limits.MaxTextBytes>>20, "MiB of text in UTF-8")
	}
	var text strings.Builder
	text.Grow(int(size))
	_, err = io.Copy(&text, code.NewDecoder().Reader(strings.NewReader(data)))
	return text.String(), err
}

// markedEncoding knows UTF-16 and UTF-32 by their byte-order marks, and UTF-16
// also by the zero bytes of its first two letters.
func markedEncoding(data string) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	head := data[:4]
	if head == "\xff\xfe\x00\x00" || head == "\x00\x00\xfe\xff" {
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	}
	return fileio.UTF16(head)
}

// codePages are the guesses, the commonest first.
var codePages = []struct {
	name string
	*charmap.Charmap
}{
	{"windows-1252", charmap.Windows1252},
	{"cp850", charmap.CodePage850},
	{"macintosh", charmap.Macintosh},
	{"windows-1250", charmap.Windows1250},
	{"windows-1251", charmap.Windows1251},
}

// GuessCodePage returns the code page in which the text looks most like words.
func GuessCodePage(data string) (string, encoding.Encoding) {
	const sample = 1 << 22
	data = data[:min(len(data), sample)]
	if mostlyUTF8(data) {
		return "UTF-8 with stray bytes", xunicode.UTF8
	}
	best, bestScore := 0, 0
	for k, page := range codePages {
		score := 0
		for i := 1; i < len(data); i++ {
			if data[i] >= utf8.RuneSelf {
				score += plausibility(page.DecodeByte(data[i-1]), page.DecodeByte(data[i]))
			}
		}
		if k == 0 || score > bestScore {
			best, bestScore = k, score
		}
	}
	return codePages[best].name, codePages[best].Charmap
}

// mostlyUTF8 reports whether more characters beyond ASCII are well formed than not.
// In a code page, hardly any would be.
func mostlyUTF8(data string) bool {
	balance := 0
	for _, r := range data {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// plausibility scores r, which is beyond ASCII, as the character after before.
func plausibility(before, r rune) int {
	cyrillic := unicode.Is(unicode.Cyrillic, r)
	switch {
	case r == utf8.RuneError || unicode.IsControl(r):
		return -10
	case strings.ContainsRune("°€£–’\u00a0", r):
		return 1
	case !unicode.IsLetter(r), unicode.IsLower(before) && unicode.IsUpper(r):
		return -1
	case !unicode.IsLetter(before):
		return 1
	case cyrillic != unicode.Is(unicode.Cyrillic, before):
		return -2
	case cyrillic:
		return 2 // whole words of such letters are rare in Latin scripts
	}
	return 1
}

// IsASCII reports whether text reads the same in every code page.
func IsASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
