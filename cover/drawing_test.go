package cover_test

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/testkit"
)

// A board says which of its unit cells are closed to flights, by x and then y.
type board [boardSize][boardSize]bool

const boardSize = 4

func randomBoard(random *rand.Rand) (b board) {
	density := random.Float64()
	for x := range b {
		for y := range b[x] {
			b[x][y] = random.Float64() < density
		}
	}
	b[random.IntN(boardSize)][random.IntN(boardSize)] = true
	return b
}

func (b board) isClosed(x, y int) bool {
	return x >= 0 && y >= 0 && x < boardSize && y < boardSize && b[x][y]
}

// holds reports whether a point lies well inside the union of the closed cells.
func (b board) holds(p geom.Point) bool {
	const depth = 1e-7
	for _, dx := range []float64{-depth, depth} {
		for _, dy := range []float64{-depth, depth} {
			if !b.isClosed(int(math.Floor(p[0]+dx)), int(math.Floor(p[1]+dy))) {
				return false
			}
		}
	}
	return true
}

// blocks reports whether a flight has a part well inside that union.
func (b board) blocks(flight geom.Segment) bool {
	cuts := []float64{0, 1}
	for axis := range 2 {
		for line := range boardSize + 1 {
			if t := (float64(line) - flight.A[axis]) / (flight.B[axis] - flight.A[axis]); t > 0 && t < 1 {
				cuts = append(cuts, t)
			}
		}
	}
	slices.Sort(cuts)
	for k, t := range cuts[1:] {
		if b.holds(flight.At((cuts[k] + t) / 2)) {
			return true
		}
	}
	return false
}

func block(x, y, width, height int) []geom.Point {
	return rectangle("", float64(x), float64(y), float64(x+width), float64(y+height)).Polygon.Rings[0]
}

// runs returns the longest runs of closed cells along one axis.
func (b board) runs(dx, dy int) (rings [][]geom.Point) {
	for x := range boardSize {
		for y := range boardSize {
			length := 0
			for !b.isClosed(x-dx, y-dy) && b.isClosed(x+length*dx, y+length*dy) {
				length++
			}
			if length > 0 {
				rings = append(rings, block(x, y, max(1, length*dx), max(1, length*dy)))
			}
		}
	}
	return rings
}

// drawings returns several lists of zones, each of which has the closed cells as its union.
func (b board) drawings(random *rand.Rand) map[string][]cover.Zone {
	var cells, triangles, holes [][]geom.Point
	for x := range boardSize {
		for y := range boardSize {
			cell := block(x, y, 1, 1)
			if b[x][y] {
				cells = append(cells, cell)
				triangles = append(triangles, []geom.Point{cell[0], cell[1], cell[2]}, []geom.Point{cell[0], cell[2], cell[3]})
			} else {
				holes = append(holes, cell)
			}
		}
	}
	together := func(rings [][]geom.Point) []cover.Zone {
		var zone cover.Zone
		for _, ring := range rings {
			first := random.IntN(len(ring))
			ring = slices.Concat(ring[first:], ring[:first])
			if random.IntN(2) == 0 {
				slices.Reverse(ring)
			}
			zone.Polygon.Rings = append(zone.Polygon.Rings, ring)
		}
		return []cover.Zone{zone}
	}
	apart := func(rings [][]geom.Point) (zones []cover.Zone) {
		for _, k := range random.Perm(len(rings)) {
			zones = append(zones, together(rings[k:k+1])...)
		}
		return zones
	}
	return map[string][]cover.Zone{
		"cells":               apart(cells),
		"triangles":           apart(triangles),
		"rows":                apart(b.runs(1, 0)),
		"overlapping runs":    apart(slices.Concat(b.runs(1, 0), b.runs(0, 1))),
		"columns of one zone": together(b.runs(0, 1)),
		"a square with holes": together(append(holes, block(0, 0, boardSize, boardSize))),
	}
}

