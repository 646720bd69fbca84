package cover_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// streetGrid returns a town of side × side crossings, 111 m apart, and sites of 400 m range in and round it.
// Some nine of them reach each point.
func streetGrid(side int) cover.Problem {
	const block = 0.001 // degrees of latitude
	random := rand.New(rand.NewPCG(1, 1))
	place := func(x, y float64) geom.Point { return geom.Point{2 + 1.5*block*x, 48 + block*y} }
	p := cover.Problem{Geographic: true}
	for v := range side * side {
		x, y := v/side, v%side
		p.Network.Vertices = append(p.Network.Vertices, place(float64(x)+0.3*random.Float64(), float64(y)+0.3*random.Float64()))
		if x > 0 {
			p.Network.Edges = append(p.Network.Edges, [2]int{v - side, v})
		}
		if y > 0 {
			p.Network.Edges = append(p.Network.Edges, [2]int{v - 1, v})
		}
	}
	const spacing = 2 // blocks
	across := side/spacing + 2
	for k := range across * across {
		x, y := k/across-1, k%across-1
		at := place(spacing*(float64(x)+random.Float64()), spacing*(float64(y)+random.Float64()))
		region := geom.Box{Min: geom.Point{at[0] - block/2, at[1] - block/2}, Max: geom.Point{at[0] + block/2, at[1] + block/2}}
		p.Sites = append(p.Sites, cover.Site{Center: at, Radius: 400, Cost: float64(10 + random.IntN(21)), Region: region})
	}
	return p
}

// withZones adds a round zone beside one crossing in 25. Each lies within a block, so the streets can still be covered.
func withZones(p cover.Problem) cover.Problem {
	for v := 0; v < len(p.Network.Vertices); v += 25 {
		var ring []geom.Point
		for k := range 12 {
			sin, cos := math.Sincos(math.Pi * float64(k) / 6)
			at := p.Network.Vertices[v]
			ring = append(ring, geom.Point{at[0] + 0.0015*(0.5+0.15*cos), at[1] + 0.001*(0.5+0.15*sin)})
		}
		p.NoFly = append(p.NoFly, cover.Zone{Polygon: geom.Polygon{Rings: [][]geom.Point{ring}}})
	}
	return p
}

func withWinds(p cover.Problem) cover.Problem {
	p.Airspeed = 20
	for k := range 36 {
		p.Winds = append(p.Winds, cover.Wind{Speed: 5, From: 10 * float64(k)})
	}
	return p
}

// A mode is one way to ask for plans.
type mode struct {
	name    string
	moves   bool // its sites move, so it takes no winds and no zones
	prepare func(*cover.Problem, *cover.Options)
	curve   bool
}

func allModes(budget float64) []mode {
	return []mode{
		{name: "least cost", prepare: func(*cover.Problem, *cover.Options) {}},
		{name: "skip", prepare: func(p *cover.Problem, _ *cover.Options) { p.SkipUncoverable, p.Times = true, 3 }},
		{name: "infeasible", prepare: func(p *cover.Problem, _ *cover.Options) { p.Times = 7 }},
		{name: "pipeline", prepare: func(p *cover.Problem, o *cover.Options) { p.SkipUncoverable, o.Method = true, cover.Pipeline }},
		{name: "replacements", prepare: func(p *cover.Problem, o *cover.Options) { p.SkipUncoverable, o.Replacements = true, true }},
		{name: "budget", prepare: func(p *cover.Problem, _ *cover.Options) { p.Budget = &budget }},
		{name: "share", prepare: func(p *cover.Problem, _ *cover.Options) { p.Share = 0.9 }},
		{name: "fit radius", prepare: func(p *cover.Problem, _ *cover.Options) { p.Budget, p.FitRadius = &budget, true }},
		{name: "curve", curve: true, prepare: func(p *cover.Problem, _ *cover.Options) { p.SkipUncoverable = true }},
		{name: "movable", moves: true, prepare: func(p *cover.Problem, _ *cover.Options) { p.Movable, p.SkipUncoverable = true, true }},
		{name: "continuous", moves: true, prepare: func(p *cover.Problem, _ *cover.Options) { p.Continuous, p.SkipUncoverable = true, true }},
		{name: "anywhere", moves: true, prepare: func(p *cover.Problem, _ *cover.Options) {
			p.Anywhere = true
			p.Sites = []cover.Site{{Center: p.Sites[0].Center, Radius: 400, Cost: 1}}
		}},
	}
}

// run solves a problem in a mode, and returns the status of its last plan.
func (m mode) run(ctx context.Context, p cover.Problem, progress func(cover.Progress)) (cover.Status, error) {
	options := cover.Options{Progress: progress}
	m.prepare(&p, &options)
	if !m.curve {
		plan, err := cover.Solve(ctx, p, options)
		return plan.Status, err
	}
	points, err := cover.Curve(ctx, p, cover.Sweep{Points: 4}, options)
	if len(points) == 0 {
		return cover.Stopped, err
	}
	return points[len(points)-1].Plan.Status, err
}

// A stop is a way in which a run is ended.
type stop struct {
	name string
	// A run has either a deadline, or is interrupted: after some time, or as soon as it reports a plan.
	deadline, interrupt time.Duration
	atFirstPlan         bool
}

// lateness returns for how long a run goes on after it is told to stop, and its status.
func (s stop) lateness(t *testing.T, m mode, p cover.Problem) (time.Duration, cover.Status) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if s.deadline > 0 {
		ctx, cancel = context.WithTimeout(ctx, s.deadline)
		defer cancel()
	} else {
		defer time.AfterFunc(s.interrupt, cancel).Stop()
	}
	told := make(chan time.Time, 1)
	context.AfterFunc(ctx, func() { told <- time.Now() })
	status, err := m.run(ctx, p, func(at cover.Progress) {
		if s.atFirstPlan && !math.IsInf(at.Cost, 1) && at.Cost > 0 {
			cancel()
		}
	})
	require.NoError(t, err)
	if ctx.Err() == nil {
		return 0, status
	}
	return time.Since(<-told), status
}

// This reads the clock, so it needs a quiet machine. With -v it prints how late each run was.
func TestEveryModeStopsInTime(t *testing.T) {
	testkit.SkipUnlessLong(t)
	const mostLate = 3 * time.Second
	plain := streetGrid(160)
	for _, setting := range []struct {
		name    string
		problem cover.Problem
		enough  time.Duration // for most modes to find a plan
	}{
		{"plain", plain, 3 * time.Second},
		{"zones", withZones(plain), 3 * time.Second},
		{"winds", withWinds(plain), 12 * time.Second},
		{"both", withWinds(withZones(plain)), 16 * time.Second},
	} {
		stops := []stop{
			{name: "early deadline", deadline: setting.enough / 12},
			{name: "deadline", deadline: setting.enough},
			{name: "interrupt", interrupt: 2 * setting.enough, atFirstPlan: true},
		}
		for _, m := range allModes(8000) {
			if m.moves && setting.name != "plain" {
				continue
			}
			for _, s := range stops {
				t.Run(setting.name+"/"+m.name+"/"+s.name, func(t *testing.T) {
					late, status := s.lateness(t, m, setting.problem)
					t.Logf("%s, %.2f s late", status, late.Seconds())
					require.Less(t, late, mostLate)
				})
			}
		}
	}
}
