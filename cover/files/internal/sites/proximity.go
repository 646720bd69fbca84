package sites

import (
	"fmt"
	"math"
	"strings"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/geom"
)

const (
	// A site is far if it lies beyond the network's bounding box by the box's
	// diagonal, and by this many radii.
	farRadii = 10
	// On the Earth it must be this many metres away too, so that sites which are
	// only in the next town get the solver's diagnosis.
	farMetres = 50_000
)

// CheckProximity refuses sites that are all far from the network, and reports any that are.
// It is given the network's vertices, and the layers of the network and of the sites.
func (list List) CheckProximity(vertices []geom.Point, networks, sites []*feature.Layer) error {
	inSpace := func(x, y float64) r3.Vector { return r3.Vector{X: x, Y: y} }
	least := 0.0
	if list.Frame.Geographic {
		least = farMetres
		inSpace = func(lon, lat float64) r3.Vector {
			return s2.PointFromLatLng(s2.LatLngFromDegrees(lat, lon)).Mul(geom.EarthRadius)
		}
	}
	lo := inSpace(vertices[0][0], vertices[0][1])
	hi := lo
	for _, p := range vertices {
		v := inSpace(p[0], p[1])
		lo, hi = lower(lo, v), upper(hi, v)
	}
	least = max(least, lo.Distance(hi))
	distance := func(x, y float64) float64 {
		v := inSpace(x, y)
		return lower(upper(v, lo), hi).Distance(v)
	}
	var far []string
	nearest, nearIfSwapped := math.Inf(1), false
	firstFar := 0
	for j, site := range list.Sites {
		limit := max(least, farRadii*site.Radius)
		if site.Region != nil {
			region := site.Region.Bounds()
			limit += inSpace(region.Min[0], region.Min[1]).Distance(inSpace(region.Max[0], region.Max[1]))
		}
		if d := distance(site.Center[0], site.Center[1]); d > limit {
			if far == nil {
				firstFar = j
			}
			far, nearest = append(far, site.ID), min(nearest, d)
			nearIfSwapped = nearIfSwapped || distance(site.Center[1], site.Center[0]) <= limit
		}
	}
	swapped := "x and y look swapped"
	if list.Frame.Geographic {
		swapped = "latitude and longitude look swapped"
	}
	switch {
	case far == nil:
	case len(far) < len(list.Sites):
		const shown = 3
		if !nearIfSwapped {
			swapped = "check the coordinates"
		}
		sites[list.originOf(firstFar)].Note("%s far from the network, such as %s; %s", message.Count(len(far), "site"), message.ListNames(far[:min(len(far), shown)]), swapped)
	case nearIfSwapped:
		return fmt.Errorf("the sites of %s are far from the network of %s, but not with their coordinates exchanged: %s in one file", feature.FileNames(sites), feature.FileNames(networks), swapped)
	default:
		away := strings.TrimSpace(fmt.Sprintf("%.6g %s", nearest, list.Frame.Unit))
		if list.Frame.Geographic {
			away = fmt.Sprintf("%.0f km", 2*geom.EarthRadius*math.Asin(min(1, nearest/(2*geom.EarthRadius)))/1000)
		}
		return fmt.Errorf("the sites of %s are far from the network of %s: the nearest is about %s away; "+
			"check that both files are of one place and in one coordinate system", feature.FileNames(sites), feature.FileNames(networks), away)
	}
	return nil
}

func lower(a, b r3.Vector) r3.Vector {
	return r3.Vector{X: min(a.X, b.X), Y: min(a.Y, b.Y), Z: min(a.Z, b.Z)}
}
func upper(a, b r3.Vector) r3.Vector {
	return r3.Vector{X: max(a.X, b.X), Y: max(a.Y, b.Y), Z: max(a.Z, b.Z)}
}
