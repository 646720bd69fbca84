package main

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

//go:embed demo/routes.geojson demo/sites.csv
var demo embed.FS

// demoRadius is the range of a site that may stand anywhere in the demo.
const demoRadius = "2km"

const demoTitle = "Air-taxi routes over Paris (illustrative: the routes and sites are invented)"

// inputFlags say what problem to read.
type inputFlags struct {
	Instance        string    `arg:"" optional:"" help:"An instance in JSON, in place of --network and --sites. For any input, - is standard input."`
	Network         []string  `group:"Common" sep:"none" placeholder:"FILE" help:"The routes: GeoJSON, KML, GPX, CSV, Shapefile, GeoPackage, .xlsx, .plan, or a zip of them. Repeatable."`
	Sites           []string  `group:"Common" sep:"none" placeholder:"FILE" help:"The candidate sites, as points or polygons, in any of those formats. Repeatable."`
	Radius          string    `group:"Common" placeholder:"LENGTH" help:"The range of every site, such as 500m, 1.5km, 900ft, 2mi or 3nm."`
	Earth           earthFlag `group:"Common" placeholder:"sphere|wgs84" help:"Measure on a sphere (the default) or on the WGS 84 ellipsoid, as a GIS does."`
	SkipUncoverable bool      `group:"Common" help:"Accept the stretches that too few candidates reach."`

	Times          *int     `group:"Problem" placeholder:"K" help:"Cover every point by K different sites."`
	Cost           string   `group:"Problem" placeholder:"NUMBER" help:"The cost of every site (default: the cost column, or 1)."`
	Keep           []string `group:"Problem" sep:"none" placeholder:"SITES" help:"Sites that must be in the plan: ID, ID,ID,… or COLUMN=VALUE. Repeatable."`
	Exclude        []string `group:"Problem" sep:"none" placeholder:"SITES" help:"Sites that are ruled out, in the same form."`
	Movable        bool     `group:"Problem" help:"Let each site stand anywhere in its box or polygon."`
	Continuous     bool     `group:"Problem" help:"As --movable, but sites may share any stretch in any way: the true optimum."`
	Anywhere       bool     `group:"Problem" help:"Place any number of sites freely, or in the polygons of --sites, which may be left out."`
	MaxPieceLength string   `group:"Problem" placeholder:"LENGTH" help:"With --movable, the longest stretch that one site must cover whole."`

	limitFlags  `embed:""`
	flightFlags `embed:""`
	readerFlags `embed:""`
}

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

func (f *inputFlags) isDemo() bool {
	return !anyGiven(slices.Concat([]string{f.Instance}, f.Network, f.Sites))
}

func (f *inputFlags) paths() []string {
	return slices.Concat([]string{f.Instance}, f.Network, f.Sites, f.NoFly)
}

func anyGiven(paths []string) bool { return strings.Join(paths, "") != "" }

// names lists the input's files, each as the given function shortens it.
func (f *inputFlags) names(shorten func(string) string) string {
	paths := slices.Concat(f.Network, f.Sites)
	if f.Instance != "" {
		paths = []string{f.Instance}
	}
	for k, path := range paths {
		paths[k] = shorten(inputName(path))
	}
	last := len(paths) - 1
	if last == 0 {
		return paths[0]
	}
	return strings.Join(paths[:last], ", ") + " and " + paths[last]
}

func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

func (f *inputFlags) title() string {
	if f.isDemo() {
		return demoTitle
	}
	return f.names(filepath.Base)
}

