package files

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/slscover/slscover/internal/fileio"
)

// standardInput is the path that stands for it.
const standardInput = "-"

// parsePath hands a file to parse, and puts its name before any error.
func parsePath[T any](system fs.FS, path string, parse func(io.Reader) (T, error)) (T, error) {
	if system != nil || path != standardInput {
		return fileio.ParseIn(system, path, parse)
	}
	value, err := parse(os.Stdin)
	if err != nil {
		err = fmt.Errorf("standard input: %w", err)
	}
	return value, err
}

// sameFile reports whether two paths lead to one file or pipe, without opening it.
func sameFile(system fs.FS, a, b string) bool {
	if a == b || system != nil {
		return a == b
	}
	stat := func(path string) (fs.FileInfo, error) {
		if path == standardInput {
			return os.Stdin.Stat()
		}
		return os.Stat(path)
	}
	first, errFirst := stat(a)
	second, errSecond := stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// readLayers reads the files one after another, and each only once, since it may be a pipe.
func readLayers(networkPaths, sitesPaths []string, o Options) (networks, sites []*layer, err error) {
	for _, paths := range [][]string{networkPaths, sitesPaths} {
		for i, path := range paths {
			if slices.ContainsFunc(paths[:i], func(other string) bool { return sameFile(o.FS, path, other) }) {
				return nil, nil, fmt.Errorf("%s is given twice", path)
			}
		}
	}
	named, _ := parseSystem(o.CRS) // commonSystem reports any error
	as := role{x: o.LonColumn, y: o.LatColumn, wkt: o.WKTColumn, planar: o.CRS != "" && !named.geographic}
	sites = make([]*layer, len(sitesPaths))
	for _, path := range networkPaths {
		roles := []role{{planar: as.planar, network: true}}
		k := slices.IndexFunc(sitesPaths, func(other string) bool { return sameFile(o.FS, path, other) })
		if k >= 0 {
			roles = append(roles, as)
		}
		read, err := readFile(path, roles, o)
		if err != nil {
			return nil, nil, err
		}
		if networks = append(networks, read[0]); k >= 0 {
			sites[k] = read[1]
		}
		// A table may have eastings and northings beside its degrees.
		as.planar = as.planar || read[0].system.name != "" && !read[0].system.geographic
	}
	for k, path := range sitesPaths {
		if sites[k] == nil {
			read, err := readFile(path, []role{as}, o)
			if err != nil {
				return nil, nil, err
			}
			sites[k] = read[0]
		}
	}
	if as.x+as.y+as.wkt != "" && !slices.ContainsFunc(sites, func(l *layer) bool { return l.geometryColumns != nil }) {
		return nil, nil, fmt.Errorf("%s is not a table, so --lon-column, --lat-column and --wkt-column do not apply", sites[0].path)
	}
	return networks, sites, nil
}

// readFile returns a layer for each role that the file plays.
func readFile(path string, roles []role, o Options) ([]*layer, error) {
	return parsePath(o.FS, path, func(r io.Reader) (layers []*layer, err error) {
		data, err := readAll(r)
		if err != nil {
			return nil, err
		}
		d, err := newDocument(data, o.Encoding)
		if err != nil {
			return nil, err
		}
		size := len(d.content)
		defer reclaim(size)
		for _, as := range roles {
			reclaim(size) // what decoding or the last reading has left
			// Text that grew as it was decoded is held to the limits before its properties are copied.
			if size > maxFileBytes && !as.network {
				if err := (&layer{bare: true}).parse(d, as); err != nil {
					return nil, err
				}
			}
			l := &layer{path: path, bare: as.network}
			if o.FS == nil && path == standardInput {
				l.path = "standard input"
			}
			if err := l.parse(d, as); err != nil {
				return nil, err
			}
			layers = append(layers, l)
		}
		return layers, nil
	})
}

// pathsOf names the files of some layers for a message.
func pathsOf(layers []*layer) string {
	var paths []string
	for _, l := range layers {
		paths = append(paths, l.path)
	}
	return strings.Join(paths, " and ")
}
