package main

import (
	"io"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

type exportCommand struct {
	Format  string     `enum:",mps,lp" default:"" placeholder:"mps|lp" help:"The format (default: lp if --out ends in .lp, else mps)."`
	Reduced bool       `help:"Leave out each row that another implies."`
	Out     string     `placeholder:"FILE" help:"Where to write the model (default: standard output)."`
	Input   inputFlags `embed:""`
}

func (e *exportCommand) Run(c *console) error {
	if err := checkOutputs([]string{e.Out}, e.Input.paths()); err != nil {
		return err
	}
	in, err := e.Input.load(c)
	if err != nil {
		return err
	}
	model, err := cover.BuildModel(c.ctx, in.Problem, cover.ModelOptions{Reduced: e.Reduced})
	if err != nil {
		return e.Input.named(err)
	}
	if slices.ContainsFunc(model.Matrix.Rows, func(row []int32) bool { return len(row) == 0 }) {
		c.note("note: part of the network cannot be covered, so the model is infeasible; see --skip-uncoverable")
	}
	write := files.WriteMPS
	if e.Format == "lp" || e.Format == "" && extension(e.Out) == ".lp" {
		write = files.WriteLP
	}
	return c.emit(e.Out, func(w io.Writer) error { return write(w, in.Problem, model) })
}
