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
		if path == "" {
			continue
		}
		if err := fileio.CheckReplace(path); err != nil {
			return err
		}
		target, err := os.Stat(path)
		for _, input := range inputs {
			if source, inputErr := os.Stat(input); err == nil && inputErr == nil && os.SameFile(source, target) {
				return fmt.Errorf("%s is an input, and will not be overwritten", filepath.Clean(path))
			}
		}
	}
	return nil
}

// emit writes to the named file, or without one to standard output.
func (c *console) emit(path string, write func(io.Writer) error) error {
	if path == "" {
		return write(c.stdout)
	}
	return fileio.Replace(path, write)
}
