// Package gtfs knows what the tables of a transit feed leave out of its routes, and put among its stops.
package gtfs

import (
	"slices"

	"github.com/slscover/slscover/cover/files/internal/csv"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// The files of a feed that are read, or that show it to be one.
const (
	Stops     = "stops.txt"
	Shapes    = "shapes.txt"
	Trips     = "trips.txt"
	StopTimes = "stop_times.txt"
	Routes    = "routes.txt"
	// Locations holds the areas that are served on demand.
	Locations = "locations.geojson"
)

// NoShapes returns the error for a feed whose stops would be joined in the order in which it happens to list them.
func NoShapes(w message.Wording) error {
	return w.Errorf("this GTFS feed has no shapes, and its stops are in no order that --join could follow; " +
		"without --join, the stops are points to cover")
}

// HasRows reports whether the start of a table has anything below its header.
func HasRows(head string) bool {
	filled := 0
	for _, line := range lex.Lines(head) {
		if lex.SkipSpace(line) != "" {
			filled++
		}
	}
	return filled > 1
}

// NoteStations counts the rows of stops.txt at which no vehicle stops, since each counts as a place of its own.
func NoteStations(stops *feature.Layer) {
	others := 0
	for _, f := range stops.All() {
		if kind := f.LookUp("location_type").Text; kind != "" && kind != "0" {
			others++
		}
	}
	if others > 0 {
		stops.Note("the sites include %s for stations or their parts, beside those for stops; %s leaves out the stations",
			message.Count(others, "row"), stops.Wording.Either(`"location_type=1" in Options.Exclude`, "--exclude location_type=1"))
	}
}

// NoteTripsWithoutShapes counts the trips whose way is not among the shapes that have been read.
func NoteTripsWithoutShapes(shapes *feature.Layer, trips string) error {
	const idColumn = "shape_id"
	drawn := map[string]bool{}
	for _, f := range shapes.All() {
		drawn[f.LookUp(idColumn).Text] = true
	}
	delete(drawn, "")

	rows, column, missing := 0, -1, 0
	err := csv.EachRow(trips, ',', 1, func(cells []string, _ int) error {
		rows++
		switch {
		case rows == 1:
			column = slices.Index(cells, idColumn)
		case column < 0 || column >= len(cells) || !drawn[cells[column]]:
			missing++
		}
		return nil
	})
	if err == nil && missing > 0 {
		shapes.Note("the network leaves out %s without a shape, of %d in all", message.Count(missing, "trip"), rows-1)
	}
	return err
}
