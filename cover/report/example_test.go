package report_test

import (
	"archive/zip"
	"bytes"
	"context"
	"log"
	"os"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/report"
	"github.com/slscover/slscover/geom"
)

func ExamplePlan() {
	problem := cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {900, 0}}, Edges: [][2]int{{0, 1}}},
		Sites:   []cover.Site{{ID: "school", Center: geom.Point{200, 300}, Radius: 500, Cost: 2}},
	}
	plan, err := cover.Solve(context.Background(), problem, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.Plan(os.Stdout, problem, plan, report.Options{Title: "High Street", Unit: "m"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// High Street
	// Network: 900 m in 1 edge.
	//
	// Infeasible: no plan covers the whole network.
	//
	// Uncoverable: 300 m in 1 stretch, which no candidate reaches. The worst:
	//
	//   length  hardest point (position)  nearest site  radius needed
	//   300 m   900, 0                    school        761.6m
	//
	// A radius of 761.6m would close them all.
	// Add sites, raise the radius, or skip what is uncoverable to plan the rest.
}

func ExampleCurve() {
	problem := cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {900, 0}}, Edges: [][2]int{{0, 1}}},
		Sites: []cover.Site{
			{ID: "school", Center: geom.Point{200, 0}, Radius: 400, Cost: 1},
			{ID: "depot", Center: geom.Point{800, 0}, Radius: 300, Cost: 1},
		},
	}
	sweep := cover.Sweep{Budgets: []float64{1, 2}}
	points, err := cover.Curve(context.Background(), problem, sweep, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.Curve(os.Stdout, problem, sweep, points, report.Options{Title: "High Street", Unit: "m"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// High Street
	//
	//   budget  status   sites  cost  covered  share   bound  gap
	//   1       optimal  1      1     600 m    66.66%         0%
	//   2       optimal  2      2     900 m    100%           0%
	//
	// Each plan is verified. The bound is a proved limit on the share of any plan.
}

func ExampleVerdict() {
	// The end of this route is in range on the sphere, but not on the ellipsoid.
	problem := cover.Problem{
		Geographic: true,
		Network:    cover.Network{Vertices: []geom.Point{{-77.1, 38.9}, {-77.34, 38.9}}, Edges: [][2]int{{0, 1}}},
		Sites:      []cover.Site{{ID: "hall", Center: geom.Point{-77.1, 38.9}, Radius: 20770, Cost: 1}},
	}
	plan, err := cover.Solve(context.Background(), problem, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fault := cover.Verify(problem, plan)
	if err := report.Verdict(os.Stdout, problem, plan, fault, report.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Valid: the plan covers the network as asked, with 1 site at cost 1. Whether a cheaper one exists is not checked.
	// Ranges are measured on a sphere. On WGS 84, 49.56 m of what it covers on the sphere is out of range, by up to 49.56 m: -77.34000, 38.90000 is 20,819.6 m from hall.
}

func ExampleProofVerdict() {
	problem := cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {900, 0}}, Edges: [][2]int{{0, 1}}},
		Sites:   []cover.Site{{ID: "tower", Center: geom.Point{450, 0}, Radius: 500, Cost: 5}},
	}
	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	plan, err := cover.Solve(context.Background(), problem, cover.Options{Proof: archive})
	if err != nil {
		log.Fatal(err)
	}
	if err := archive.Close(); err != nil {
		log.Fatal(err)
	}

	proof, err := zip.NewReader(bytes.NewReader(zipped.Bytes()), int64(zipped.Len()))
	if err != nil {
		log.Fatal(err)
	}
	proved, fault := cover.VerifyProof(context.Background(), problem, plan, proof)
	if err := report.ProofVerdict(os.Stdout, problem, proved, fault, report.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Valid: the plan covers the network as asked, with 1 site at cost 5, and it is optimal: no plan is cheaper.
	// All of this is checked in exact arithmetic.
}
