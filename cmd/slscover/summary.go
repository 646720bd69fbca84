package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/words"
)

// How much of a long list the summary shows.
const (
	mostSites     = 50
	mostStretches = 5
	longestName   = 40
)

// A summary is a plan in words, for a planner.
type summary struct {
	strings.Builder
	files.Input
	plan   cover.Plan
	points int // the lone ones of the network
}

func newSummary(title string, in files.Input, plan cover.Plan) *summary {
	s := &summary{Input: in, plan: plan, points: in.Problem.Network.Points()}
	s.line("%s", words.Printable(title, 200))
	return s
}

func summarize(title string, in files.Input, plan cover.Plan) string {
	s := newSummary(title, in, plan)
	s.network()
	s.whatCounts(isPartial(in.Problem))
	s.winds()
	s.line("\n%s", cover.Describe(in.Problem, plan))
	if plan.Reason != "" {
		s.line("The search ended by itself: %s.", plan.Reason)
	}
	if hasPlan(plan) {
		s.coverage()
		s.limits()
		s.sites()
	}
	s.enclosed()
	switch {
	case hasPlan(plan) && isPartial(in.Problem):
		s.leftOut()
	case len(plan.Uncovered) > 0:
		s.stretches()
	case plan.Status == cover.Infeasible && !in.Problem.FitRadius:
		s.conflict()
	}
	if plan.Status == cover.Infeasible {
		s.finer()
	}
	s.stages()
	var methods []string
	for _, method := range plan.Methods {
		methods = append(methods, string(method))
	}
	if hasPlan(plan) && methods != nil {
		s.line("\nSolved in %s by %s (%s).", seconds(plan.Elapsed), strings.Join(methods, ", "), words.Count(plan.Nodes, "node"))
	}
	return s.String()
}

func hasPlan(plan cover.Plan) bool {
	return plan.Status == cover.Optimal || plan.Status == cover.Feasible
}

func (s *summary) line(format string, args ...any) {
	s.WriteString(fmt.Sprintf(format, args...) + "\n")
}

func (s *summary) table(rows [][]string) {
	s.line("")
	// Writing to a Builder cannot fail.
	w := tabwriter.NewWriter(&s.Builder, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(w, "  "+strings.Join(row, "\t"))
	}
	_ = w.Flush()
}

func (s *summary) length(x float64) string { return words.Length(x, s.Unit) }

func seconds(d time.Duration) string { return words.Number(d.Seconds(), 2) + " s" }

func (s *summary) name(j int) string {
	if id := s.Problem.Sites[j].ID; id != "" {
		return words.Printable(id, longestName)
	}
	return fmt.Sprint("#", j)
}

func (s *summary) point(p geom.Point) string { return coordinates(p, s.Problem.Geographic) }

func coordinates(p geom.Point, geographic bool) string {
	var parts []string
	for _, x := range p {
		if geographic {
			parts = append(parts, strconv.FormatFloat(x, 'f', 5, 64))
		} else {
			parts = append(parts, strconv.FormatFloat(x, 'g', 8, 64))
		}
	}
	return strings.Join(parts, ", ")
}

func (s *summary) pointHeader() string {
	if s.Problem.Geographic {
		return "longitude, latitude"
	}
	return "position"
}

func (s *summary) coverage() {
	what := "Every point"
	if s.Outlines > 0 {
		what += " on an outline or a route"
	}
	if s.plan.UncoveredLength > 0 {
		what += " outside the stretches below"
	} else if len(s.plan.Uncovered) > 0 {
		what += " but those below"
	}
	if isPartial(s.Problem) && len(s.plan.Sites) == 0 {
		return
	}
	where, elsewhere := "", ""
	if earthOf(s.Problem) == cover.Sphere {
		where, elsewhere = s.onEllipsoid()
	}
	sites := "at least " + words.Count(max(s.Problem.Times, 1), "chosen site")
	if s.Problem.EdgeTimes != nil {
		sites = "as many chosen sites as its route needs"
	}
	if len(s.Problem.Winds) > 1 {
		sites += " in each wind"
	}
	s.line("%s is in range of %s%s. The plan is verified.%s", what, sites, where, elsewhere)
	s.finer()
}

// onEllipsoid returns a line on how a plan of the sphere fares there, and the words
// that its coverage then needs in order to be true.
func (s *summary) onEllipsoid() (where, line string) {
	switch short, err := shortfall(s.Problem, s.plan); {
	case err != nil:
		return " on the sphere", fmt.Sprintf("\nIt cannot be measured on WGS 84: %s.", words.Error(err))
	case short != "":
		return " on the sphere", fmt.Sprintf("\nOn WGS 84, %s. Pass --earth wgs84 to plan on the ellipsoid.", short)
	}
	return "", "\nWhat it covers on the sphere, it covers on WGS 84 too."
}

// finer points to the ways round an assumption about pieces.
func (s *summary) finer() {
	if !s.byPieces() {
		return
	}
	if len(s.Problem.Sites[0].Center) == 2 {
		s.line("--continuous drops that assumption about pieces, and --max-piece-length cuts finer pieces.")
	} else {
		s.line("--max-piece-length cuts finer pieces.")
	}
}

