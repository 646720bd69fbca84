package geodesic

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// nudge returns 0, or an amount of either sign and any scale up to 10.
func nudge(random *rand.Rand) float64 {
	if random.IntN(4) == 0 {
		return 0
	}
	return (2*random.Float64() - 1) * math.Pow(10, []float64{1 - 4*random.Float64(), 1 - 18*random.Float64()}[random.IntN(2)])
}

func clamp(latitude float64) float64 { return min(max(latitude, -90), 90) }

// hostilePair favours the poles, the equator and the antimeridian, and places
// that are nearly equal, nearly opposite, or on one meridian or parallel.
func hostilePair(random *rand.Rand) [4]float64 {
	place := func() (lon, lat float64) {
		return []float64{0, 180, 360*random.Float64() - 180}[random.IntN(3)] + nudge(random),
			clamp([]float64{0, 90, -90, 45, 180*random.Float64() - 90, 180*random.Float64() - 90}[random.IntN(6)] + nudge(random))
	}
	lon, lat := place()
	otherLon, otherLat := place()
	otherLon = []float64{otherLon, lon, lon - 180, lon - 180*(1-WGS84.f)}[random.IntN(4)] + nudge(random)
	otherLat = []float64{otherLat, lat, -lat}[random.IntN(3)] + nudge(random)
	return [4]float64{lon, lat, otherLon, clamp(otherLat)}
}

func (e *Earth) ends(pair [4]float64) (p, q r3.Vector) {
	return e.Embed(pair[0], pair[1]), e.Embed(pair[2], pair[3])
}

func TestKnownLengths(t *testing.T) {
	const quarterMeridian = 10_001_965.729312724
	for pair, want := range map[[4]float64]float64{
		{0, 0, 0, 90}:     quarterMeridian,
		{0, 0, 180, 0}:    2 * quarterMeridian, // over a pole, not along the equator
		{5, -90, 77, 90}:  2 * quarterMeridian,
		{0, 0, 90, 0}:     6_378_137 * math.Pi / 2,
		{190, 3, -170, 3}: 0,
	} {
		require.InDelta(t, want, WGS84.Distance(WGS84.ends(pair)), Noise, "%v", pair)
	}
}

func TestLinesAgreeWithPROJ(t *testing.T) {
	const script = `
import json, sys, pyproj
geod, answers = pyproj.Geod(ellps="WGS84"), []
for a in json.load(sys.stdin):
    azimuth, _, length = geod.inv(*a)
    answers.append([length, azimuth, *geod.fwd(a[0], a[1], azimuth, 0.3 * length)[:2]])
json.dump(answers, sys.stdout)`
	random, pairs := rand.New(rand.NewPCG(1, 2)), make([][4]float64, 5000)
	for k := range pairs {
		pairs[k] = hostilePair(random)
	}
	var worst [3]float64
	for k, want := range testkit.AskPyproj[[][4]float64](t, script, pairs) {
		p, q := WGS84.ends(pairs[k])
		line, between := WGS84.Line(p, q), WGS84.Embed(want[2], want[3])
		errors := [3]float64{max(math.Abs(WGS84.Distance(p, q)-want[0]), math.Abs(line.Length()-want[0])), WGS84.Direct(p, want[1], 0.3*want[0]).Distance(between)}
		if want[0] <= MaxLength {
			// Towards the antipode, a line's middle moves farther than its end does.
			errors[2] = line.At(0.3).Distance(between) * min(1, (20_004_000-want[0])/5_000_000)
		}
		for i, e := range errors {
			require.LessOrEqual(t, e, Noise, "measure %d of %v", i, pairs[k])
			worst[i] = max(worst[i], e)
		}
	}
	t.Logf("the worst errors in metres, of a distance, a direct problem and a point of a line: %.1e", worst)
}

