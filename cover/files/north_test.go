package files_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/internal/testkit"
)

// A scene is a route, a site and two zones, in metres about some place of a map.
type scene struct {
	route [][2]float64
	site  [2]float64
	zones [][][2]float64
}

// load writes a scene as files in a system, and reads it back.
func (s scene) load(t require.TestingT, system string, place func([2]float64) (x, y float64), o files.Options) files.Input {
	list := func(points ...[2]float64) string {
		var texts []string
		for _, p := range points {
			x, y := place(p)
			texts = append(texts, fmt.Sprintf("[%v, %v]", x, y))
		}
		return strings.Join(texts, ", ")
	}
	file := func(kind, coordinates string) *fstest.MapFile {
		return &fstest.MapFile{Data: []byte(strings.Replace(inSystem(system, coordinates), "LineString", kind, 1))}
	}
	folder := fstest.MapFS{"route.geojson": file("LineString", list(s.route...)), "site.geojson": file("MultiPoint", list(s.site))}
	for z, ring := range s.zones {
		name := fmt.Sprintf("zone%d.geojson", z)
		folder[name] = file("Polygon", "["+list(append(ring, ring[0])...)+"]")
		o.NoFly = append(o.NoFly, name)
	}
	o.FS = folder
	in, err := files.Load("route.geojson", "site.geojson", o)
	require.NoError(t, err, system)
	return in
}

// randomMap returns a supported projected system, and a function that places metres on it, somewhere
// within 300 km of its origin.
func randomMap(random *rand.Rand) (system crs.System, place func([2]float64) (x, y float64)) {
	for {
		code := []int{2046 + random.IntN(10), 2000 + random.IntN(30_800)}[min(random.IntN(10), 1)] // the first are South Africa's
		system, err := crs.Parse(fmt.Sprint("EPSG:", code))
		if err != nil || system.Geographic || system.Obstacle() != "" {
			continue
		}
		chart := system.Chart()
		lon, _, ok := chart.Locate(chart.Project(system.Longitude, 0))
		lat := system.Latitude
		if lat == 0 {
			lat = 120*random.Float64() - 60
		}
		x, y := chart.Project(lon+6*random.Float64()-3, min(max(lat+random.Float64(), -88), 88))
		if distortion, known := chart.Distortion(x, y); !ok || !known || distortion > 1 {
			continue
		}
		metre := 1 / crs.Metres(system.Unit())
		if system.Unit() != "" {
			return system, func(p [2]float64) (float64, float64) { return x + metre*p[0], y + metre*p[1] }
		}
	}
}

func solveAsItIs(t require.TestingT, p cover.Problem) cover.Plan {
	plan, err := cover.Solve(context.Background(), p, cover.Options{Threads: 1})
	require.NoError(t, err)
	return plan
}

func TestAWindBlowsAlikeInEverySystem(t *testing.T) {
	planar := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		system, place := randomMap(random)
		point := func() [2]float64 { return [2]float64{2000 * random.NormFloat64(), 2000 * random.NormFloat64()} }
		s := scene{route: [][2]float64{point(), point()}, site: point()}
		wind := cover.Wind{Speed: 10, From: 360 * random.Float64()}
		neededMetres := func(in files.Input) float64 {
			in.Problem.Airspeed, in.Problem.Winds = 20, []cover.Wind{wind}
			in.Problem.Sites[0].Radius = 1e-3
			return solveAsItIs(t, in.Problem).Uncovered[0].Radius * crs.Metres(in.Unit)
		}
		onMap := s.load(t, system.Label(), place, files.Options{Radius: "20km"})
		if !onMap.Problem.Geographic {
			planar++
		}
		chart := system.Chart()
		inDegrees := s.load(t, "EPSG:4326", func(p [2]float64) (float64, float64) {
			lon, lat, _ := chart.Locate(place(p))
			return lon, lat
		}, files.Options{Radius: "20km", Earth: cover.WGS84})
		// A map's lengths may be 0.5% off, and its angles as much.
		require.InEpsilon(t, neededMetres(inDegrees), neededMetres(onMap), 0.012, system.Name)
	})
	require.Positive(t, planar)
}

// One zone lies along two others, whose common corner is on its side only as the file draws it.
func TestZonesThatShareABorderAsDrawnLeaveNoCrack(t *testing.T) {
	s := scene{route: [][2]float64{{-3000, 0}, {3000, 0}}, zones: [][][2]float64{
		{{-3000, 0}, {3000, 0}, {0, 2000}}, {{-3000, 0}, {0, 0}, {0, -2000}}, {{0, 0}, {3000, 0}, {0, -2000}}}}
	requireInside := func(t require.TestingT, in files.Input) {
		require.NotEmpty(t, solveAsItIs(t, in.Problem).Enclosed)
		in.Problem.SkipUncoverable = true
		require.Empty(t, solveAsItIs(t, in.Problem).Sites)
	}
	for _, latitude := range []float64{47, -47} {
		requireInside(t, s.load(t, "EPSG:4326", func(p [2]float64) (float64, float64) { return 8 + p[0]/1e5, latitude + p[1]/1e5 }, files.Options{Radius: "9km"}))
	}
	testkit.Check(t, 60, func(t *rapid.T) {
		random := testkit.Random(t)
		system, place := randomMap(random)
		requireInside(t, s.load(t, system.Label(), place, files.Options{Radius: "9km", Earth: []cover.Earth{"", cover.WGS84}[random.IntN(2)]}))
	})
}

func asItIs(x, y float64) func([2]float64) (float64, float64) {
	return func(p [2]float64) (float64, float64) { return x + p[0], y + p[1] }
}

func TestAnInstanceKeepsItsNorth(t *testing.T) {
	s := scene{route: [][2]float64{{0, 0}, {100, 0}}}
	south := s.load(t, "EPSG:2053", asItIs(0, 2_900_000), files.Options{Radius: "1km"}).Problem
	require.Equal(t, 180.0, math.Abs(south.Sites[0].North))
	krovak := s.load(t, "EPSG:5514", asItIs(-740_000, -1_040_000), files.Options{Radius: "1km"}).Problem
	windy := south
	windy.Airspeed, windy.Winds = 20, []cover.Wind{{Speed: 5}}
	for _, c := range []struct {
		problem cover.Problem
		version string
	}{{south, "1"}, {krovak, "1"}, {windy, "3"}} {
		var file bytes.Buffer
		require.NoError(t, files.WriteInstance(&file, c.problem))
		require.Regexp(t, `"version": ?`+c.version, file.String())
		read, err := files.ReadInstance(&file)
		require.NoError(t, err)
		require.Equal(t, c.problem, read)
	}

	krovak.Airspeed, krovak.Winds = 20, []cover.Wind{{}}
	require.NoError(t, krovak.Validate())
	krovak.Winds[0].Speed = 5
	require.ErrorContains(t, krovak.Validate(), "true north, which is not known on this map")

	const instance = `{"version": %d, "true_north": "up", "vertices": [[0, 0]], "edges": [[0, 0]], "sites": []}`
	_, err := files.ReadInstance(strings.NewReader(fmt.Sprintf(instance, 2)))
	require.NoError(t, err)
	_, err = files.ReadInstance(strings.NewReader(fmt.Sprintf(instance, 3)))
	require.ErrorContains(t, err, "a list with an angle for each")
}
