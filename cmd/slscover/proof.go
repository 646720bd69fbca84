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
		if !plan.Status.HasPlan() {
			return errNoPlan
		}
		return err
	})
	if errors.Is(unwritten, errNoPlan) {
		return plan, err
	}
	return plan, unwritten
}

// verifyProof checks a plan and the proof at a path. The error is that of reading the proof.
func verifyProof(ctx context.Context, p cover.Problem, plan cover.Plan, path string) (finding, error) {
	file := os.Stdin
	if path != standardStream {
		opened, err := os.Open(path)
		if err != nil {
			return finding{}, err
		}
		defer func() { _ = opened.Close() }() // it is only read
		file = opened
	}
	archive, err := openProof(file)
	if err != nil {
		return finding{}, fmt.Errorf("%s: %w", inputName(path), err)
	}
	proved, fault := cover.VerifyProof(ctx, p, plan, archive)
	return finding{fault, proved}, nil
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
