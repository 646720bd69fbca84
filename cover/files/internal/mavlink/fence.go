package mavlink

import (
	"errors"
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// maxInclusions bounds the inclusion fences of a file, since each becomes a zone that is fitted round all the routes.
const maxInclusions = 100

// An Area is one polygon or circle of a geofence.
type Area struct {
	// Number is what messages call it by.
	Number int
	// Inclusion says that the vehicle must stay inside it, rather than outside.
	Inclusion bool
	// Corners are those of a polygon. A circle has none.
	Corners []Place
	Center  Place
	Radius  float64 // in metres
}

// A Fence adds the areas of a geofence to a layer of no-fly zones.
type Fence struct {
	*feature.Layer
	inclusions int
}

// Add makes a feature of an area. A circle becomes a polygon that bars a little more than it does.
func (f *Fence) Add(a Area) error {
	if a.Inclusion && f.inclusions == maxInclusions {
		return limits.Exceeded(maxInclusions, "inclusion fences")
	}
	ring, err := a.ring()
	if err != nil {
		return err
	}
	if err := f.AddRing(ring, feature.ShellPath); err != nil {
		return err
	}
	if err := f.EndFeature(a.Number, ""); err != nil {
		return err
	}
	if a.Inclusion {
		f.MarkKeepIn()
		f.inclusions++
	}
	return nil
}

func (a Area) ring() ([][2]float64, error) {
	if a.Corners == nil {
		circle := feature.Circle{Lon: a.Center.Lon, Lat: a.Center.Lat, Radius: a.Radius}
		if a.Inclusion {
			return circle.RingWithin()
		}
		return circle.RingAround()
	}
	if len(a.Corners) < 3 {
		return nil, fmt.Errorf("a polygon needs 3 corners, but this has %d", len(a.Corners))
	}
	ring := make([][2]float64, len(a.Corners), len(a.Corners)+1)
	for k, corner := range a.Corners {
		ring[k] = [2]float64{corner.Lon, corner.Lat}
	}
	return append(ring, ring[0]), nil
}

// Finish refuses a fence with no areas, and notes what is assumed of the others.
func (f *Fence) Finish() error {
	if f.FeatureCount() == 0 {
		return feature.NoGeometryError{Err: errors.New("it has no geofence to make no-fly zones of")}
	}
	if f.inclusions > 1 {
		f.Note("flights must stay inside all %d inclusion fences at once, though an autopilot may be set to allow any one of them", f.inclusions)
	}
	return nil
}

// NoteFence says that a file has a geofence, unless that is being read too.
func NoteFence(l *feature.Layer, as feature.Role) {
	if !as.AlsoZones {
		l.Note("its geofence is not used, so a flight to a site may cross it; %s makes zones of it",
			l.Wording.Either("listing the file in Options.NoFly", "--no-fly "+l.Path))
	}
}
