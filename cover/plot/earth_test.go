package plot_test

import (
	"context"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/cover/plot"
	"github.com/slscover/slscover/geom"
)

// texts returns what a map of the problem's plan says.
func texts(t *testing.T, p cover.Problem, options plot.Options) (all []string) {
	plan, err := cover.Solve(context.Background(), p, cover.Options{})
	require.NoError(t, err)
	var picture strings.Builder
	require.NoError(t, plot.SVG(&picture, p, plan, options))
	require.NotRegexp(t, `NaN|Inf\b`, picture.String())
	for _, match := range regexp.MustCompile(`>([^<>]*)</text>`).FindAllStringSubmatch(picture.String(), -1) {
		all = append(all, match[1])
	}
	return all
}

func TestSitesAreLabelledByName(t *testing.T) {
	in, err := files.Load("net.csv", "sites.csv", files.Options{Radius: "300m", FS: fstest.MapFS{
		"net.csv": {Data: []byte("lon,lat\n2.30,48.8\n2.32,48.8\n2.34,48.8\n2.36,48.8\n")},
		"sites.csv": {Data: []byte("id,Ward Name,NAME,lon,lat\n" +
			"a1,North,Town hall,2.30,48.8\na2,North,,2.32,48.8\na3,South,School,2.34,48.8\na4,South,School,2.36,48.8\n")},
	}})
	require.NoError(t, err)
	require.Subset(t, texts(t, in.Problem, plot.Options{Sites: in}), []string{"Town hall", "a2", "School (a3)", "School (a4)"})
	require.Subset(t, texts(t, in.Problem, plot.Options{}), []string{"a1", "a2", "a3", "a4"})
}

func TestAWideMapHasAGraticule(t *testing.T) {
	for name, c := range map[string]struct {
		route []geom.Point
		want  []string
	}{
		"town":         {[]geom.Point{{1.9, 48.9}, {2.1, 49.1}}, nil},
		"continent":    {[]geom.Point{{-120, 30}, {-75, 45}}, []string{"100°W", "40°N"}},
		"antimeridian": {[]geom.Point{{177, -18}, {-177, -15}}, []string{"178°E", "180°", "178°W", "17°S"}},
		"pole":         {[]geom.Point{{0, 80}, {90, 80}, {180, 80}, {-90, 80}}, []string{"0°", "90°E", "180°", "90°W", "86°N"}},
		"world":        {[]geom.Point{{0, 0}, {100, 60}, {170, 0}, {-100, -60}, {-10, 0}}, []string{"0°", "30°N", "60°S"}},
	} {
		for _, earth := range []cover.Earth{cover.Sphere, cover.WGS84} {
			p := cover.Problem{Network: cover.Network{Vertices: c.route}, Geographic: true, Earth: earth, SkipUncoverable: true}
			for k := 1; k < len(c.route); k++ {
				p.Network.Edges = append(p.Network.Edges, [2]int{k - 1, k})
			}
			said := texts(t, p, plot.Options{})
			require.Subset(t, said, c.want, name)
			require.Equal(t, c.want != nil, strings.Contains(strings.Join(said, ""), "°"), name)
		}
	}
}
