package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slscover/slscover/internal/fileio"
)

// checkOutputs finds, before any work is done, the files that cannot be written
// or would replace an input or another output.
func checkOutputs(outputs, inputs []string) error {
	for k, path := range outputs {
		if isStandardOutput(path) {
			continue
		}
		if err := fileio.CheckReplace(path); err != nil {
			return err
		}
		for _, earlier := range outputs[:k] {
			if extension(earlier) != extension(path) && fileio.SameTarget(earlier, path) {
				return fmt.Errorf("%s and %s are one file, so one output would replace the other", earlier, path)
			}
		}
		for _, input := range inputs {
			if overwrites(path, input) {
				return fmt.Errorf("%s is an input, and will not be overwritten", filepath.Clean(path))
			}
			if slices.ContainsFunc(siblings(input), func(sibling string) bool { return overwrites(path, sibling) }) {
				return fmt.Errorf("%s belongs to the input %s, and will not be overwritten", filepath.Clean(path), filepath.Clean(input))
			}
		}
		// SQLite would replay the old file's log over the new one.
		for _, log := range []string{path + "-wal", path + "-journal"} {
			if info, err := os.Stat(log); extension(path) == ".gpkg" && err == nil && info.Size() > 0 {
				return fmt.Errorf("%s is open in another program, or was not closed, since %s lies beside it; close it, or choose another name", path, filepath.Base(log))
			}
		}
	}
	return nil
}

func overwrites(output, input string) bool {
	target, err := os.Stat(output)
	source, inputErr := statInput(input)
	return err == nil && inputErr == nil && target.Mode().IsRegular() && os.SameFile(source, target)
}

// shapefileParts are the extensions of a Shapefile's files, with those that only a GIS reads.
var shapefileParts = []string{".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj", ".shp.xml"}

// siblings lists the files that make one dataset with an input: the parts of a Shapefile, or the logs of a GeoPackage.
func siblings(input string) []string {
	plain := func(name string) string { return strings.TrimSuffix(strings.ToLower(name), ".gz") }
	folder, name := filepath.Split(input)
	paths, kind := []string{input + "-wal", input + "-shm", input + "-journal"}, extension(plain(name))
	if !slices.Contains(shapefileParts, kind) {
		return paths
	}
	entries, _ := os.ReadDir(folder + ".") // reading the input reports a folder that is not there
	for _, entry := range entries {
		if part, ok := strings.CutPrefix(plain(entry.Name()), strings.TrimSuffix(plain(name), kind)); ok && slices.Contains(shapefileParts, part) {
			paths = append(paths, folder+entry.Name())
		}
	}
	return paths
}
