package main

import (
	"fmt"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/fileio"
	"github.com/slscover/slscover/internal/words"
)

type verifyCommand struct {
	Plan  string     `required:"" placeholder:"FILE" help:"The plan in JSON. Give the same input and problem flags as to solve."`
	Input inputFlags `embed:""`
}

func (v *verifyCommand) Run(c *console) error {
	plan, err := fileio.ParseFile(v.Plan, files.ReadPlan)
	if err != nil {
		return err
	}
	in, err := v.Input.load(c)
	if err != nil {
		return err
	}
	if fault := cover.Verify(in.Problem, plan); fault != nil {
		if _, err := fmt.Fprintf(c.stdout, "Not valid: %s: %v\n", v.Plan, fault); err != nil {
			return err
		}
		return errNoPlan
	}
	_, err = fmt.Fprintf(c.stdout, "Valid: the plan covers the network as asked, with %s at cost %s.\n", words.Count(len(plan.Sites), "site"), words.Number(plan.Cost, 9))
	return err
}
