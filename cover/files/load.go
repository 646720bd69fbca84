package files

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// An Input is a problem with what its files said besides.
type Input struct {
	// Problem may be changed, so long as its sites keep their places.
	Problem cover.Problem
	// Unit is that of the problem's lengths, such as "m". It is empty if unknown.
	Unit string
	// Notes say what was skipped or assumed, for the user to read.
	Notes []string
	// Outlines counts the polygons whose outlines are in the network. Their insides are not.
	Outlines int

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
//
// An empty sitesPath means that there are no candidates, and implies Options.Anywhere.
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
	sitesPaths := append([]string{sitesPath}, options.MoreSites...)
	if sitesPath == "" && len(options.MoreSites) == 0 {
		if err := options.checkWithoutSites(); err != nil {
			return Input{}, err
		}
		sitesPaths, options.Anywhere = nil, true
	}
	networks, sites, err := readLayers(append([]string{networkPath}, options.MoreNetworks...), sitesPaths, options)
	if err != nil {
		return Input{}, err
	}
	zones, err := readZones(options, slices.ContainsFunc(networks, func(l *feature.Layer) bool { return l.System.Name != "" && !l.System.Geographic }))
	if err != nil {
		return Input{}, err
	}
	var in Input
	layers := slices.Concat(networks, sites, zones)
	if err := in.setSystem(layers, options); err != nil {
		return Input{}, err
	}
	if err := in.joinNetworks(networks, options); err != nil {
		return Input{}, err
	}
	if err := in.joinSites(sites, options); err != nil {
		return Input{}, err
	}
	if err := in.checkProximity(networks, sites); err != nil {
		return Input{}, err
	}
	if err := in.addZones(zones, options); err != nil {
		return Input{}, err
	}
	in.setNorth()
	in.addNotes(layers)
	return in.completed(options)
}

func (in *Input) addNotes(layers []*feature.Layer) {
	noted := map[string]bool{} // a file may serve twice
	for _, l := range layers {
		for _, note := range l.Notes {
			if !noted[note] {
				in.Notes, noted[note] = append(in.Notes, note), true
			}
		}
	}
}

// completed applies the options that come after all else.
func (in Input) completed(o Options) (Input, error) {
	if !o.Anywhere {
		return in, nil
	}
	if err := in.allowAnywhere(o); err != nil {
		return Input{}, err
	}
	return in, nil
}

// LoadInstance reads a file as [ReadInstance] does. Keys of a site that the
// format lacks become its properties. Of the options, Radius and Cost replace
// those of every site, NoFly replaces its zones, Ceiling, Keep, Exclude, Anywhere, Earth and CRSUnit
// apply, and the others are refused.
func LoadInstance(path string, options Options) (Input, error) {
	return forTerminal(loadInstance(path, options))
}

func loadInstance(path string, o Options) (Input, error) {
	if o.RadiusColumn+o.RadiusUnit+o.CostColumn+o.IDColumn+o.LonColumn+o.LatColumn+o.WKTColumn+o.CRS+o.Encoding != "" || o.describesRoutes() {
		return Input{}, errors.New("columns, --radius-unit, --crs and --encoding apply to --network and --sites, not to an instance")
	}
	if o.NetworkLayer+o.SitesLayer != "" || o.joins() {
		return Input{}, errors.New("layers and --join apply to --network and --sites, not to an instance")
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
	if o.Earth != "" && !in.Problem.Geographic {
		return Input{}, fmt.Errorf(`%s: --earth needs longitude and latitude, but the instance does not say "geographic": true`, path)
	}
	in.Problem.Earth, in.properties = cmp.Or(o.Earth, in.Problem.Earth), read.siteExtra
	if keys := feature.PropertyNames(append(slices.Clip(in.properties), read.extra)); keys != nil {
		l.Note("keys that play no part in the problem: %s", message.ListNames(keys))
	}
	if read.tooEarly {
		l.Note(`some of those would, if the instance said "version": %d`, laterKeysVersion)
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
	if err := in.addZonesToInstance(o); err != nil {
		return Input{}, err
	}
	return in.completed(o)
}
