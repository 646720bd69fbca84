package container

import (
	"archive/zip"
	"path"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/archive"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/gtfs"
)

// isInFeed reports whether a member lies in a folder that is a GTFS feed.
func (z zipped) isInFeed(m *zip.File) bool {
	has := func(name string) bool { return z.beside(m, name) != nil }
	return has(gtfs.Stops) && (has(gtfs.Trips) || has(gtfs.StopTimes) || has(gtfs.Routes))
}

// feedLayer gives a member of a feed its part: shapes.txt holds the routes, and stops.txt the
// sites. The feed's other files with geometry are taken only if they are named, or nothing else fits.
func (z zipped) feedLayer(entry feature.Entry, m *zip.File) feature.Entry {
	read := entry.Read
	switch name := strings.ToLower(path.Base(withoutGzip(archive.Slashed(m.Name)))); {
	case name == gtfs.Shapes:
		entry.Read = func(l *feature.Layer, as feature.Role) error {
			err := read(l, as)
			if err == nil && as.Join {
				z.checkTrips(l, z.beside(m, gtfs.Trips))
			}
			return err
		}
	case name == gtfs.Stops:
		entry.Read = func(l *feature.Layer, as feature.Role) error {
			named := as.Layer != "" && layersNamed([]feature.Entry{{Name: gtfs.Stops}}, path.Base(as.Layer)) != nil
			if as.Join && !named && !z.hasShapes(m) {
				return gtfs.NoShapes(as.Wording)
			}
			err := read(l, as)
			if err == nil && !as.Network {
				gtfs.NoteStations(l)
			}
			return err
		}
	case name == gtfs.Locations || path.Ext(name) == ".txt":
		entry.Spare = true
	}
	return entry
}

// hasShapes reports whether the feed of a member has any. Many have a shapes.txt with only its header.
func (z zipped) hasShapes(m *zip.File) bool {
	shapes := z.beside(m, gtfs.Shapes)
	return shapes != nil && gtfs.HasRows(z.glance(shapes))
}

// checkTrips notes the trips that the shapes leave out. The routes can be covered even if the trips cannot be read.
func (z zipped) checkTrips(shapes *feature.Layer, trips *zip.File) {
	if trips == nil {
		return
	}
	text, err := z.textOf(trips)
	if err == nil {
		err = gtfs.NoteTripsWithoutShapes(shapes, text)
	}
	if err != nil {
		shapes.Note("some trips may have no shape, but %s cannot be read to find out: %v", gtfs.Trips, err)
	}
}
