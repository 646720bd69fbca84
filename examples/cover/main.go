// Command cover plans landing sites for a drone route across a city.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

func main() {
	route := cover.Network{
		Vertices: []geom.Point{{2.30, 48.85}, {2.35, 48.86}, {2.39, 48.84}}, // longitude, latitude
		Edges:    [][2]int{{0, 1}, {1, 2}},
	}
	sites := []cover.Site{ // radii in metres
		{ID: "park", Center: geom.Point{2.315, 48.855}, Radius: 1500, Cost: 2},
		{ID: "roof", Center: geom.Point{2.345, 48.857}, Radius: 1500, Cost: 3},
		{ID: "quay", Center: geom.Point{2.375, 48.845}, Radius: 1500, Cost: 2},
		{ID: "tower", Center: geom.Point{2.345, 48.850}, Radius: 4000, Cost: 9},
	}
	plan, err := cover.Solve(context.Background(), cover.Problem{Network: route, Sites: sites, Geographic: true}, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, "at cost", plan.Cost)
	for _, site := range plan.Sites {
		fmt.Printf("%s covers %.0f m\n", site.ID, site.Covers)
	}
}
