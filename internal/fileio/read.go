// Package fileio reads input of bounded size, gzipped or not, and replaces
// output files whole.
package fileio

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
)

var gzipMagic = []byte{0x1f, 0x8b}

// Open returns the content of r, decompressed if it begins as gzip does.
// Reading fails once more than limit bytes of content have come out.
func Open(r io.Reader, limit int64) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	// A short or failed peek is reported by the first read.
	if head, _ := buffered.Peek(len(gzipMagic)); !bytes.Equal(head, gzipMagic) {
		return &limited{r: buffered, limit: limit}, nil
	}
	unzipped, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, fmt.Errorf("damaged gzip data: %w", err)
	}
	return &limited{r: unzipped, limit: limit}, nil
}

// ReadAll returns the whole content of r, as [Open] gives it.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	content, err := Open(r, limit)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(content)
}

// ParseFile hands the named file to parse, and puts the name before any error.
func ParseFile[T any](path string, parse func(io.Reader) (T, error)) (T, error) {
	return ParseIn(nil, path, parse)
}

// ParseIn is [ParseFile] in a file system, or in the operating system's for nil.
func ParseIn[T any](system fs.FS, path string, parse func(io.Reader) (T, error)) (T, error) {
	var zero T
	open := func(path string) (fs.File, error) { return os.Open(path) }
	if system != nil {
		open = system.Open
	}
	f, err := open(path)
	if err != nil {
		return zero, err
	}
	defer func() { _ = f.Close() }() // nothing was written, so nothing can be lost
	value, err := parse(f)
	if err != nil {
		return zero, fmt.Errorf("%s: %w", path, err)
	}
	return value, nil
}

// limited fails, where io.LimitedReader would pass a cut file off as whole.
type limited struct {
	r           io.Reader
	read, limit int64
}

func (l *limited) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	l.read += int64(n)
	if l.read > l.limit {
		return 0, fmt.Errorf("content is larger than the limit of %s", byteSize(l.limit))
	}
	return n, err
}

func byteSize(n int64) string {
	const mebibyte = 1 << 20
	if n%mebibyte == 0 {
		return fmt.Sprintf("%d MiB", n/mebibyte)
	}
	return fmt.Sprintf("%d bytes", n)
}
