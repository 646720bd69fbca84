package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// A scanner yields the tags of a document.
//
// It stands in for encoding/xml, which holds three copies of a long text and
// allocates for every token, and so cannot read a file near the limits within
// the memory that they promise. Entities that the file defines are not expanded.
type scanner struct {
	text            string
	at              int
	counted, breaks int // line breaks before that offset
}

// A tag opens an element, closes one, or does both.
type tag struct {
	name          string // with its prefix
	attributes    Attributes
	before        string // what lies between the tag before and this one, as written
	opens, closes bool
}

var errXMLEnds = errors.New("the XML ends too soon; the file may have been cut short")

// line returns the number of the line that has been reached.
func (s *scanner) line() int {
	s.breaks, s.counted = s.breaks+strings.Count(s.text[s.counted:s.at], "\n"), s.at
	return s.breaks + 1
}

// next returns the next tag, or one without a name at the end.
func (s *scanner) next() (tag, error) {
	for start := s.at; ; {
		i := strings.IndexByte(s.text[s.at:], '<')
		if i < 0 {
			s.at = len(s.text)
			return tag{}, nil
		}
		s.at += i
		switch _, length := aside(s.text[s.at:]); {
		case length < 0:
			return tag{}, errXMLEnds
		case length > 0:
			s.at += length
		default:
			before := s.text[start:s.at]
			t, err := s.tag()
			t.before = before
			return t, err
		}
	}
}

// aside measures the CDATA section, comment, instruction or declaration that
// text starts with. The length is 0 if there is none, and −1 if it has no end.
func aside(text string) (data string, length int) {
	if len(text) < 2 || text[1] != '!' && text[1] != '?' {
		return "", 0
	}
	for k, marks := range [...][2]string{{"<![CDATA[", "]]>"}, {"<!--", "-->"}, {"<?", "?>"}} {
		if rest, ok := strings.CutPrefix(text, marks[0]); ok {
			end := strings.Index(rest, marks[1])
			if end < 0 {
				return "", -1
			}
			if k == 0 {
				data = rest[:end]
			}
			return data, len(marks[0]) + end + len(marks[1])
		}
	}
	// The declarations within a DOCTYPE are then met one by one.
	if end := indexUnquoted(text, '['); end >= 0 {
		return "", end + 1
	}
	return "", -1
}

// indexUnquoted returns the place of the first ">", or other mark, outside quotes, or −1.
func indexUnquoted(text string, other byte) int {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '>', other:
			return i
		case '"', '\'':
			end := strings.IndexByte(text[i+1:], c)
			if end < 0 {
				return -1
			}
			i += end + 1
		}
	}
	return -1
}

func (s *scanner) tag() (t tag, err error) {
	rest := s.text[s.at:]
	end := indexUnquoted(rest[:min(len(rest), limits.MaxTagBytes)], '>')
	switch {
	case end < 0 && len(rest) > limits.MaxTagBytes:
		return t, limits.Exceeded(limits.MaxTagBytes, "bytes in one tag")
	case end < 0:
		return t, errXMLEnds
	}
	s.at += end + 1
	inside, closing := strings.CutPrefix(rest[1:end], "/")
	inside, empty := strings.CutSuffix(inside, "/")
	t.opens, t.closes = !closing, closing || empty
	t.name, inside = cutName(inside)
	t.attributes = Attributes(inside)
	list, ok := t.attributes, t.name != ""
	for ok && lex.SkipSpace(string(list)) != "" {
		_, _, list, ok = list.cut()
	}
	if !ok || closing && (empty || lex.SkipSpace(inside) != "") {
		return t, fmt.Errorf("the tag %s is not valid XML", message.Excerpt(rest[:end+1]))
	}
	return t, nil
}

// cutName takes a name off the front of text.
func cutName(text string) (name, rest string) {
	end := 0
	for end < len(text) {
		c := text[end]
		if letter := c|0x20 >= 'a' && c|0x20 <= 'z' || c >= utf8.RuneSelf || c == '_' || c == ':'; !letter &&
			(end == 0 || (c < '0' || c > '9') && c != '-' && c != '.') {
			break
		}
		end++
	}
	return text[:end], text[end:]
}

// local returns a name without its prefix.
func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// Attributes are those of a tag, as written.
type Attributes string

// cut takes off the first attribute.
func (a Attributes) cut() (name, written string, rest Attributes, ok bool) {
	name, text := cutName(lex.SkipSpace(string(a)))
	text, ok = strings.CutPrefix(lex.SkipSpace(text), "=")
	text = lex.SkipSpace(text)
	if !ok || name == "" || text == "" || text[0] != '"' && text[0] != '\'' {
		return "", "", "", false
	}
	written, text, ok = strings.Cut(text[1:], text[:1])
	return name, written, Attributes(text), ok && !strings.Contains(written, "<")
}

// Get returns the value of an attribute, or "".
func (a Attributes) Get(wanted string) (string, error) {
	for {
		name, written, rest, ok := a.cut()
		a = rest
		if !ok || local(name) == wanted {
			return xmlText(written)
		}
	}
}

// xmlText returns the text that is meant by what a scanner found written.
func xmlText(written string) (string, error) {
	if strings.IndexByte(written, '&') < 0 && strings.IndexByte(written, '<') < 0 {
		return written, nil
	}
	if data, length := aside(written); length == len(written) && written[0] == '<' {
		return data, nil
	}
	var out strings.Builder
	out.Grow(len(written))
	for {
		i := strings.IndexAny(written, "&<")
		if i < 0 {
			out.WriteString(written)
			return out.String(), nil
		}
		out.WriteString(written[:i])
		var length int
		written = written[i:]
		if written[0] == '<' {
			var data string
			data, length = aside(written)
			out.WriteString(data)
		} else {
			length = writeEntity(&out, written)
		}
		if length <= 0 {
			return "", fmt.Errorf("%s does not start with a known XML entity; write a plain & as &amp;", message.Excerpt(written))
		}
		written = written[length:]
	}
}

var xmlEntities = map[string]string{"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": `"`}

// writeEntity writes the character that text starts with, and returns its
// length as written, or 0 if it is not known. The names of HTML are known too.
func writeEntity(out *strings.Builder, text string) int {
	const longest = 32
	name, _, ok := strings.Cut(text[1:min(len(text), longest)], ";")
	digits, numeric := strings.CutPrefix(name, "#")
	switch {
	case !ok:
		return 0
	case numeric:
		base := 10
		if strings.HasPrefix(digits, "x") {
			digits, base = digits[1:], 16
		}
		code, err := strconv.ParseUint(digits, base, 32)
		if err != nil || code == 0 || code > utf8.MaxRune {
			return 0
		}
		out.WriteRune(rune(code))
	case xmlEntities[name] != "":
		out.WriteString(xmlEntities[name])
	case xml.HTMLEntity[name] != "":
		out.WriteString(xml.HTMLEntity[name])
	default:
		return 0
	}
	return len(name) + len("&;")
}
