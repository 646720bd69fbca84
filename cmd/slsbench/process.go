package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// The statuses that all solvers are brought to. Others are passed on as they come.
const (
	optimal  = "optimal"
	limited  = "limit"    // time ran out
	failed   = "failed"   // with an error, or a crash
	declined = "declined" // the peer cannot take the case
)

// An outcome is one solver's result on one case.
type outcome struct {
	Status           string
	Objective, Bound *float64 `json:",omitempty"`
	Seconds          float64  // without reading the files
	Nodes            int
	Note             string
	peakBytes        int64 // 0 if unknown
}

// orderVariable names the environment variable that makes the command a worker.
const orderVariable = "SLSBENCH_ORDER"

// An order is what a worker process is to do.
type order struct {
	benchCase
	Task      task
	TimeLimit time.Duration
	Threads   int
	Model     string // the file for the peers
}

func (s *benchmark) model() string { return filepath.Join(s.scratch, "model.mps") }

// delegate has a copy of this program do a task. The parent stays small, since a
// child's peak memory includes what its parent held.
func (s *benchmark) delegate(ctx context.Context, c benchCase, t task) (outcome, error) {
	self, err := os.Executable()
	if err != nil {
		return outcome{}, err
	}
	return s.delegateTo(ctx, self, c, t)
}

// delegateTo has some build of this program do a task. Released ones read the order
// too, so its fields keep their meaning.
func (s *benchmark) delegateTo(ctx context.Context, program string, c benchCase, t task) (outcome, error) {
	text, err := json.Marshal(order{c, t, s.TimeLimit, s.Threads, s.model()})
	if err != nil {
		return outcome{}, err
	}
	log, o, err := s.execute(ctx, []string{orderVariable + "=" + string(text)}, program)
	if err != nil || o.Status == limited {
		return o, err
	}
	return o, json.Unmarshal([]byte(log), &o)
}

// grace is how long a program may take to end after its time limit.
const grace = 30 * time.Second

// execute runs a program, and returns its output and peak memory. One that runs
// far past the time limit is killed, and gets the status limited.
func (s *benchmark) execute(ctx context.Context, env []string, program string, args ...string) (string, outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, s.TimeLimit+s.TimeLimit/4+grace)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err := cmd.Run()
	o := outcome{peakBytes: peakBytes(cmd.ProcessState)}
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		o.Status = limited
		o.Seconds = s.TimeLimit.Seconds()
		err = nil
	case err != nil:
		firstLine, _, _ := strings.Cut(stderr.String(), "\n")
		err = fmt.Errorf("%w: %s", err, firstLine)
	}
	return stdout.String(), o, err
}
