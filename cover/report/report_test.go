package report_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/report"
	"github.com/slscover/slscover/geom"
	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

// street has one edge from a to b, and one site that stands at a.
func street(a, b geom.Point, radius float64) cover.Problem {
	return cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{a, b}, Edges: [][2]int{{0, 1}}},
		Sites:   []cover.Site{{ID: "hall", Center: a, Radius: radius, Cost: 1}},
	}
}

// villages has so many lone points, each with a site of its own and a zone that holds another.
func villages(count int) (p cover.Problem) {
	for k := range count {
		x := 10 * float64(k)
		p.Network.Vertices = append(p.Network.Vertices, geom.Point{x, 0})
		p.Network.Edges = append(p.Network.Edges, [2]int{k, k})
		p.Sites = append(p.Sites, cover.Site{Center: geom.Point{x, 0}, Radius: 1, Cost: 1}, cover.Site{Center: geom.Point{x, 5}, Radius: 1, Cost: 1})
		p.NoFly = append(p.NoFly, cover.Zone{Polygon: geom.Polygon{Rings: [][]geom.Point{{{x - 1, 4}, {x + 1, 4}, {x, 7}}}}})
	}
	return p
}

func solve(t *testing.T, p cover.Problem) cover.Plan {
	plan, err := cover.Solve(t.Context(), p, cover.Options{})
	require.NoError(t, err)
	return plan
}

func summarize(t *testing.T, p cover.Problem, plan cover.Plan, options report.Options) string {
	var text strings.Builder
	require.NoError(t, report.Plan(&text, p, plan, options))
	return text.String()
}

func TestAdviceNamesFlagsOnlyWhenAsked(t *testing.T) {
	short := street(geom.Point{0, 0}, geom.Point{9, 0}, 5)
	share := short
	share.Share = 0.9
	sphere := street(geom.Point{-77.1, 38.9}, geom.Point{-77.34, 38.9}, 20770)
	sphere.Geographic = true
	movable := func(a, b geom.Point) cover.Problem {
		p := street(a, b, 9)
		p.Movable, p.Sites[0].Region = true, geom.Box{Min: a, Max: b}
		return p
	}
	for _, c := range []struct {
		problem      cover.Problem
		plain, flags string
	}{
		{short, "Add sites, raise the radius", "Add sites, raise --radius"},
		{share, "Lower the share to 55.5555%,", "Lower --cover to 55.5555%,"},
		{sphere, "Plan on the ellipsoid", "Pass --earth wgs84"},
		{movable(geom.Point{0, 0}, geom.Point{9, 0}), "\nA continuous problem drops", "\n--continuous drops"},
		{movable(geom.Point{0}, geom.Point{9}), "\nA limit on their length cuts", "\n--max-piece-length cuts"},
		{villages(52), "and 2 more: the plan lists", "and 2 more: --out lists"},
		{villages(9), "and 1 zone more: the plan lists", "and 1 zone more: --json lists"},
	} {
		plan := solve(t, c.problem)
		plain := summarize(t, c.problem, plan, report.Options{})
		require.Contains(t, plain, c.plain)
		require.NotContains(t, plain, "--")
		require.Contains(t, summarize(t, c.problem, plan, report.Options{NameFlags: true}), c.flags)
	}

	var plain, flags strings.Builder
	fault := errors.New("a row is missing")
	require.NoError(t, report.ProofVerdict(&plain, short, cover.Plan{}, fault, report.Options{}))
	require.NoError(t, report.ProofVerdict(&flags, short, cover.Plan{}, fault, report.Options{Title: "proof.zip", NameFlags: true}))
	require.Regexp(t, "^Not valid: a row is missing\nA proof holds only for the problem that was solved", plain.String())
	require.Regexp(t, "^Not valid: proof.zip: a row is missing\n.*--earth", flags.String())
}

func TestTheZeroOptionsGiveNoTitleAndMetresOnTheEarth(t *testing.T) {
	p := street(geom.Point{0, 0}, geom.Point{0.005, 0}, 900)
	require.Regexp(t, `^Network: 0.005 in 1 edge\.`, summarize(t, p, solve(t, p), report.Options{}))
	p.Geographic = true
	require.Regexp(t, `^Network: 556 m in 1 edge\.`, summarize(t, p, solve(t, p), report.Options{}))

	var text strings.Builder
	require.NoError(t, report.Curve(&text, p, cover.Sweep{}, nil, report.Options{}))
	require.Equal(t, "Stopped before any plan was found.\n", text.String())
}

func TestAPlanOfAnotherProblemIsAnError(t *testing.T) {
	p := street(geom.Point{0, 0}, geom.Point{9, 0}, 5)
	for want, plan := range map[string]cover.Plan{
		"site -1": {Sites: []cover.Choice{{ID: "hall", Index: -1}}},
		"site 1":  {Uncovered: []cover.Stretch{{Nearest: 1}}},
		"site 2":  {Enclosed: []cover.Enclosure{{Sites: []int{2}}}},
		"wind 0":  {Uncovered: []cover.Stretch{{Winds: []int{0}}}},
		"zone 0":  {Uncovered: []cover.Stretch{{Zones: []int{0}}}},
		"zone 3":  {Enclosed: []cover.Enclosure{{Zone: 3}}},
	} {
		var text strings.Builder
		require.ErrorContains(t, report.Plan(&text, p, plan, report.Options{}), want+" of the plan is not among")
		require.Empty(t, text.String())
	}
	byRadius := []cover.CurvePoint{{RadiusFactor: 2, Problem: p}}
	require.ErrorContains(t, report.Curve(io.Discard, p, cover.Sweep{}, byRadius, report.Options{}), "point 0 of the curve has no budget")
}

func TestNoControlCharacterReachesTheText(t *testing.T) {
	const steers = "\x1b[2J\u009b"
	p := street(geom.Point{0, 0}, geom.Point{9, 0}, 5)
	p.SkipUncoverable, p.Sites[0].ID = true, steers
	plan := solve(t, p)
	plan.Reason, plan.Methods, plan.Stages = steers, []cover.Method{steers}, []cover.Stage{{Name: steers}}
	options := report.Options{Title: steers, Unit: steers}

	var text strings.Builder
	require.NoError(t, report.Plan(&text, p, plan, options))
	require.NoError(t, report.Verdict(&text, p, plan, errors.New(steers), options))
	require.False(t, strings.ContainsFunc(text.String(), func(r rune) bool { return r != '\n' && unicode.IsControl(r) }), "%q", &text)
}

func TestAFailedWriteIsReturned(t *testing.T) {
	closed, err := os.CreateTemp(t.TempDir(), "")
	require.NoError(t, err)
	require.NoError(t, closed.Close())
	p := street(geom.Point{0, 0}, geom.Point{9, 0}, 9)
	plan := solve(t, p)
	require.ErrorIs(t, report.Plan(closed, p, plan, report.Options{}), os.ErrClosed)
	require.ErrorIs(t, report.Curve(closed, p, cover.Sweep{}, nil, report.Options{}), os.ErrClosed)
	for _, fault := range []error{nil, errors.New("a gap")} {
		require.ErrorIs(t, report.Verdict(closed, p, plan, fault, report.Options{}), os.ErrClosed)
		require.ErrorIs(t, report.ProofVerdict(closed, p, plan, fault, report.Options{}), os.ErrClosed)
	}
}
