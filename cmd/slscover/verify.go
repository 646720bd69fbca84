package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/cover/report"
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
	if err := v.checkStandardInput(); err != nil {
		return err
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
			// Nothing has been measured, so the verdict is given no problem whose Earth it would name.
			return v.printPlanVerdict(c, cover.Problem{}, plan, err)
		}
	}
	if v.Proof != "" {
		return v.checkProof(c, in.Problem, plan)
	}
	checked, err := verifyPlan(c.ctx, in.Problem, plan)
	if err != nil {
		return err
	}
	return v.printPlanVerdict(c, in.Problem, plan, checked.fault)
}

// checkStandardInput refuses to read it twice. The problem's files count as one, since they may be one.
func (v *verifyCommand) checkStandardInput() error {
	plan, problem := v.Plan == standardStream, slices.Contains(v.Input.paths(), standardStream)
	var both string
	switch {
	case plan && problem:
		both = "the plan and the problem"
	case v.Proof == standardStream && (plan || problem):
		both = "the proof and another file"
	default:
		return nil
	}
	return fmt.Errorf("standard input cannot hold both %s", both)
}

// readPlan returns the zero plan without --plan.
func (v *verifyCommand) readPlan() (cover.Plan, error) {
	if v.Plan == "" {
		return cover.Plan{}, nil
	}
	return files.LoadPlan(v.Plan, v.Input.options())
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

// A finding is the result of a check that ran to its end.
type finding struct {
	fault  error      // nil if what was checked is valid
	proved cover.Plan // what a valid proof shows
}

// verifyPlan checks a plan alone. The error is that of an interrupt.
func verifyPlan(ctx context.Context, p cover.Problem, plan cover.Plan) (finding, error) {
	found, _ := untilDone(ctx, func() (finding, error) { return finding{fault: cover.Verify(p, plan)}, nil })
	return found, ctx.Err()
}

// checkProof prints whether a proof shows a plan's bound. The zero plan stands for the proof's own.
func (v *verifyCommand) checkProof(c *console, p cover.Problem, plan cover.Plan) error {
	found, err := untilDone(c.ctx, func() (finding, error) { return verifyProof(c.ctx, p, plan, v.Proof) })
	if interrupt := c.ctx.Err(); interrupt != nil {
		return interrupt
	}
	if v.Plan != "" && (err != nil || found.fault != nil) {
		// Either file may be to blame. If the plan is not valid in itself, that is what we report.
		alone, interrupt := verifyPlan(c.ctx, p, plan)
		if interrupt != nil {
			return interrupt
		}
		if alone.fault != nil {
			return v.printPlanVerdict(c, p, plan, alone.fault)
		}
	}
	switch {
	case err != nil:
		return err
	case errors.Is(found.fault, errors.ErrUnsupported):
		return v.Input.named(found.fault)
	}
	err = report.ProofVerdict(c.stdout, p, found.proved, found.fault, report.Options{Title: inputName(v.Proof), NameFlags: true})
	return afterVerdict(found.fault, err)
}

func (v *verifyCommand) printPlanVerdict(c *console, p cover.Problem, plan cover.Plan, fault error) error {
	err := report.Verdict(c.stdout, p, plan, fault, report.Options{Title: inputName(v.Plan), NameFlags: true})
	return afterVerdict(fault, err)
}

// afterVerdict returns what the command ends with, given the fault that it found and the error of printing that.
func afterVerdict(fault, unprinted error) error {
	if unprinted == nil && fault != nil {
		return errNoPlan
	}
	return unprinted
}
