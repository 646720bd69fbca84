package plot

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/internal/antimeridian"
	"github.com/slscover/slscover/cover/internal/caption"
	"github.com/slscover/slscover/cover/internal/outline"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/words"
)

// These types are what the page's script reads, and page/network.js describes them.
type (
	pageData struct {
		Lines      [][]int64   `json:"lines"`
		Lengths    []float32   `json:"lengths"`
		Weights    []float64   `json:"weights"`
		Candidates []int64     `json:"candidates"`
		Sites      []pageSite  `json:"sites"`
		Plans      []pagePlan  `json:"plans"`
		Axes       [2]string   `json:"axes"`
		Times      [][2]int    `json:"times"`
		Winds      int         `json:"winds"`
		Flight     string      `json:"flight"`
		Zones      [][][]int64 `json:"zones"`
		Unit       string      `json:"unit"`
		Step       float64     `json:"step"`
		Tiles      *pageTiles  `json:"tiles"`
	}
	pageSite struct {
		Name  string      `json:"name"`
		At    []int64     `json:"at"`
		Areas [][][]int64 `json:"areas"`
		Spans []float64   `json:"spans"`
		Kept  bool        `json:"kept"`
		Facts [][2]string `json:"facts"`
	}
	pagePlan struct {
		Name    string        `json:"name"`
		Summary string        `json:"summary"`
		X       float64       `json:"x"`
		Y       *float64      `json:"y"`
		Sites   []int         `json:"sites"`
		Facts   [][][2]string `json:"facts"`
	}
	pageTiles struct {
		URL   string  `json:"url"`
		West  float64 `json:"west"`
		North float64 `json:"north"`
		Size  float64 `json:"size"`
	}
)

// pageSteps is the number of whole steps across the page's map. A canvas works in single
// precision, which counts to 16 million.
const pageSteps = 4e6

// A pageBuilder lays plans of one network out on a grid of whole numbers.
type pageBuilder struct {
	pageData
	projection
	options Options
	tracer  outline.Tracer
	origin  r2.Point
	first   []int          // by edge: its first segment, and after the last edge their number
	placed  map[string]int // the sites so far, by what makes one differ from another
}

func newPageData(points []cover.CurvePoint, options Options) (pageData, error) {
	points = slices.Clone(points)
	for k := range points {
		points[k].Plan = antimeridian.Wrap(points[k].Plan)
	}
	problem := points[0].Problem
	if problem.Geographic {
		options.Unit = "m"
	}
	b := pageBuilder{projection: newProjection(problem), options: options, tracer: outline.New(&problem), placed: map[string]int{}}
	b.mercator = options.Tiles != ""
	axes := newAxes(points, options.Unit)
	b.pageData = pageData{Lines: [][]int64{}, Lengths: []float32{}, Weights: []float64{}, Sites: []pageSite{},
		Axes: [2]string{axes.xName, axes.yName}, Times: [][2]int{}, Winds: max(len(problem.Winds), 1), Flight: windNames(problem), Zones: [][][]int64{}, Unit: options.Unit}
	b.frame(points)
	b.addNetwork(problem)
	for _, zone := range problem.NoFly {
		b.Zones = append(b.Zones, b.ringSteps(b.region(zone.Polygon)))
	}
	var candidates []r2.Point
	for _, site := range problem.Sites {
		if at := b.point(site.Center); hasPlace(problem, site) && at.Sub(b.origin).Norm() < 2*pageSteps*b.Step {
			candidates = append(candidates, at)
		}
	}
	b.Candidates = b.steps(candidates)
	for k, point := range points {
		plan := pagePlan{Name: axes.label(k), Summary: cover.Describe(point.Problem, point.Plan), X: axes.x[k], Sites: []int{}, Facts: [][][2]string{}}
		if !math.IsNaN(axes.y[k]) {
			plan.Y = &axes.y[k]
		}
		if err := b.addSites(&plan, point); err != nil {
			return pageData{}, err
		}
		b.Plans = append(b.Plans, plan)
	}
	return b.pageData, nil
}

// frame fits the grid to the network and the widest range.
func (b *pageBuilder) frame(points []cover.CurvePoint) {
	content, widest := r2.EmptyRect(), 0.0
	for _, v := range points[0].Problem.Network.Vertices {
		content = content.AddPoint(b.point(v))
	}
	for _, point := range points {
		for _, c := range point.Plan.Sites {
			content, widest = content.AddPoint(b.point(c.Center)), max(widest, c.Radius)
		}
	}
	if content.IsEmpty() {
		content = r2.RectFromPoints(r2.Point{})
	}
	b.origin, b.Step = content.Center(), cmp.Or(max(content.Size().X, content.Size().Y)+2*widest, 1)/pageSteps
	if b.mercator {
		const half = math.Pi * geom.EarthRadius
		b.Tiles = &pageTiles{b.options.Tiles, (-half - b.origin.X) / b.Step, (b.origin.Y - half) / b.Step, 2 * half / b.Step}
	}
}

// steps returns the way from each point to the next on the grid, whose y runs down.
func (b *pageBuilder) steps(line []r2.Point) []int64 {
	steps := make([]int64, 0, 2*len(line))
	var last [2]int64
	for _, at := range line {
		now := [2]int64{int64(math.Round((at.X - b.origin.X) / b.Step)), int64(math.Round((b.origin.Y - at.Y) / b.Step))}
		steps, last = append(steps, now[0]-last[0], now[1]-last[1]), now
	}
	return steps
}

