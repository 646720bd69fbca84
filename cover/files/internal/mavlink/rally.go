package mavlink

import (
	"errors"

	"github.com/slscover/slscover/cover/files/internal/feature"
)

// ErrNoRallyPoints is the error for a file that is read for sites, and has none.
var ErrNoRallyPoints error = feature.NoGeometryError{Err: errors.New("it has no rally points to be sites")}

// AddRallyPoint makes a feature of a rally point. One without a place is kept empty, to be counted.
func AddRallyPoint(l *feature.Layer, number int, at Place) error {
	if at.Known() {
		if err := l.Position(at.Lon, at.Lat); err != nil {
			return err
		}
	}
	l.EndPath(feature.PointsPath)
	return l.EndFeature(number, "")
}
