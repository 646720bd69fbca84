package main

import (
	"cmp"
	"embed"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files"
)

//go:embed demo/routes.geojson demo/sites.csv
var demo embed.FS

// demoRadius is the range of a site that may stand anywhere in the demo.
const demoRadius = "2km"

const demoTitle = "Air-taxi routes over Paris (illustrative: the routes and sites are invented)"

// readDemo leaves out the demo's candidates where sites may stand anywhere.
func readDemo(options files.Options) (files.Input, error) {
	sites := "demo/sites.csv"
	options.FS = besideDemo{}
	if options.Anywhere {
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
