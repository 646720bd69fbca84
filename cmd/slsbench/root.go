package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"

	"github.com/slscover/slscover/lp/covering"
)

// Root is the heuristic that won PACE 2025 (Luo and others, github.com/lxily/PACE2025.DS-HS).
// It reads a hitting set from standard input, searches on one core until it is
// interrupted, and then prints the size of its cover and the columns.

// rootProgram is its name on PATH.
const rootProgram = "pace-root"

// writeHittingSet writes a set cover in PACE's format. It writes nothing unless all
// costs and demands are 1 and there are no groups.
func writeHittingSet(w io.Writer, p covering.Problem) error {
	if len(p.Groups) > 0 || slices.ContainsFunc(p.Costs, func(c float64) bool { return c != 1 }) || slices.ContainsFunc(p.Demands, func(d int) bool { return d != 1 }) {
		return nil
	}
	text := fmt.Appendf(nil, "p hs %d %d\n", p.Matrix.Columns, len(p.Matrix.Rows))
	for _, row := range p.Matrix.Rows {
		for _, j := range row {
			text = append(strconv.AppendInt(text, int64(j)+1, 10), ' ')
		}
		text = append(text, '\n')
	}
	_, err := w.Write(text)
	return err
}

func (s *benchmark) runRoot(ctx context.Context, c benchCase) (outcome, error) {
	if _, err := s.delegate(ctx, c, hittingSetTask); err != nil {
		return outcome{}, err
	}
	text, err := os.ReadFile(s.model() + hittingSetSuffix)
	if err != nil || len(text) == 0 {
		return outcome{Status: declined}, err
	}
	ctx, cancel := context.WithTimeout(ctx, s.TimeLimit)
	defer cancel()
	cmd := exec.CommandContext(ctx, rootProgram)
	cmd.Stdin = bytes.NewReader(text)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = grace
	start := time.Now()
	log, err := cmd.Output()
	var size float64
	if _, unread := fmt.Sscan(string(log), &size); unread != nil {
		return outcome{}, errors.Join(errors.New("its output has no cover"), err)
	}
	return outcome{Status: limited, Objective: &size, Seconds: time.Since(start).Seconds(), peakBytes: peakBytes(cmd.ProcessState)}, nil
}
