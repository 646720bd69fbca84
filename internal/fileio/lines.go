package fileio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxLineBytes is the longest line that [Lines] reads, without its end.
const MaxLineBytes = 1 << 16

// UTF16 returns the encoding of text that starts with head, or nil if it is not
// UTF-16. It is known by its byte-order mark, or else by one zero byte on the
// same side of every character in head, so a longer head is a stricter test.
func UTF16(head string) encoding.Encoding {
	little, big := len(head) >= 2, len(head) >= 2
	for i := 0; i+1 < len(head); i += 2 {
		little = little && head[i] != 0 && head[i+1] == 0
		big = big && head[i] == 0 && head[i+1] != 0
	}
	switch {
	case little || strings.HasPrefix(head, "\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case big || strings.HasPrefix(head, "\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// ASCIIText returns text that begins with an ASCII character or a byte-order
// mark, without the mark, and converted to UTF-8 if it is UTF-16.
func ASCIIText(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	var unmarked transform.Transformer = transform.Nop
	// A short or failed peek is reported by the first read.
	head, _ := buffered.Peek(2)
	if code := UTF16(string(head)); code != nil {
		unmarked = code.NewDecoder()
	}
	return transform.NewReader(buffered, unicode.BOMOverride(unmarked))
}

// Lines returns a scanner of the lines of such text. Each keeps its end, which
// is a line feed, a carriage return or both.
func Lines(r io.Reader) *bufio.Scanner {
	scanner := bufio.NewScanner(ASCIIText(r))
	scanner.Buffer(nil, 2*MaxLineBytes)
	scanner.Split(splitLine)
	return scanner
}

var errLongLine = errors.New("longer than the limit of 64 KiB")

func splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	length := 0
	for length < len(data) && data[length] != '\n' && data[length] != '\r' {
		length++
	}
	switch rest := data[length:]; {
	case length > MaxLineBytes:
		return 0, nil, errLongLine
	case len(data) == 0 || !atEOF && (len(rest) == 0 || string(rest) == "\r"):
		return 0, nil, nil
	case bytes.HasPrefix(rest, []byte("\r\n")):
		length += 2
	case len(rest) > 0:
		length++
	}
	return length, data[:length], nil
}

// LineError puts a line's number before the error that ended a scan there.
func LineError(line int, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = fmt.Errorf("the file is cut short: %w", err)
	}
	return fmt.Errorf("line %d: %w", line, err)
}
