package main

import (
	"archive/zip"
	"compress/flate"
	"context"
	"errors"
	"io"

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
		err = fileio.Replace(o.Model+proofSuffix, func(w io.Writer) error {
			archive := zip.NewWriter(w)
			archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
			options.Proof = archive
			plan, err = cover.Solve(ctx, p, options)
			return errors.Join(err, archive.Close())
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