// conflict explains why there is no plan, though no stretch is out of reach.
func (s *summary) conflict() {
	part := "point"
	if s.byPieces() {
		part = "piece"
	}
	s.line("Each %s can be covered, but the sites cannot stand so as to cover all of them at once.", part)
}

func (s *summary) sites() {
	if len(s.plan.Sites) == 0 {
		return
	}
	rows := [][]string{{"site", s.pointHeader(), "range", "cost", "covers", "covers alone"}}
	for _, c := range s.plan.Sites[:min(len(s.plan.Sites), mostSites)] {
		name := cmp.Or(words.Printable(c.ID, longestName), s.name(c.Index))
		covers, alone := s.weighed(c.Covers, c.Points, c.Weight), s.weighed(c.CoversAlone, c.PointsAlone, c.WeightAlone)
		rows = append(rows, []string{name, s.point(c.Center), s.length(c.Radius), words.Number(c.Cost, 6), covers, alone})
	}
	s.table(s.withReplacements(rows))
	if len(s.plan.Sites) > mostSites {
		s.line("  and %s more: --out lists them all.", words.Number(float64(len(s.plan.Sites)-mostSites), 1))
	}
}

// stretches says what cannot be covered, and what would cover it.
func (s *summary) stretches() {
	all, reach := s.plan.Uncovered, "no candidate reaches"
	if s.Problem.EdgeTimes != nil {
		reach = "too few candidates reach"
	} else if s.Problem.Times > 1 {
		reach = fmt.Sprintf("fewer than %d candidates reach", s.Problem.Times)
	}
	switch infeasible := s.plan.Status == cover.Infeasible; {
	case len(s.Problem.Winds) > 1:
		reach += " in some wind"
	case infeasible && s.byPieces():
		reach += " over a whole piece"
	case !infeasible && reachStays(s.Problem):
		reach += " without moving"
	}
	s.line("\nUncoverable: %s, which %s. The worst:", s.gaps(strings.TrimSpace(words.Number(s.plan.UncoveredLength, 4)+" "+s.Unit)), reach)
	s.worst("nearest site")
	if slices.ContainsFunc(all, func(stretch cover.Stretch) bool { return math.IsInf(stretch.Radius, 1) }) {
		why := "there are too few candidates"
		if len(s.Problem.NoFly) > 0 {
			why += " in sight"
		}
		s.line("\nNo radius would close them all: %s.", why)
	} else {
		s.line("\nA radius of %s would close them all.", s.radius(all[0].Radius))
	}
	if s.plan.Status == cover.Infeasible && s.Problem.Share > 0 {
		s.line("Lower --cover to %s, add sites, raise --radius, or pass --skip-uncoverable to count only what is in reach.", words.Percent(s.plan.CoveredBound, s.plan.Weight, 6))
	} else if s.plan.Status == cover.Infeasible {
		s.line("Add sites, raise --radius, or pass --skip-uncoverable to plan the rest.")
	}
}

// worst lists the stretches that are hardest to reach.
func (s *summary) worst(nearest string) {
	rows := [][]string{{"length", "hardest point (" + s.pointHeader() + ")", nearest, "radius needed"}}
	hasCauses := len(s.Problem.Winds)+len(s.Problem.NoFly) > 0
	if hasCauses {
		rows[0] = append(rows[0], "cause")
	}
	for _, stretch := range s.plan.Uncovered[:min(len(s.plan.Uncovered), mostStretches)] {
		row := []string{s.length(stretch.Length), s.point(stretch.Farthest), "none", "-"}
		if stretch.Length == 0 {
			row[0] = "a point"
		}
		if stretch.Nearest >= 0 {
			row[2], row[3] = s.name(stretch.Nearest), s.radius(stretch.Radius)
		}
		if stretch.Nearest < 0 && stretch.Radius == 0 { // the time ran out before it was diagnosed
			row[1], row[2] = "not found in time", "-"
		}
		if hasCauses {
			row = append(row, s.causes(stretch))
		}
		rows = append(rows, row)
	}
	s.table(rows)
}

// radius rounds up, and writes the result as --radius takes it.
func (s *summary) radius(x float64) string {
	const digits = 4
	if !(x > 0) || math.IsInf(x, 1) {
		return "-"
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(x))))
	scale := math.Pow10(decimals)
	return strconv.FormatFloat(math.Ceil(x*scale)/scale, 'f', decimals, 64) + s.Unit
}

func (s *summary) stages() {
	rows := [][]string{{"stage", "rows", "columns", "time"}}
	for _, stage := range s.plan.Stages {
		rows = append(rows, []string{stage.Name, strconv.Itoa(stage.Rows), strconv.Itoa(stage.Columns), seconds(stage.Elapsed)})
	}
	if len(rows) > 1 {
		s.table(rows)
	}
}

// reachStays reports whether sites move, while what is uncoverable is judged from their given centres.
func reachStays(p cover.Problem) bool {
	return sitesMove(p) && !p.Anywhere && slices.ContainsFunc(p.Sites, func(site cover.Site) bool { return site.Region != nil && site.Use != cover.Exclude })
}

// byPieces reports whether a proof holds only for the pieces into which the edges were cut.
func (s *summary) byPieces() bool { return reachStays(s.Problem) && !s.Problem.Continuous }