func TestALineArrivesAndItsChordBoundsIt(t *testing.T) {
	testkit.Check(t, 20_000, func(t *rapid.T) {
		random := testkit.Random(t)
		e, pair := []*Earth{WGS84, WGS84, Sphere}[random.IntN(3)], hostilePair(random)
		p, q := e.ends(pair)
		line := e.Line(p, q)
		require.Less(t, line.At(math.Nextafter(1, 0)).Distance(q), Noise, "%v", pair)
		require.InDelta(t, line.Length(), e.Distance(q, p), Noise, "%v", pair)
		require.LessOrEqual(t, e.AtLeast(p.Distance(q)-Noise), line.Length()+Noise)
		require.GreaterOrEqual(t, e.AtMost(p.Distance(q)+Noise), line.Length()-Noise)
		share := random.Float64()
		_, _, bulge := line.Chord()
		require.LessOrEqual(t, line.At(share).Distance(p.Add(q.Sub(p).Mul(share))), bulge)
		if e == Sphere {
			require.InDelta(t, geom.NewArc(pair[:2], pair[2:]).Length(), line.Length(), Noise, "%v", pair)
		}
	})
}

func TestASpanIsThePartInRange(t *testing.T) {
	testkit.Check(t, 5000, func(t *rapid.T) {
		random, e := testkit.Random(t), WGS84
		scale := func(most float64) float64 {
			return most * math.Pow(10, -[]float64{0.1, 4, 10}[random.IntN(3)]*random.Float64())
		}
		p, q := e.ends(hostilePair(random))
		if random.IntN(2) == 0 || e.Distance(p, q) > MaxLength {
			q = e.Direct(p, 360*random.Float64(), scale(MaxLength))
		}
		line, radius := e.Line(p, q), scale(MaxRadius)
		// The centre is at a right angle from a point of the line, or anywhere about it.
		foot := []float64{0, 1, random.Float64(), random.Float64()}[random.IntN(4)]
		from, along := line.frame(foot)
		east := r3.Vector{X: -from.Y, Y: from.X}.Normalize()
		azimuth := 90 + math.Atan2(along.Dot(east), along.Dot(e.outward(from).Normalize().Cross(east)))/degree
		away := radius * []float64{0, 2 * random.Float64(), 1 + nudge(random)/10}[random.IntN(3)]
		center := e.Direct(from, azimuth+[]float64{0, 360 * random.Float64()}[random.IntN(2)], away)
		disc := e.Disc(center, radius)
		lo, hi := disc.Span(&line)
		excess := func(t float64) float64 { return e.Distance(line.At(t), center) - radius }
		for _, end := range []float64{lo, hi} {
			if lo < hi && end > 0 && end < 1 {
				require.InDelta(t, 0, excess(end), Noise)
			}
		}
		for k := range 34 {
			at := float64(k) / 32
			if k == 33 {
				at = foot
			}
			if off := excess(at); math.Abs(off) > Noise {
				require.Equal(t, off < 0, lo <= at && at <= hi, "%g m at %g, with the span %g to %g", off, at, lo, hi)
			}
		}
	})
}

func TestRoughMeasuresKeepTheirLimits(t *testing.T) {
	testkit.Check(t, 5000, func(t *rapid.T) {
		random, e := testkit.Random(t), WGS84
		p, _ := e.ends(hostilePair(random))
		distance := []float64{SharpChord, roughChord, 2e6 * random.Float64()}[random.IntN(3)]
		k := []float64{e.LeastCurvature(), e.Curvature(p)}[random.IntN(2)]
		q, limit := e.Direct(p, 360*random.Float64(), distance), Roughness
		if distance == SharpChord {
			limit = 1e-10
		}
		square, heading := e.Glance(p, q, k)
		require.InEpsilon(t, e.Square(p, q, k), square, limit)
		require.Less(t, e.Along(p, heading, distance).Distance(q), Roughness*distance)
		require.GreaterOrEqual(t, e.Square(p, q, e.LeastCurvature()), p.Sub(q).Norm2()*(1-1e-11))
		require.Less(t, e.Lift(p.Sub(e.Up(p).Mul(distance/2))).Distance(p), Noise)
	})
}

func BenchmarkSpan(b *testing.B) {
	for name, size := range map[string]float64{"street": 0.005, "railway": 0.15, "airway": 5} {
		b.Run(name, func(b *testing.B) {
			line := WGS84.Line(WGS84.ends([4]float64{0, 40, size, 40 + size}))
			disc := WGS84.Disc(WGS84.Embed(size/3, 40), size*1e5)
			for b.Loop() {
				disc.Span(&line)
			}
		})
	}
}