func (b *pageBuilder) ringSteps(rings [][]r2.Point) (all [][]int64) {
	for _, ring := range rings {
		all = append(all, b.steps(ring))
	}
	return all
}

// addNetwork cuts each edge into segments of equal length that may be drawn straight.
func (b *pageBuilder) addNetwork(problem cover.Problem) {
	n := problem.Network
	for _, line := range b.network(n) {
		b.Lines = append(b.Lines, b.steps(line))
	}
	for e, edge := range n.Edges {
		b.first = append(b.first, len(b.Lengths))
		times := max(problem.Times, 1)
		if problem.EdgeTimes != nil {
			times = cmp.Or(problem.EdgeTimes[e], times)
		}
		if e == 0 || b.Times[len(b.Times)-1][1] != times {
			b.Times = append(b.Times, [2]int{len(b.Lengths), times})
		}
		length, segments := b.measure(n.Vertices[edge[0]], n.Vertices[edge[1]])
		for range segments {
			b.Lengths = append(b.Lengths, float32(min(length/float64(segments), math.MaxFloat32)))
			if problem.Weights != nil {
				b.Weights = append(b.Weights, problem.Weights[e])
			}
		}
	}
	b.first = append(b.first, len(b.Lengths))
}

// addSites gives a plan its sites, and adds those that no earlier plan had.
func (b *pageBuilder) addSites(plan *pagePlan, point cover.CurvePoint) error {
	known := len(b.Sites)
	var fresh []cover.Choice
	for k, name := range siteNames(point.Plan, b.options) {
		c := point.Plan.Sites[k]
		key := fmt.Sprint(c.Index, c.ID, c.Center, c.Radius)
		if _, seen := b.placed[key]; !seen {
			b.placed[key] = len(b.Sites)
			b.Sites = append(b.Sites, b.site(name, c, point.Problem.Sites[c.Index].Use))
			fresh = append(fresh, c)
		}
		facts := [][2]string{}
		if c.Without != nil {
			name, value := caption.Without(point.Problem, point.Plan, *c.Without)
			facts = append(facts, [2]string{name, value})
		}
		plan.Sites = append(plan.Sites, b.placed[key])
		plan.Facts = append(plan.Facts, facts)
	}
	return b.addSpans(withOnly(point.Problem, fresh), b.Sites[known:])
}

// site returns a chosen site with all but its spans.
func (b *pageBuilder) site(name string, c cover.Choice, use cover.Use) pageSite {
	site := pageSite{
		Name:  cmp.Or(name, fmt.Sprint("#", c.Index)),
		At:    b.steps([]r2.Point{b.point(c.Center)}),
		Areas: [][][]int64{},
		Spans: []float64{},
		Kept:  use == cover.Keep,
		Facts: b.facts(c),
	}
	for _, rings := range b.areas(b.tracer, c) {
		site.Areas = append(site.Areas, b.ringSteps(rings))
	}
	return site
}

// withOnly returns a problem whose sites are the chosen ones, fixed where the plan has them.
// It keeps every other field of the problem and of those sites, since any may shape a range.
func withOnly(problem cover.Problem, chosen []cover.Choice) cover.Problem {
	fixed := problem
	fixed.Movable, fixed.Continuous, fixed.Anywhere = false, false, false
	fixed.MaxPieceLength = 0
	fixed.Sites = make([]cover.Site, len(chosen))
	for k, c := range chosen {
		site := problem.Sites[c.Index]
		site.Center, site.Radius = c.Center, c.Radius
		site.ID = ""              // the copies of a site would share it
		site.Use = cover.Optional // each is a candidate, and none is charged to a budget
		fixed.Sites[k] = site
	}
	return fixed
}

func (b *pageBuilder) facts(c cover.Choice) [][2]string {
	facts := [][2]string{{"range", words.Length(c.Radius, b.Unit)}, {"cost", words.Number(c.Cost, 9)}}
	if c.ID != "" {
		facts = append(facts, [2]string{"id", c.ID})
	}
	if b.options.Sites != nil {
		facts = append(facts, b.options.Sites.SiteProperties(c.Index)...)
	}
	return facts
}

// addSpans gives each site of a problem the places on the network that it covers.
func (b *pageBuilder) addSpans(problem cover.Problem, sites []pageSite) error {
	pieces, err := cover.Pieces(context.Background(), problem)
	slices.SortFunc(pieces, func(p, q cover.Piece) int {
		return cmp.Or(p.Wind-q.Wind, p.Edge-q.Edge, cmp.Compare(p.Span.Lo, q.Span.Lo))
	})
	for _, piece := range pieces {
		first, segments := float64(piece.Wind*len(b.Lengths)+b.first[piece.Edge]), float64(b.first[piece.Edge+1]-b.first[piece.Edge])
		from, to := first+piece.Span.Lo*segments, first+piece.Span.Hi*segments
		for _, k := range piece.Sites {
			if spans := sites[k].Spans; len(spans) > 0 && spans[len(spans)-1] == from {
				spans[len(spans)-1] = to
			} else {
				sites[k].Spans = append(sites[k].Spans, from, to)
			}
		}
	}
	return err
}
