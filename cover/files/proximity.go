package files

import (
	"fmt"
	"math"
	"strings"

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

// checkProximity refuses sites that are all far from the network, and reports any that are.
func (in *Input) checkProximity(networks, sites []*layer) error {
	inSpace := func(p geom.Point) geom.Point { return p }
	least := 0.0
	if in.Problem.Geographic {
		inSpace, least = func(p geom.Point) geom.Point { return geom.NewCap(p, 0).Ball().Center }, farMetres
	}
	box := boundsOf(in.Problem.Network.Vertices, inSpace)
	least = max(least, box.Min.Distance(box.Max))
	distance := func(p geom.Point) float64 {
		p = inSpace(p)
		return box.Nearest(p).Distance(p)
	}
	var far []string
	nearest, nearIfSwapped := math.Inf(1), false
	firstFar := 0
	for j, site := range in.Problem.Sites {
		limit := max(least, farRadii*site.Radius)
		if site.Region != nil {
			region := site.Region.Bounds()
			limit += inSpace(region.Min).Distance(inSpace(region.Max))
		}
		if d := distance(site.Center); d > limit {
			if far == nil {
				firstFar = j
			}
			far, nearest = append(far, site.ID), min(nearest, d)
			nearIfSwapped = nearIfSwapped || distance(geom.Point{site.Center[1], site.Center[0]}) <= limit
		}
	}
	swapped := "x and y look swapped"
	if in.Problem.Geographic {
		swapped = "latitude and longitude look swapped"
	}
	switch {
	case far == nil:
	case len(far) < len(in.Problem.Sites):
		const shown = 3
		if !nearIfSwapped {
			swapped = "check the coordinates"
		}
		sites[in.originOf(firstFar)].note("%s far from the network, such as %s; %s", count(len(far), "site"), listNames(far[:min(len(far), shown)]), swapped)
	case nearIfSwapped:
		return fmt.Errorf("the sites of %s are far from the network of %s, but not with their coordinates exchanged: %s in one file", pathsOf(sites), pathsOf(networks), swapped)
	default:
		away := strings.TrimSpace(fmt.Sprintf("%.6g %s", nearest, in.Unit))
		if in.Problem.Geographic {
			away = fmt.Sprintf("%.0f km", 2*geom.EarthRadius*math.Asin(min(1, nearest/(2*geom.EarthRadius)))/1000)
		}
		return fmt.Errorf("the sites of %s are far from the network of %s: the nearest is about %s away; "+
			"check that both files are of one place and in one coordinate system", pathsOf(sites), pathsOf(networks), away)
	}
	return nil
}

// boundsOf returns the box round the images of some points, of which there is at least one.
func boundsOf(points []geom.Point, image func(geom.Point) geom.Point) geom.Box {
	first := image(points[0])
	box := geom.Box{Min: append(geom.Point{}, first...), Max: append(geom.Point{}, first...)}
	for _, p := range points {
		for i, x := range image(p) {
			box.Min[i], box.Max[i] = min(box.Min[i], x), max(box.Max[i], x)
		}
	}
	return box
}
