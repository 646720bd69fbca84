package files

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// Options say what the files do not. A column is a CSV column, or a property in
// another format. Its name may be given in any letter case.
type Options struct {
	// Radius is the range of every site, such as "500m": see [Input.Length].
	// With RadiusColumn it fills only the empty cells. With neither, a column
	// named radius or range is used.
	Radius, RadiusColumn string
	// RadiusUnit is the unit of bare numbers in that column. Empty takes it from
	// a name such as radius_km.
	RadiusUnit string
	// Cost is the cost of every site. With CostColumn it fills only the empty
	// cells. With neither, a column named cost is used, or else 1.
	Cost, CostColumn string
	// IDColumn names the sites, and must not repeat. Empty takes the first likely
	// column that does not, or else numbers the sites from 1.
	IDColumn string
	// LonColumn and LatColumn, or WKTColumn, hold the geometry of a table of
	// sites. The first two also serve for x and y. Empty recognises them by name.
	LonColumn, LatColumn, WKTColumn string
	// Keep and Exclude choose sites that must be in the plan, and that must not.
	// Each entry is an id or COLUMN=VALUE, and must match some site.
	Keep, Exclude []string
	// CRS is the coordinate system of files that state none: "EPSG:27700", say,
	// or "planar". Empty means longitude and latitude.
	CRS string
	// CRSUnit is the unit of planar coordinates, where CRS does not tell it.
	CRSUnit string
	// Encoding names the code page of text that is not Unicode. Empty guesses.
	Encoding string
	// MoreNetworks and MoreSites are further files, which [Load] reads after its
	// first of each kind. The other options apply to every file.
	MoreNetworks, MoreSites []string
	// FS, if set, is where the files are, such as an embed.FS.
	FS fs.FS
}

// An Input is a problem with what its files said besides.
type Input struct {
	// Problem may be changed, so long as its sites keep their places.
	Problem cover.Problem
	// Unit is that of the problem's lengths, such as "m". It is empty if unknown.
	Unit string
	// Notes say what was skipped or assumed, for the user to read.
	Notes []string

	system     crs.System
	properties []*feature.Record // of each site
	origins    []origin
	currency   string // of the costs, if any names it
}

// Load reads a network and its candidate sites. The two may be one file, which
// is read once. Unless Options.FS is set, the path "-" is standard input.
//
// The network is the lines of each file or, if it has none, the points and the
// outlines of the polygons. Equal coordinates become one vertex, and repeated
// edges one edge. Each point of a file of sites is a site. So is each polygon, at
// a point inside it and with the union of its parts as its Region.
// If two files share an id, each id gets its file's name
// in front, as in "roofs.csv:7".
func Load(networkPath, sitesPath string, options Options) (Input, error) {
	return forTerminal(load(networkPath, sitesPath, options))
}

// forTerminal keeps a file's control characters out of the notes and the error.
func forTerminal(in Input, err error) (Input, error) {
	if err != nil && printable(err.Error()) != err.Error() {
		err = printableError{err}
	}
	for i, note := range in.Notes {
		in.Notes[i] = printable(note)
	}
	return in, err
}

func load(networkPath, sitesPath string, options Options) (Input, error) {
	networks, sites, err := readLayers(append([]string{networkPath}, options.MoreNetworks...), append([]string{sitesPath}, options.MoreSites...), options)
	if err != nil {
		return Input{}, err
	}
	var in Input
	layers := slices.Concat(networks, sites)
	if in.system, err = commonSystem(layers, options.CRS); err != nil {
		return Input{}, err
	}
	in.Problem.Geographic = in.system.Geographic
	if err := in.setUnit(options.CRSUnit); err != nil {
		return Input{}, err
	}
	if in.Problem.Network, err = joinNetworks(networks, in.Problem.Geographic); err != nil {
		return Input{}, err
	}
	if err := in.joinSites(sites, options); err != nil {
		return Input{}, err
	}
	if err := in.checkProximity(networks, sites); err != nil {
		return Input{}, err
	}
	noted := map[string]bool{} // a file may serve twice
	for _, l := range layers {
		for _, note := range l.Notes {
			if !noted[note] {
				in.Notes, noted[note] = append(in.Notes, note), true
			}
		}
	}
	return in, nil
}

func (in *Input) setUnit(named string) error {
	unit, err := parseUnit(named)
	if err != nil {
		return fmt.Errorf("--crs-unit: %w", err)
	}
	if in.Unit = cmp.Or(in.system.Unit(), unit); unit != "" && unit != in.Unit {
		return fmt.Errorf("--crs-unit is %s, but lengths in %s are in %s", unit, in.system.Name, in.Unit)
	}
	return nil
}

// LoadInstance reads a file as [ReadInstance] does. Keys of a site that the
// format lacks become its properties. Of the options, Radius and Cost replace
// those of every site, Keep, Exclude and CRSUnit apply, and the others are refused.
func LoadInstance(path string, options Options) (Input, error) {
	return forTerminal(loadInstance(path, options))
}

func loadInstance(path string, o Options) (Input, error) {
	if o.RadiusColumn+o.RadiusUnit+o.CostColumn+o.IDColumn+o.LonColumn+o.LatColumn+o.WKTColumn+o.CRS+o.Encoding != "" {
		return Input{}, errors.New("columns, --radius-unit, --crs and --encoding apply to --network and --sites, not to an instance")
	}
	if len(o.MoreNetworks)+len(o.MoreSites) > 0 {
		return Input{}, errors.New("an instance is a whole problem, and takes no further --network or --sites")
	}
	read, err := parsePath(o.FS, path, readInstance)
	if err != nil {
		return Input{}, err
	}
	in, l := Input{Problem: read.problem, system: crs.Planar}, &feature.Layer{Path: path}
	if in.Problem.Geographic {
		in.system = crs.LonLat
	}
	in.properties = read.siteExtra
	if keys := feature.PropertyNames(append(slices.Clip(in.properties), read.extra)); keys != nil {
		l.Note("keys that play no part in the problem: %s", message.ListNames(keys))
	}
	if err := in.setUnit(o.CRSUnit); err != nil {
		return Input{}, err
	}
	if err := in.setUniform(o); err != nil {
		return Input{}, err
	}
	if err := in.setUses(o); err != nil {
		return Input{}, fmt.Errorf("%s: %w", path, err)
	}
	in.Notes = l.Notes
	return in, nil
}