// boardProblem returns routes and sites on the corners, sides and middles of a board's cells, and no zones.
func boardProblem(random *rand.Rand) cover.Problem {
	steps := 1 + random.IntN(2)
	coordinate := func() float64 { return float64(random.IntN((boardSize+2)*steps+1))/float64(steps) - 1 }
	p := cover.Problem{SkipUncoverable: true}
	for v := range 6 {
		p.Network.Vertices = append(p.Network.Vertices, geom.Point{coordinate(), coordinate()})
		p.Network.Edges = append(p.Network.Edges, [2]int{v, max(0, v-random.IntN(3))})
	}
	for j := range 8 {
		p.Sites = append(p.Sites, cover.Site{Center: geom.Point{coordinate(), coordinate()}, Radius: 20, Cost: float64(int(1) << j)})
	}
	return p
}

// randomPlacement returns a function that puts a planar problem somewhere in the plane or on an Earth,
// so that its straight lines stay straight.
func randomPlacement(random *rand.Rand) func(cover.Problem) cover.Problem {
	sin, cos := math.Sincos([]float64{0, 1}[random.IntN(2)])
	earth := []cover.Earth{"", "", cover.Sphere, cover.WGS84}[random.IntN(4)]
	if earth == "" {
		scale := []float64{1, 1e-9, 1e9, 100}[random.IntN(4)]
		origin := map[float64]float64{100: 5e6}[scale]
		return func(p cover.Problem) cover.Problem {
			return mapped(p, scale, func(at geom.Point) geom.Point {
				return geom.Point{origin + scale*(cos*at[0]-sin*at[1]), origin + scale*(sin*at[0]+cos*at[1])}
			})
		}
	}
	const scale = 1000 // metres
	surface := geodesic.Named(earth)
	middle := []geom.Point{{8, 47}, {180, -17}, {0, 90}}[random.IntN(3)]
	origin := surface.Embed(middle[0], middle[1])
	up := surface.Up(origin)
	x, y := up.Ortho(), up.Cross(up.Ortho())
	return func(p cover.Problem) cover.Problem {
		p.Geographic, p.Earth = true, earth
		return mapped(p, scale, func(at geom.Point) geom.Point {
			// This is the gnomonic map about the board's middle.
			u, v := scale*(at[0]-2), scale*(at[1]-2)
			way := x.Mul(cos*u - sin*v).Add(y.Mul(sin*u + cos*v))
			lon, lat := surface.Locate(surface.Lift(origin.Add(way)))
			return geom.Point{lon, lat}
		})
	}
}

func TestAFlightIsBlockedByTheUnionOfTheZones(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		random := testkit.Random(t)
		b := randomBoard(random)
		p := boardProblem(random)
		place := randomPlacement(random)
		for name, zones := range b.drawings(random) {
			p.NoFly = zones
			pieces, err := cover.Pieces(context.Background(), place(p))
			require.NoError(t, err)
			for _, piece := range pieces {
				const narrowest = 1e-4 // of an edge: what is narrower lies between shadows that end together
				width := piece.Span.Hi - piece.Span.Lo
				if width < narrowest {
					continue
				}
				edge := p.Network.Edges[piece.Edge]
				from := geom.Segment{A: p.Network.Vertices[edge[0]], B: p.Network.Vertices[edge[1]]}.At(piece.Span.Lo + 0.382*width)
				for j, site := range p.Sites {
					require.Equal(t, b.blocks(geom.Segment{A: from, B: site.Center}), !slices.Contains(piece.Sites, int32(j)),
						"from %v to %v, with %v as %s, at %v", from, site.Center, b, name, place(p).Sites[0].Center)
				}
			}
		}
	})
}

// cutAt returns a problem with each line cut in two, at a share of its length.
func cutAt(p cover.Problem, share func() float64) cover.Problem {
	q, o := p, newOracle(cover.Problem{Geographic: p.Geographic, Earth: p.Earth})
	q.Network = cover.Network{Vertices: slices.Clone(p.Network.Vertices), Edges: slices.Clone(p.Network.Edges)}
	q.Weights = slices.Clone(p.Weights)
	q.Reach = slices.Clone(p.Reach)
	q.EdgeTimes = slices.Clone(p.EdgeTimes)
	for e, edge := range p.Network.Edges {
		a, b := p.Network.Vertices[edge[0]], p.Network.Vertices[edge[1]]
		if slices.Equal(a, b) {
			continue
		}
		middle := len(q.Network.Vertices)
		q.Network.Vertices = append(q.Network.Vertices, o.between(a, b, share()))
		q.Network.Edges[e][1] = middle
		q.Network.Edges = append(q.Network.Edges, [2]int{edge[1], middle})
		q.Weights = withCopy(q.Weights, e)
		q.Reach = withCopy(q.Reach, e)
		q.EdgeTimes = withCopy(q.EdgeTimes, e)
	}
	return q
}

