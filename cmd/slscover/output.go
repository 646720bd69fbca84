package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/slscover/slscover/internal/fileio"
)

// checkOutputs finds, before any work is done, the files that cannot be written
// or would replace an input.
func checkOutputs(outputs, inputs []string) error {
	for _, path := range outputs {
		if isStandardOutput(path) {
			continue
		}
		if err := fileio.CheckReplace(path); err != nil {
			return err
		}
		target, err := os.Stat(path)
		for _, input := range inputs {
			if source, inputErr := statInput(input); err == nil && inputErr == nil && target.Mode().IsRegular() && os.SameFile(source, target) {
				return fmt.Errorf("%s is an input, and will not be overwritten", filepath.Clean(path))
			}
		}
	}
	return nil
}

func statInput(path string) (os.FileInfo, error) {
	if path == standardStream {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

func isStandardOutput(path string) bool { return path == "" || path == standardStream }

// emit writes to the named file, or without one to standard output.
func (c *console) emit(path string, write func(io.Writer) error) error {
	if isStandardOutput(path) {
		return write(c.stdout)
	}
	return fileio.Replace(path, write)
}