// load reads the problem, and passes on the readers' notes.
func (f *inputFlags) load(c *console) (files.Input, error) {
	in, err := untilDone(c.ctx, f.read)
	if err != nil {
		return in, err
	}
	p := &in.Problem
	p.SkipUncoverable, p.Movable = p.SkipUncoverable || f.SkipUncoverable, p.Movable || f.Movable
	if p.Continuous = p.Continuous || f.Continuous; f.Continuous || f.Anywhere {
		p.MaxPieceLength = 0 // an instance's own is for --movable
	}
	if f.Times != nil {
		if p.Times = *f.Times; p.Times < 1 {
			return in, fmt.Errorf("--times is %d, less than 1", p.Times)
		}
	}
	if f.MaxPieceLength != "" {
		if p.MaxPieceLength, err = in.Length(f.MaxPieceLength); err != nil {
			return in, fmt.Errorf("--max-piece-length: %w", err)
		}
		if p.Continuous || p.Anywhere {
			return in, errors.New("--max-piece-length does not go with --continuous or --anywhere, which have no pieces")
		}
		if !p.Movable || p.MaxPieceLength <= 0 {
			return in, errors.New("--max-piece-length needs --movable, and a length above 0")
		}
	}
	if err := cmp.Or(f.apply(&in), f.setWinds(p)); err != nil {
		return in, err
	}
	if f.Airspeed != nil && len(p.Winds) == 0 {
		in.Notes = append(in.Notes, "the airspeed counts only with --wind")
	}
	regions := false
	for _, site := range p.Sites {
		regions = regions || site.Region != nil
	}
	if sitesMove(*p) && !p.Anywhere && !regions {
		in.Notes = append(in.Notes, "no site has a box or a polygon, so none can move")
	}
	for _, note := range in.Notes {
		c.note("note: %s", note)
	}
	return in, f.named(p.Validate())
}

// sitesMove reports whether a problem lets sites leave their given centres.
func sitesMove(p cover.Problem) bool { return p.Movable || p.Continuous || p.Anywhere }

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

// named puts the input's name before an error about the problem.
func (f *inputFlags) named(err error) error {
	if err == nil || f.isDemo() {
		return err
	}
	return fmt.Errorf("%s: %w", f.names(filepath.Clean), err)
}

func (f *inputFlags) read() (files.Input, error) {
	options := f.options()
	options.Radius, options.Cost, options.Keep, options.Exclude = f.Radius, f.Cost, f.Keep, f.Exclude
	options.Earth, options.Anywhere = cover.Earth(f.Earth), f.Anywhere
	options.NoFly, options.NoFlyLayer, options.Ceiling = f.NoFly, f.NoFlyLayer, f.Ceiling
	options.ReachColumn, options.TimesColumn = f.ReachColumn, f.TimesColumn
	switch {
	case slices.Contains(f.NoFly, ""):
		return files.Input{}, errors.New("a --no-fly has an empty path")
	case f.isDemo():
		return readDemo(options)
	case f.Instance != "" && (anyGiven(f.Network) || anyGiven(f.Sites)):
		return files.Input{}, errors.New("give an instance, or --network and --sites, but not both")
	case f.Instance != "":
		return files.LoadInstance(f.Instance, options)
	case !anyGiven(f.Network) || !anyGiven(f.Sites) && !f.Anywhere:
		return files.Input{}, errors.New("--network and --sites go together, unless --anywhere takes the place of --sites")
	case slices.Contains(f.Network, "") || slices.Contains(f.Sites, ""):
		return files.Input{}, errors.New("a --network or --sites has an empty path")
	}
	if options.MoreNetworks = f.Network[1:]; len(f.Sites) == 0 {
		return files.Load(f.Network[0], "", options)
	}
	options.MoreSites = f.Sites[1:]
	return files.Load(f.Network[0], f.Sites[0], options)
}

// readDemo leaves out the demo's candidates where sites may stand anywhere.
func readDemo(options files.Options) (files.Input, error) {
	sites := "demo/sites.csv"
	if options.FS = (besideDemo{}); options.Anywhere {
		sites, options.Radius = "", cmp.Or(options.Radius, demoRadius)
	}
	in, err := files.Load("demo/routes.geojson", sites, options)
	// The user never saw the demo's files.
	in.Notes = slices.DeleteFunc(in.Notes, func(note string) bool { return isDemoFile(strings.Split(note, ":")[0]) })
	return in, err
}

func isDemoFile(name string) bool { return name == "demo/routes.geojson" || name == "demo/sites.csv" }

// besideDemo has the demo's files, and otherwise those of the disk, where its zones may be.
type besideDemo struct{}

func (besideDemo) Open(name string) (fs.File, error) {
	if isDemoFile(name) {
		return demo.Open(name)
	}
	return os.Open(name)
}
