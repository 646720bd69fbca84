package schema

import (
	"errors"
	"fmt"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/geom"
)

// boxKey holds a site's region, if that is a box.
func boxKey(name string) key[cover.Site] {
	readBox := pointerTo(objectOf(boxKeys))
	return key[cover.Site]{
		name: name,
		read: func(file *versionedObject, site *cover.Site) {
			box := jsonscan.Optional(file.Object, name, readBox, nil)
			if box != nil {
				site.Region = *box
			}
		},
		write: func(site *cover.Site) (any, int) {
			if box, ok := site.Region.(geom.Box); ok {
				return object[geom.Box]{boxKeys, &box}, firstVersion
			}
			return nil, 0
		},
	}
}

// polygonKey holds a site's region, if that is a polygon. It is read after the box.
func polygonKey(name string) key[cover.Site] {
	return key[cover.Site]{
		name: name,
		read: func(file *versionedObject, site *cover.Site) {
			polygon := geom.Polygon{Rings: jsonscan.Optional(file.Object, name, rings, nil)}
			if polygon.Rings == nil {
				return
			}
			if site.Region != nil {
				file.Fail(errors.New("has both a box and a polygon"))
			}
			site.Region = polygon
		},
		write: func(site *cover.Site) (any, int) {
			if polygon, ok := site.Region.(geom.Polygon); ok && len(polygon.Rings) > 0 {
				return polygon.Rings, firstVersion
			}
			return nil, 0
		},
	}
}

// checkRegion checks the form of a region, which Problem.Validate does only
// where the site moves.
func checkRegion(site cover.Site) error {
	switch region := site.Region.(type) {
	case geom.Box:
		if len(region.Min) != len(site.Center) || len(region.Max) != len(site.Center) {
			return fmt.Errorf("the corners of its box do not have the centre's %s", message.Count(len(site.Center), "coordinate"))
		}
	case geom.Polygon:
		return region.Validate()
	}
	return nil
}
