package cover_test

import (
	"context"
	"fmt"
	"log"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

func ExampleSolve() {
	problem := cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {10, 0}}, Edges: [][2]int{{0, 1}}},
		Sites: []cover.Site{
			{ID: "school", Center: geom.Point{2, 1}, Radius: 4, Cost: 2},
			{ID: "tower", Center: geom.Point{5, 0}, Radius: 6, Cost: 5},
			{ID: "depot", Center: geom.Point{8, -1}, Radius: 3, Cost: 2},
		},
	}
	plan, err := cover.Solve(context.Background(), problem, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, plan.Cost)
	for _, site := range plan.Sites {
		fmt.Printf("%s covers %.1f\n", site.ID, site.Covers)
	}
	// Output:
	// optimal 4
	// school covers 5.9
	// depot covers 4.8
}

func ExampleSolve_movable() {
	park := geom.Box{Min: geom.Point{0, 2}, Max: geom.Point{8, 6}}
	problem := cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {10, 0}}, Edges: [][2]int{{0, 1}}},
		Sites:   []cover.Site{{ID: "park", Center: geom.Point{1, 4}, Radius: 6, Cost: 1, Region: park}},
	}
	for _, problem.Movable = range []bool{false, true} {
		plan, err := cover.Solve(context.Background(), problem, cover.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s, %.1f uncovered\n", plan.Status, plan.UncoveredLength)
		for _, site := range plan.Sites {
			fmt.Printf("%s at %.1f\n", site.ID, site.Center)
		}
	}
	// Output:
	// infeasible, 4.5 uncovered
	// optimal, 0.0 uncovered
	// park at [5.0 2.0]
}

func ExampleSolve_continuous() {
	west := geom.Box{Min: geom.Point{0, 0}, Max: geom.Point{4, 6}}
	east := geom.Box{Min: geom.Point{6, 0}, Max: geom.Point{10, 6}}
	problem := cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {10, 0}}, Edges: [][2]int{{0, 1}}},
		Sites: []cover.Site{
			{ID: "west", Center: geom.Point{2, 5}, Radius: 3, Cost: 1, Region: west},
			{ID: "east", Center: geom.Point{8, 5}, Radius: 3, Cost: 1, Region: east},
			{ID: "tower", Center: geom.Point{5, 1}, Radius: 6, Cost: 5},
		},
		Movable: true,
	}
	// The edge is one piece, which only the tower covers whole.
	for _, problem.Continuous = range []bool{false, true} {
		plan, err := cover.Solve(context.Background(), problem, cover.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(plan.Status, plan.Cost)
	}
	// Output:
	// optimal 5
	// optimal 2
}

func ExampleSolve_anywhere() {
	problem := cover.Problem{
		Network:  cover.Network{Vertices: []geom.Point{{0, 1}, {12, 1}}, Edges: [][2]int{{0, 1}}},
		Sites:    []cover.Site{{ID: "mast", Center: geom.Point{0, 0}, Radius: 2, Cost: 1}},
		Anywhere: true,
	}
	plan, err := cover.Solve(context.Background(), problem, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, plan.Cost)
	for _, site := range plan.Sites {
		fmt.Printf("%s at %.1f\n", site.ID, site.Center)
	}
	// Output:
	// optimal 3
	// mast#1 at [2.0 1.0]
	// mast#2 at [6.0 1.0]
	// mast#3 at [10.0 1.0]
}
