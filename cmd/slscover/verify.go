package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/words"
)

type verifyCommand struct {
	Plan  string     `placeholder:"FILE" help:"The plan in JSON. Give the same input and problem flags as to solve."`
	Proof string     `placeholder:"FILE" help:"Check the bound too, by the proof that solve wrote. Without --plan, check the plan in it."`
	Input inputFlags `embed:""`
}

func (v *verifyCommand) Run(c *console) error {
	if v.Plan == "" && v.Proof == "" {
		return errors.New("missing flags: --plan=FILE, or --proof=FILE, or both")
	}
	if v.Plan == standardStream && slices.Contains(v.Input.paths(), standardStream) {
		return errors.New("standard input cannot hold both the plan and the problem")
	}
	if v.Proof == standardStream && slices.Contains(append(v.Input.paths(), v.Plan), standardStream) {
		return errors.New("standard input cannot hold both the proof and another file")
	}
	plan, err := untilDone(c.ctx, v.readPlan)
	if err != nil {
		return err
	}
	in, err := v.load(c, plan)
	if err != nil {
		return err
	}
	if v.Plan != "" {
		plan, err = in.Identify(plan)
		if err != nil {
			return notValid(c, inputName(v.Plan), err, "")
		}
		_, fault := untilDone(c.ctx, func() (struct{}, error) { return struct{}{}, cover.Verify(in.Problem, plan) })
		if err := c.ctx.Err(); err != nil {
			return err
		}
		if fault != nil {
			return notValid(c, inputName(v.Plan), fault, onWhichEarth(in.Problem, plan))
		}
	}
	if v.Proof != "" {
		return v.checkProof(c, in.Problem, plan)
	}
	extent := extentOf(in.Problem)
	better := "cheaper"
	switch p := in.Problem; {
	case p.FitRadius:
		extent, better = "the network with the radii times "+words.Ceiling(plan.RadiusFactor, 7), "better"
	case p.Budget != nil:
		extent, better = "the weight that it states within the budget", "better"
	case p.Share > 0:
		extent = "the share asked"
	}
	_, err = fmt.Fprintf(c.stdout, "Valid: the plan covers %s, with %s at cost %s. Whether a %s one exists is not checked.\n%s",
		extent, words.Count(len(plan.Sites), "site"), words.Number(plan.Cost, 9), better, onWhichEarth(in.Problem, plan))
	return err
}

// notValid prints a fault in a file, and some further lines.
func notValid(c *console, name string, fault error, more string) error {
	_, err := fmt.Fprintf(c.stdout, "Not valid: %s: %s\n%s", words.Escaped(name), words.Error(fault), more)
	return cmp.Or(err, errNoPlan)
}

// extentOf says what a plan at least cost must cover.
func extentOf(p cover.Problem) string {
	switch {
	case !p.SkipUncoverable:
		return "the network as asked"
	case reachStays(p):
		return "the network as far as the candidates reach without moving"
	}
	return "the network as far as the candidates reach"
}

// load reads the problem. Where neither a flag nor an instance names an Earth, it is the plan's.
func (v *verifyCommand) load(c *console, plan cover.Plan) (files.Input, error) {
	if v.Input.Earth == "" && v.Input.Instance == "" && plan.Earth == cover.WGS84 {
		v.Input.Earth = earthFlag(plan.Earth) // before reading, since it has projected files reprojected
	}
	in, err := v.Input.load(c)
	if p := &in.Problem; err == nil && p.Geographic && p.Earth == "" && plan.Earth == cover.WGS84 {
		p.Earth = plan.Earth
		err = v.Input.named(p.Validate())
	}
	return in, err
}

// onWhichEarth returns a line on where a plan was checked, unless the problem is planar.
func onWhichEarth(p cover.Problem, plan cover.Plan) string {
	earth := earthOf(p)
	if earth == "" {
		return ""
	}
	line := "Ranges are measured on " + words.Earth(earth)
	if plan.Earth != "" && plan.Earth != earth {
		line += ", though the plan was made on " + words.Earth(plan.Earth)
	}
	if plan.Earth != cover.WGS84 {
		// A plan that cannot be measured there has been judged all the same.
		if short, _ := shortfall(p, plan); short != "" {
			line += ". On WGS 84, " + short
		}
	}
	return line + ".\n"
}

func (v *verifyCommand) readPlan() (cover.Plan, error) {
	if v.Plan == "" {
		return cover.Plan{}, nil
	}
	return files.LoadPlan(v.Plan, v.Input.options())
}
