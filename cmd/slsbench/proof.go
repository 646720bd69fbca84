package main

import (
	"archive/zip"
	"context"
	"errors"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/fileio"
)

// proofSuffix follows the model's name in that of the proof.
const proofSuffix = ".zip"

// solveNetwork solves a problem, perhaps with a proof, or checks the proof that an earlier task wrote.
func (o order) solveNetwork(ctx context.Context, p cover.Problem) (plan cover.Plan, err error) {
	options := cover.Options{Threads: o.Threads}
	switch o.Task {
	case proveTask:
		err = fileio.ReplaceZip(o.Model+proofSuffix, func(archive *zip.Writer) error {
			options.Proof = archive
			plan, err = cover.Solve(ctx, p, options)
			return err
		})
		return plan, err
	case checkTask:
		archive, err := zip.OpenReader(o.Model + proofSuffix)
		if err != nil {
			return plan, err
		}
		plan, err = cover.VerifyProof(ctx, p, cover.Plan{}, archive)
		return plan, errors.Join(err, archive.Close())
	}
	return cover.Solve(ctx, p, options)
}
