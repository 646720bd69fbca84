package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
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
	networkPaths, sitesPaths = mainFiles(o.FS, networkPaths), mainFiles(o.FS, sitesPaths)
	for _, paths := range [][]string{networkPaths, sitesPaths} {
		for i, path := range paths {
			if slices.ContainsFunc(paths[:i], func(other string) bool { return sameFile(o.FS, path, other) }) {
				return nil, nil, fmt.Errorf("%s is given twice", path)
			}
		}
	}
	named, _ := crs.Parse(o.CRS) // commonSystem reports any error
	as := feature.Role{X: o.LonColumn, Y: o.LatColumn, WKT: o.WKTColumn, Layer: o.SitesLayer, CRS: o.CRS != "", Planar: o.CRS != "" && !named.Geographic}
	sites = make([]*feature.Layer, len(sitesPaths))
	for _, path := range networkPaths {
		roles := []feature.Role{{Layer: o.NetworkLayer, CRS: as.CRS, Planar: as.Planar, Network: true, Join: o.joins(), Described: o.describesRoutes()}}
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
	if err := checkApplied(networks, sites, o); err != nil {
		return nil, nil, err
	}
	if o.joins() {
		err = joinWaypoints(networks, o)
	}
	return networks, sites, err
}

func mainFiles(system fs.FS, paths []string) (main []string) {
	for _, path := range paths {
		main = append(main, disk{system}.mainFile(path))
	}
	return main
}

// checkApplied refuses an option that no file has had a use for.
func checkApplied(networks, sites []*feature.Layer, o Options) error {
	columns := o.LonColumn+o.LatColumn+o.WKTColumn != ""
	// A file's one layer goes by the file's name, as it does in a GIS.
	unused := func(name string, layers []*feature.Layer) bool {
		return name != "" && !slices.ContainsFunc(layers, func(l *feature.Layer) bool {
			return l.Name != "" || layersNamed([]feature.Entry{{Name: filepath.ToSlash(l.Path)}}, name) != nil
		})
	}
	switch {
	case unused(o.NetworkLayer, networks):
		return fmt.Errorf("%s has no layers, so --network-layer does not apply", networks[0].Path)
	case len(sites) == 0 && (columns || o.SitesLayer != ""):
		return errors.New("there is no file of sites, so --sites-layer, --lon-column, --lat-column and --wkt-column do not apply")
	case unused(o.SitesLayer, sites):
		return fmt.Errorf("%s has no layers, so --sites-layer does not apply", sites[0].Path)
	case columns && !slices.ContainsFunc(sites, func(l *feature.Layer) bool { return l.GeometryColumns != nil }):
		return fmt.Errorf("%s is not a table, so --lon-column, --lat-column and --wkt-column do not apply", sites[0].Path)
	}
	return nil
}

// readFile returns a layer for each role that the file plays.
func readFile(path string, roles []feature.Role, o Options) ([]*feature.Layer, error) {
	folder, name := disk{o.FS}, path
	if o.FS == nil && path == standardInput {
		name = "standard input"
	}
	layers, err := parsePath(o.FS, path, func(r io.Reader) (layers []*feature.Layer, err error) {
		data, err := source.ReadAll(r)
		if err != nil {
			return nil, orForeign(err, filepath.Clean(path), "")
		}
		size, file := len(data), opener{tables: roles[len(roles)-1]}
		entries, err := file.layersOf(path, source.Document{Content: data, Encoding: o.Encoding, Sibling: folder.siblingsOf(path)}, 0)
		if err != nil {
			return nil, err
		}
		defer func() { limits.Reclaim(size) }()
		for _, as := range roles {
			limits.Reclaim(size) // what decoding or the last reading has left
			as.AlsoZones = slices.ContainsFunc(o.NoFly, func(zones string) bool { return sameFile(o.FS, path, zones) })
			l := as.NewLayer(name)
			if err := readChosen(l, entries, as); err != nil {
				return nil, err
			}
			l.ReleaseText()
			layers, size = append(layers, l), max(size, file.budget.Spent())
		}
		return layers, nil
	})
	return layers, folder.withConversion(err, path)
}

// pathsOf names the files of some layers for a message.
func pathsOf(layers []*feature.Layer) string {
	var paths []string
	for _, l := range layers {
		paths = append(paths, l.Path)
	}
	return strings.Join(paths, " and ")
}
