package main

import (
	"context"
	"io"
	"os"

	"github.com/slscover/slscover/internal/fileio"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

func statInput(path string) (os.FileInfo, error) {
	if path == standardStream {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

// untilDone gives up at an interrupt on work that takes no context, such as reading a pipe that may never end.
func untilDone[T any](ctx context.Context, read func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

func isStandardOutput(path string) bool { return path == "" || path == standardStream }

// emit writes to the named file, or without one to standard output.
func (c *console) emit(path string, write func(io.Writer) error) error {
	if isStandardOutput(path) {
		return write(c.stdout)
	}
	return fileio.Replace(path, write)
}
