package main

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/fileio"
	"github.com/slscover/slscover/internal/words"
)

// solveWithProof is cover.Solve that writes a proof to a path, if one is given and there is a plan.
// If only the proof could not be written, it returns the plan beside the error.
func solveWithProof(ctx context.Context, p cover.Problem, options cover.Options, path string) (plan cover.Plan, err error) {
	if path == "" {
		return cover.Solve(ctx, p, options)
	}
	unwritten := fileio.ReplaceZip(path, func(archive *zip.Writer) error {
		options.Proof = archive
		plan, err = cover.Solve(ctx, p, options)
		if !hasPlan(plan) {
			return errNoPlan
		}
		return err
	})
	if errors.Is(unwritten, errNoPlan) {
		return plan, err
	}
	return plan, unwritten
}

// checkProof prints whether a proof shows a plan's bound. The zero plan stands for the proof's own.
func (v *verifyCommand) checkProof(c *console, p cover.Problem, plan cover.Plan) (err error) {
	file := os.Stdin
	if v.Proof != standardStream {
		if file, err = os.Open(v.Proof); err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // it is only read
	}
	archive, err := untilDone(c.ctx, func() (*zip.Reader, error) { return openProof(file) })
	if err != nil {
		return fmt.Errorf("%s: %w", inputName(v.Proof), err)
	}
	proved, fault := cover.VerifyProof(c.ctx, p, plan, archive)
	switch {
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	case errors.Is(fault, errors.ErrUnsupported):
		return v.Input.named(fault)
	case fault != nil:
		return notValid(c, inputName(v.Proof), fault, "A proof holds only for the input and the problem flags that solve was given, --earth among them.\n")
	}
	_, err = io.WriteString(c.stdout, describeProof(p, proved))
	return err
}

// maxPipedProof limits a proof that must be held in memory, since a zip is read from its end.
const maxPipedProof = 256 << 20

func openProof(file *os.File) (*zip.Reader, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	content, size := io.ReaderAt(file), info.Size()
	if !info.Mode().IsRegular() {
		piped, err := fileio.ReadAll(file, maxPipedProof)
		if err != nil {
			return nil, err
		}
		content, size = bytes.NewReader(piped), int64(len(piped))
	}
	archive, err := zip.NewReader(content, size)
	if err != nil {
		return nil, fmt.Errorf("this is not a proof, which is a whole zip archive: %w", err)
	}
	return archive, nil
}

func describeProof(p cover.Problem, proved cover.Plan) string {
	verdict := fmt.Sprintf("no plan costs less than %s (gap %s)", words.Bound(proved.Bound), words.Gap(proved.Cost, proved.Bound))
	switch {
	case proved.Status != cover.Optimal:
	case proved.Bound < proved.Cost:
		verdict = "it is optimal: no plan is cheaper by more than one part in a billion"
	default:
		verdict = "it is optimal: no plan is cheaper"
	}
	how := "All of this is checked in exact arithmetic."
	if p.Geographic {
		how = "The search is checked in exact arithmetic, and ranges on " + words.Earth(earthOf(p)) + " with a margin of 0.4 µm."
	}
	return fmt.Sprintf("Valid: the plan covers %s, with %s at cost %s, and %s.\n%s\n", extentOf(p), words.Count(len(proved.Sites), "site"), words.Number(proved.Cost, 9), verdict, how)
}
