package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/slscover/slscover/internal/fileio"
)

// readAll returns the content of r, and refuses a large file without reading it.
func readAll(r io.Reader) ([]byte, error) {
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return nil, errors.New("this is a folder, not a file")
		} else if err == nil && info.Size() > maxFileBytes {
			return nil, errLimit(maxFileBytes>>20, "MiB")
		}
	}
	return fileio.ReadAll(r, maxFileBytes)
}

// decodeText returns data as UTF-8 without a byte-order mark. Such a mark
// settles the encoding; next comes the named one. Text that is not UTF-8 and has
// neither is read in the likeliest code page, whose name is returned.
func decodeText(data []byte, named string) (text, guessed string, err error) {
	code := markedEncoding(data)
	switch {
	case code != nil:
	case named != "" && !bytes.HasPrefix(data, []byte("\uFEFF")):
		if code, err = encodingByName(named); err != nil {
			return "", "", err
		}
	case !utf8.Valid(data):
		guessed, code = guessCodePage(data)
	}
	if code != nil {
		if data, err = code.NewDecoder().Bytes(data); err != nil {
			return "", "", err
		}
	}
	// DOS programs end a file with Ctrl-Z.
	text = strings.TrimRight(strings.TrimLeft(string(data), "\uFEFF"), "\x1a\x00")
	if strings.Contains(text, "\x00") {
		return "", "", errors.New("this is not a text file; save it as GeoJSON, CSV, KML or GPX")
	}
	return text, guessed, nil
}

// markedEncoding knows UTF-16 and UTF-32 by their byte-order marks, and UTF-16
// also by the zero bytes of its first two letters.
func markedEncoding(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	switch head := string(data[:4]); {
	case head == "\xff\xfe\x00\x00" || head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head[:2] == "\xff\xfe" || head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case head[:2] == "\xfe\xff" || head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

func encodingByName(name string) (encoding.Encoding, error) {
	if code, err := htmlindex.Get(name); err == nil {
		return code, nil
	}
	if code, err := ianaindex.IANA.Encoding(name); err == nil && code != nil {
		return code, nil
	}
	return nil, fmt.Errorf("the encoding %q is not known; try a name such as windows-1252, cp850 or shift_jis", name)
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

// guessCodePage returns the code page in which the text looks most like words.
func guessCodePage(data []byte) (string, encoding.Encoding) {
	const sample = 1 << 22
	if data = data[:min(len(data), sample)]; mostlyUTF8(data) {
		return "UTF-8 with stray bytes", utf16.UTF8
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
func mostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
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

// lineAt returns the number of the line that holds the given byte.
func lineAt(text string, offset int) int {
	return 1 + strings.Count(text[:min(offset, len(text))], "\n")
}

// excerpt quotes users' text for a message, cut short if it is long.
func excerpt(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}

// count returns "1 row" or "2 rows".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
