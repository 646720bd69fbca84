package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A kind is a type of problem.
type kind string

const (
	network kind = "network" // geometry, for package cover
	matrix  kind = "matrix"  // an OR-Library file
	linear  kind = "linear"  // the LP in an MPS file
	conic   kind = "conic"   // a CBF file
)

// A benchCase is a problem in files.
type benchCase struct {
	Name string
	Kind kind
	Path string
	// A real network has these besides, and skips what cannot be covered.
	Sites, Radius string
	Times         int
	// Movable is apart from Freedom so that another build, which may lack that, can run the case.
	Movable bool
	Freedom string // "continuous", "anywhere" or empty
	// Limit is "budget" or "cover" if the case has one, of that Amount.
	Limit  string
	Amount float64
}

// suites lists cases by name, or by a pattern for the files of the reference data.
var suites = map[string][]string{
	"area":       {"area-1000-?", "area-1500-?"},
	"small":      {"area-500-?", "noisy-*"},
	"large":      {"area-2000-?"},
	"box":        {"box-?0-1", "box-100-?"},
	"real":       {"london-15km", "chicago-500m", "chicago-500m-twice", "usa-20km", "usa-30km"},
	"hard":       {"chicago-800m", "chicago-1500m", "usa-50km", "scpnr?1", "rail5??"},
	"dense":      {"chicago-800m", "chicago-1500m", "usa-50km", "population"},
	"population": {"manhattan-400m", "bronx-600m", "san-francisco-600m", "brooklyn-800m"},
	"budgets": {"area-500-1@budget=0.08", "area-500-1@budget=0.15", "area-500-2@budget=0.18", "area-500-1@cover=0.9", "area-500-1@cover=0.99",
		"manhattan-399.5553m@budget=50"},
	"varied": {"varied/*"},
	"orlib":  {"scp[4-6a-e]?", "stein??"},
	"netlib": {"netlib/*"},
	"dimacs": {"nb", "nb_*", "nql??", "qssp??", "sched_*"},
	"cblib":  {"estein*", "pp-*", "*_50_1", "sssd-*", "uflquad-*"},
}

func suiteNames() string { return strings.Join(slices.Sorted(maps.Keys(suites)), ", ") }

// places holds the network and the sites of each real case. A case is named
// PLACE-RADIUS, with "-twice" for double coverage, and "-movable", "-continuous" or "-anywhere" last.
var places = map[string][2]string{
	"london":         {"geo/london/network_heli_routes.geojson", "geo/london/sites_airfields.csv"},
	"chicago":        {"geo/chicago/network_bike_routes.geojson", "geo/chicago/sites_bike_racks.csv"},
	"usa":            {"geo/usa/network_railroads.geojson", "geo/usa/sites_airports.csv"},
	"cambridge":      {"geo/cambridge/network_streets.geojson", "geo/cambridge/sites_open_space.geojson"},
	"cambridge-lots": {"geo/cambridge/network_streets.geojson", "geo/cambridge/sites_parking_lots.geojson"},
	"manhattan":      {"population/manhattan.csv", "population/manhattan.csv"},
	"bronx":          {"population/bronx.csv", "population/bronx.csv"},
	"san-francisco":  {"population/san-francisco.csv", "population/san-francisco.csv"},
	"brooklyn":       {"population/brooklyn.csv", "population/brooklyn.csv"},
}

// realCase splits a name into its place and its radius.
var realCase = regexp.MustCompile(`^([a-z-]+)-(\d[^-]*)`)

// freedom finds at the end of a name that the sites move with no pieces.
var freedom = regexp.MustCompile(`(continuous|anywhere)$`)

var kinds = map[string]kind{".json": network, ".txt": matrix, ".mps": linear, ".cbf": conic}

func (s *benchmark) resolve(names []string) (cases []benchCase, err error) {
	for _, name := range names {
		var found []benchCase
		if limit := limitedCase.FindStringSubmatch(name); limit != nil {
			found, err = s.limited(limit)
			if err != nil {
				return nil, err
			}
			cases = append(cases, found...)
			continue
		}
		parts := append(realCase.FindStringSubmatch(name), "", "")
		info, missing := os.Stat(name)
		switch files, isPlace := places[parts[1]]; {
		case suites[name] != nil:
			found, err = s.resolve(suites[name])
			if err != nil {
				return nil, err
			}
		case missing == nil && !info.IsDir():
			found = s.fileCases([]string{name})
		case isPlace:
			found = []benchCase{{Name: name, Kind: network, Path: filepath.Join(s.Data, files[0]), Sites: filepath.Join(s.Data, files[1]), Radius: parts[2],
				Times: 1 + strings.Count(name, "-twice"), Movable: strings.HasSuffix(name, "-movable"), Freedom: freedom.FindString(name)}}
		default:
			found = s.fileCases(s.matching(name))
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s is not a suite, a case in %s, or a .json, .txt, .mps or .cbf file", name, s.Data)
		}
		cases = append(cases, found...)
	}
	return cases, nil
}

// limitedCase splits a name such as area-500-1@cover=0.9 into its cases and their limit.
var limitedCase = regexp.MustCompile(`^(.+)@(budget|cover)=([\d.]+)$`)

func (s *benchmark) limited(parts []string) ([]benchCase, error) {
	cases, err := s.resolve(parts[1:2])
	amount, unread := strconv.ParseFloat(parts[3], 64)
	for k := range cases {
		cases[k].Name += strings.TrimPrefix(parts[0], parts[1])
		cases[k].Limit = parts[2]
		cases[k].Amount = amount
	}
	return cases, errors.Join(err, unread)
}

// matching returns the files of the reference data whose names, less their
// extensions, fit a pattern.
func (s *benchmark) matching(pattern string) (paths []string) {
	if !strings.Contains(pattern, "/") {
		pattern = "*/" + pattern
	}
	for _, extension := range []string{".json", ".txt.gz", ".mps.gz", ".cbf.gz"} {
		found, _ := filepath.Glob(filepath.Join(s.Data, pattern+extension)) // a bad pattern matches nothing
		paths = append(paths, found...)
	}
	return paths
}

func (s *benchmark) fileCases(paths []string) (cases []benchCase) {
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".gz")
		if kind, known := kinds[filepath.Ext(name)]; known {
			cases = append(cases, benchCase{Name: strings.TrimSuffix(name, filepath.Ext(name)), Kind: kind, Path: path,
				Movable: s.Movable || strings.HasPrefix(name, "box-"), Freedom: map[bool]string{true: "continuous"}[s.Continuous]})
		}
	}
	return cases
}

// hasModel reports whether there is a model to give to a peer.
func (c benchCase) hasModel() bool { return c.Kind != network || c.Freedom == "" }
