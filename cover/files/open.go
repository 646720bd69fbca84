package files

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/source"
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
func readLayers(networkPaths, sitesPaths []string, o Options) (networks, sites []*feature.Layer, err error) {
	for _, paths := range [][]string{networkPaths, sitesPaths} {
		for i, path := range paths {
			if slices.ContainsFunc(paths[:i], func(other string) bool { return sameFile(o.FS, path, other) }) {
				return nil, nil, fmt.Errorf("%s is given twice", path)
			}
		}
	}
	named, _ := crs.Parse(o.CRS) // commonSystem reports any error
	as := feature.Role{X: o.LonColumn, Y: o.LatColumn, WKT: o.WKTColumn, Planar: o.CRS != "" && !named.Geographic}
	sites = make([]*feature.Layer, len(sitesPaths))
	for _, path := range networkPaths {
		roles := []feature.Role{{Planar: as.Planar, Network: true}}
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
		as.Planar = as.Planar || read[0].System.Name != "" && !read[0].System.Geographic
	}
	for k, path := range sitesPaths {
		if sites[k] == nil {
			read, err := readFile(path, []feature.Role{as}, o)
			if err != nil {
				return nil, nil, err
			}
			sites[k] = read[0]
		}
	}
	if as.X+as.Y+as.WKT != "" && !slices.ContainsFunc(sites, func(l *feature.Layer) bool { return l.GeometryColumns != nil }) {
		return nil, nil, fmt.Errorf("%s is not a table, so --lon-column, --lat-column and --wkt-column do not apply", sites[0].Path)
	}
	return networks, sites, nil
}

// readFile returns a layer for each role that the file plays.
func readFile(path string, roles []feature.Role, o Options) ([]*feature.Layer, error) {
	return parsePath(o.FS, path, func(r io.Reader) (layers []*feature.Layer, err error) {
		data, err := source.ReadAll(r)
		if err != nil {
			return nil, err
		}
		d, err := newDocument(data, o.Encoding)
		if err != nil {
			return nil, err
		}
		size := len(d.Content)
		defer limits.Reclaim(size)
		for _, as := range roles {
			limits.Reclaim(size) // what decoding or the last reading has left
			// Text that grew as it was decoded is held to the limits before its properties are copied.
			if size > limits.MaxFileBytes && !as.Network {
				if err := parse(&feature.Layer{Bare: true}, d, as); err != nil {
					return nil, err
				}
			}
			l := &feature.Layer{Path: path, Bare: as.Network}
			if o.FS == nil && path == standardInput {
				l.Path = "standard input"
			}
			if err := parse(l, d, as); err != nil {
				return nil, err
			}
			layers = append(layers, l)
		}
		return layers, nil
	})
}

// pathsOf names the files of some layers for a message.
func pathsOf(layers []*feature.Layer) string {
	var paths []string
	for _, l := range layers {
		paths = append(paths, l.Path)
	}
	return strings.Join(paths, " and ")
}
