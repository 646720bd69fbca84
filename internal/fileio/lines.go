package fileio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxLineBytes is the longest line that [Lines] reads, without its end.
const MaxLineBytes = 1 << 16

// ASCIIText returns text that begins with an ASCII character or a byte-order
// mark, without the mark, and converted to UTF-8 if it is UTF-16.
func ASCIIText(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	var unmarked transform.Transformer = transform.Nop
	// A short or failed peek is reported by the first read.
	switch head, _ := buffered.Peek(2); {
	case len(head) < 2:
	case head[0] != 0 && head[1] == 0:
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	case head[0] == 0 && head[1] != 0:
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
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