// withCopy appends one of a list's items to it, unless the list is nil.
func withCopy[T any](list []T, k int) []T {
	if list == nil {
		return nil
	}
	return append(list, list[k])
}

// requireSameVerdict solves two drawings of one problem, and checks the plan of each against the other.
func requireSameVerdict(t require.TestingT, p, q cover.Problem, about ...any) {
	const accuracy = 1e-5 // of the network's length
	want, err := cover.Solve(context.Background(), p, cover.Options{Threads: 1})
	require.NoError(t, err)
	got, err := cover.Solve(context.Background(), q, cover.Options{Threads: 1})
	require.NoError(t, err)
	require.Equal(t, want.Status, got.Status, about...)
	if p.Budget != nil {
		require.InDelta(t, want.Covered, got.Covered, accuracy*want.Weight, about...)
		return
	}
	require.Equal(t, want.Cost, got.Cost, about...)
	require.InDelta(t, want.UncoveredLength, got.UncoveredLength, accuracy*want.Length, about...)
	if want.Status == cover.Optimal {
		require.NoError(t, cover.Verify(q, want), about...)
		require.NoError(t, cover.Verify(p, got), about...)
	}
}

func TestAZoneCutIntoPartsGivesTheSameVerdict(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		random := testkit.Random(t)
		b := randomBoard(random)
		p := boardProblem(random)
		place := randomPlacement(random)
		for j := range p.Sites {
			p.Sites[j].Radius = 2 + 6*random.Float64()
		}
		for range random.IntN(3) {
			p.Airspeed = 20
			p.Winds = append(p.Winds, cover.Wind{Speed: 10 * random.Float64(), From: 360 * random.Float64()})
		}
		drawings := b.drawings(random)
		p.NoFly = drawings["a square with holes"]
		for _, name := range slices.Sorted(maps.Keys(drawings)) {
			q := p
			q.NoFly = drawings[name]
			if random.IntN(2) == 0 { // such cuts fall on corners and on the edges of shadows
				q = cutAt(q, func() float64 { return []float64{0.5, 0.25, 1.0 / 3}[random.IntN(3)] })
			}
			requireSameVerdict(t, place(p), place(q), "%v as %s, in %+v at %v", b, name, q, place(p).Sites[0].Center)
		}
	})
}

func TestARouteCutAtExtraPointsGivesTheSameVerdict(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomFlight(random)
		if random.IntN(4) == 0 {
			p.Budget = new(float64(random.IntN(8)) + keptCost(p))
		}
		share := func() float64 { return []float64{0.5, 1e-7, random.Float64()}[random.IntN(3)] }
		requireSameVerdict(t, p, cutAt(cutAt(p, share), random.Float64))
	})
}

func TestNoSiteIsBoughtForTheBeamBetweenTwoCornersThatTouch(t *testing.T) {
	p := eastward(cover.Site{Center: geom.Point{3.5, 4}, Radius: 20, Cost: 1000})
	p.SkipUncoverable = true
	for gap, sites := range map[float64]int{0: 0, 0.001: 1} {
		p.NoFly = []cover.Zone{rectangle("", -20, 1, 4, 2), rectangle("", 4+gap, 2, 30, 3)}
		plan, err := cover.Solve(t.Context(), p, cover.Options{})
		require.NoError(t, err)
		require.Len(t, plan.Sites, sites)
	}
}

func TestAFlightPassesThroughARealGapBetweenZones(t *testing.T) {
	for gap, want := range map[float64]cover.Status{1e-6: cover.Optimal, 1e-12: cover.Infeasible, 0: cover.Infeasible, -1e-8: cover.Infeasible} {
		p := eastward(cover.Site{Center: geom.Point{5, 0}, Radius: 6})
		p.NoFly = []cover.Zone{rectangle("", 1, gap/2, 9, 5), rectangle("", 2, -5, 12, -gap/2)}
		plan, err := cover.Solve(t.Context(), p, cover.Options{})
		require.NoError(t, err)
		require.Equal(t, want, plan.Status, "a gap of %g", gap)
	}
}
