package main

import (
	"io"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/gen"
)

type genCommand struct {
	Sites     int     `default:"1000" help:"The number of candidates."`
	Vertices  int     `placeholder:"N" help:"The size of the network (default: 3% of the sites, or half with --box)."`
	Seed      uint64  `default:"1" help:"Settles every random choice."`
	Costs     string  `default:"area" enum:"area,noisy" help:"area for r², or noisy for a random factor of that from 0.5 to 1.5."`
	MinRadius float64 `placeholder:"R" help:"The least radius (default: 0.11)."`
	MaxRadius float64 `placeholder:"R" help:"The greatest radius before repair (default: 0.19)."`
	Box       float64 `placeholder:"SIDE" help:"Give each site a square of this side, in which --movable lets it move."`
	Out       string  `placeholder:"FILE" help:"Where to write the instance (default: standard output)."`
}

func (g *genCommand) Run(c *console) error {
	if err := checkOutputs([]string{g.Out}, nil); err != nil {
		return err
	}
	options := gen.Options{Sites: g.Sites, Vertices: g.Vertices, Seed: g.Seed, Costs: gen.Costs(g.Costs),
		MinRadius: g.MinRadius, MaxRadius: g.MaxRadius, Box: g.Box}
	problem, err := untilDone(c.ctx, func() (cover.Problem, error) { return gen.Random(options) })
	if err != nil {
		return err
	}
	return c.emit(g.Out, func(w io.Writer) error { return files.WriteInstance(w, problem) })
}
