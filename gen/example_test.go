package gen_test

import (
	"fmt"
	"log"

	"github.com/slscover/slscover/gen"
)

func ExampleRandom() {
	problem, err := gen.Random(gen.Options{Sites: 1000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(problem.Network.Vertices), "vertices,", len(problem.Network.Edges), "edges")
	fmt.Printf("%.6f\n", problem.Sites[999].Center)
	// Output:
	// 30 vertices, 76 edges
	// [0.843667 0.203020]
}
