package wpl

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/mavlink"
)

// The commands of a geofence. The first parameter is a polygon's number of corners, or a circle's radius.
const (
	returnPoint     = 5000 // where the vehicle goes after a breach
	inclusionCorner = 5001
	exclusionCorner = 5002
	inclusionCircle = 5003
	exclusionCircle = 5004
	homeCircle      = 5005 // an inclusion round the home position
)

// isFence reports whether a command is a part of some area.
func isFence(command int) bool { return inclusionCorner <= command && command <= homeCircle }

// A fenceReader gathers the corners of each polygon, which have a line each.
type fenceReader struct {
	fence   mavlink.Fence
	home    mavlink.Place
	polygon mavlink.Area // being read
	stated  float64      // its number of corners
	// short counts the polygons that have fewer corners than they state.
	short int
}

func readFence(l *feature.Layer, text string) error {
	r := fenceReader{fence: mavlink.Fence{Layer: l}}
	if err := eachItem(l, text, r.take); err != nil {
		return err
	}
	if err := r.endPolygon(); err != nil {
		return err
	}
	if r.short > 1 {
		l.Note("%d polygons in all have fewer corners than they state", r.short)
	}
	return r.fence.Finish()
}

func (r *fenceReader) take(item mavlink.Item, isHome bool) error {
	if !isHome && !isFence(item.Command) {
		return nil
	}
	at, err := item.GlobalPlace()
	if err != nil {
		return err
	}
	if isHome {
		r.home = at
		return nil
	}
	if item.Command == homeCircle {
		at = r.home
	}
	if !at.Known() {
		return errors.New("this part of the fence has no place")
	}
	if item.Command == inclusionCorner || item.Command == exclusionCorner {
		return r.addCorner(item, at)
	}
	circle := mavlink.Area{Number: item.Number, Inclusion: item.Command != exclusionCircle, Center: at, Radius: item.Params[0]}
	if err := r.endPolygon(); err != nil {
		return err
	}
	return r.fence.Add(circle)
}

func (r *fenceReader) addCorner(item mavlink.Item, at mavlink.Place) error {
	inclusion, stated := item.Command == inclusionCorner, item.Params[0]
	if stated < 3 || stated != math.Trunc(stated) {
		return fmt.Errorf("its polygon is said to have %g corners, but must have 3 or more", stated)
	}
	if inclusion != r.polygon.Inclusion || stated != r.stated || float64(len(r.polygon.Corners)) == stated {
		if err := r.endPolygon(); err != nil {
			return err
		}
	}
	r.polygon.Number = cmp.Or(r.polygon.Number, item.Number)
	r.polygon.Inclusion, r.stated = inclusion, stated
	r.polygon.Corners = append(r.polygon.Corners, at)
	return nil
}

// endPolygon adds the polygon that is being read, if there is one.
func (r *fenceReader) endPolygon() error {
	polygon := r.polygon
	if polygon.Corners == nil {
		return nil
	}
	r.polygon = mavlink.Area{}
	if err := r.fence.Add(polygon); err != nil {
		return fmt.Errorf("the polygon from line %d: %w", polygon.Number, err)
	}
	if float64(len(polygon.Corners)) < r.stated {
		r.short++
		if r.short == 1 {
			r.fence.Note("the polygon from line %d is said to have %g corners, but is read with the %d that are there", polygon.Number, r.stated, len(polygon.Corners))
		}
	}
	return nil
}
