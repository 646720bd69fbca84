package gen

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// Costs is a rule for the cost of a site of radius r.
type Costs string

// The rules.
const (
	// Area makes the cost r², as in the authors' published instances.
	Area Costs = "area"
	// Noisy draws each cost from [0.5r², 1.5r²], as in the paper's text. Such
	// instances are far easier.
	Noisy Costs = "noisy"
)

// Options describe a random instance. Only Sites must be set.
type Options struct {
	// Sites is the number of candidates, from 1 to 500,000.
	Sites int
	// Vertices is the size of the network, at most 500,000. Zero means what the
	// paper uses: 3% of Sites, or half of Sites with a Box, and at least 2.
	Vertices int
	// Seed settles every random choice.
	Seed uint64
	// MinRadius and MaxRadius bound the radii before repair. Zero means 0.11 and
	// 0.19, which give the paper's numbers of rows.
	MinRadius, MaxRadius float64
	// Costs is the rule for costs. Empty means [Area].
	Costs Costs
	// Box, if above 0, gives each site a square region of this side about its
	// centre. The sites move once the problem's Movable is set.
	Box float64
}

const (
	// maxCount keeps an instance within what package files reads back.
	maxCount = 500_000
	// The instance lies in the unit square, so lengths outside this range are mistakes.
	minLength, maxLength = 1e-6, 1e6
)

func (o Options) withDefaults() (Options, error) {
	share := 0.03
	if o.Box > 0 {
		share = 0.5
	}
	o.Vertices = cmp.Or(o.Vertices, max(2, int(math.Round(share*float64(o.Sites)))))
	o.MinRadius = cmp.Or(o.MinRadius, 0.11)
	o.MaxRadius = cmp.Or(o.MaxRadius, 0.19)
	o.Costs = cmp.Or(o.Costs, Area)
	switch {
	case o.Sites < 1 || o.Sites > maxCount:
		return o, fmt.Errorf("sites is %d, not from 1 to %d", o.Sites, maxCount)
	case o.Vertices < 1 || o.Vertices > maxCount:
		return o, fmt.Errorf("vertices is %d, not from 1 to %d", o.Vertices, maxCount)
	case !(minLength <= o.MinRadius && o.MinRadius <= o.MaxRadius && o.MaxRadius <= maxLength):
		return o, fmt.Errorf("the radii run from %g to %g, which is not a range within %g to %g", o.MinRadius, o.MaxRadius, minLength, maxLength)
	case o.Costs != Area && o.Costs != Noisy:
		return o, fmt.Errorf("costs is %q, not %s or %s", o.Costs, Area, Noisy)
	case !(o.Box >= 0 && o.Box <= maxLength):
		return o, fmt.Errorf("box is %g, not from 0 to %g", o.Box, maxLength)
	}
	return o, nil
}

// Random returns an instance of the paper's Algorithm 1. Vertices and centres
// are uniform in the unit square. The edges are those of the minimum spanning
// tree, and those of the Delaunay triangulation that are not on the hull.
//
// Two repairs follow: all radii grow by 10% until the network can be covered,
// and then each that meets no edge grows by 10% until it does. Costs follow the
// repaired radii. The same options always give the same instance, and Costs
// changes nothing but the costs.
func Random(options Options) (cover.Problem, error) {
	o, err := options.withDefaults()
	if err != nil {
		return cover.Problem{}, err
	}
	random := rand.New(rand.NewPCG(o.Seed, 0))
	points := make([][2]float64, o.Vertices)
	for i := range points {
		points[i] = [2]float64{random.Float64(), random.Float64()}
	}
	p := cover.Problem{Network: network(points), Sites: make([]cover.Site, o.Sites)}
	for j := range p.Sites {
		center := geom.Point{random.Float64(), random.Float64()}
		// The conversion forbids a fused multiply-add, whose last digit would differ between machines.
		radius := o.MinRadius + float64(random.Float64()*(o.MaxRadius-o.MinRadius))
		p.Sites[j] = cover.Site{ID: "s" + strconv.Itoa(j), Center: center, Radius: radius}
	}
	growUntilFeasible(p)
	growUntilUseful(p)
	for j := range p.Sites {
		site := &p.Sites[j]
		site.Cost = site.Radius * site.Radius
		if o.Costs == Noisy {
			site.Cost *= 0.5 + random.Float64()
		}
		if x, y, half := site.Center[0], site.Center[1], o.Box/2; half > 0 {
			site.Region = geom.Box{Min: geom.Point{x - half, y - half}, Max: geom.Point{x + half, y + half}}
		}
	}
	return p, nil
}
