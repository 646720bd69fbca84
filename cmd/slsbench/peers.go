package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

// A peer is another solver.
type peer struct {
	name    string
	program string // to be found on PATH; empty if it is linked in
	kinds   []kind
	// readsModel says that it needs the case exported.
	readsModel bool
	run        func(*benchmark, context.Context, benchCase) (outcome, error)
}

// otherName is that of another build of slscover.
const otherName = "other"

var peers = []peer{
	{otherName, "", []kind{network, matrix, linear, conic}, false, func(s *benchmark, ctx context.Context, c benchCase) (outcome, error) {
		return s.delegateTo(ctx, s.Other, c, solveTask)
	}},
	{"proof", "", []kind{network}, false, func(s *benchmark, ctx context.Context, c benchCase) (outcome, error) {
		return s.delegate(ctx, c, proveTask)
	}},
	{"check", "", []kind{network}, false, func(s *benchmark, ctx context.Context, c benchCase) (outcome, error) {
		return s.delegate(ctx, c, checkTask)
	}},
	{"highs", "highs", []kind{network, matrix, linear}, true, (*benchmark).runHiGHS},
	{"scip", "scip", []kind{network, matrix}, true, (*benchmark).runSCIP},
	{"cbc", "cbc", []kind{network, matrix}, true, (*benchmark).runCBC},
	{"root", rootProgram, []kind{network, matrix}, false, (*benchmark).runRoot},
	{"ecos", "Rscript", []kind{conic}, true, (*benchmark).runECOS},
	{"gonum", "", []kind{linear}, false, func(s *benchmark, ctx context.Context, c benchCase) (outcome, error) {
		return s.delegate(ctx, c, gonumTask)
	}},
}

func (p peer) takes(k kind) bool {
	_, missing := exec.LookPath(p.program)
	return slices.Contains(p.kinds, k) && (p.program == "" || missing == nil)
}

// A logFormat has a pattern for each figure in a peer's output. Its last match counts.
type logFormat struct {
	status, objective, bound, seconds, nodes string
	statuses                                 map[string]string
}

var (
	highsStatuses = map[string]string{"Optimal": optimal, "Time limit reached": limited, "Infeasible": "infeasible", "Unbounded": "unbounded"}
	highsMIPLog   = logFormat{`(?m)^ +Status +(.*)`, `Primal bound +(\S+)`, `Dual bound +(\S+)`, `Timing +(\S+)`, `(?m)^ +Nodes +(\d+)`, highsStatuses}
	highsLPLog    = logFormat{status: `Model status +: (.*)`, objective: `Objective value +: +(\S+)`, seconds: `run time +: +(\S+)`, statuses: highsStatuses}
	scipLog       = logFormat{`SCIP Status +: .*\[(.*)\]`, `Primal Bound +: (\S+)`, `Dual Bound +: (\S+)`, `Solving Time \(sec\) : (\S+)`, `Solving Nodes +: (\d+)`,
		map[string]string{"optimal solution found": optimal, "gap limit reached": optimal, "time limit reached": limited}}
	cbcLog = logFormat{`Result - (.*)`, `Objective value: +(\S+)`, `Lower bound: +(\S+)`, `(?m)^Time \(Wallclock seconds\): +(\S+)`, `Enumerated nodes: +(\d+)`,
		map[string]string{"Optimal solution found": optimal, "Optimal solution found (within gap tolerance)": optimal, "Stopped on time limit": limited}}
)

func (f logFormat) read(log string, o outcome) (outcome, error) {
	last := func(pattern string) string {
		matches := regexp.MustCompile(pattern).FindAllStringSubmatch(log, -1)
		if pattern == "" || matches == nil {
			return ""
		}
		return matches[len(matches)-1][1]
	}
	number := func(pattern string) *float64 {
		if x, err := strconv.ParseFloat(last(pattern), 64); err == nil {
			return finite(x)
		}
		return nil
	}
	o.Status = cmp.Or(f.statuses[last(f.status)], last(f.status))
	if o.Status == "" {
		return o, errors.New("its output has no status")
	}
	o.Objective, o.Bound = number(f.objective), number(f.bound)
	o.Seconds = *cmp.Or(number(f.seconds), new(float64))
	o.Nodes = int(*cmp.Or(number(f.nodes), new(float64)))
	return o, nil
}

func (s *benchmark) runLogged(ctx context.Context, format logFormat, program string, args ...string) (outcome, error) {
	log, o, err := s.execute(ctx, nil, program, args...)
	if o.Status == limited {
		return o, nil
	}
	// A peer may give a verdict and still exit with a warning, as at its time limit.
	if o, unread := format.read(log, o); unread == nil || err == nil {
		return o, unread
	}
	return o, err
}

func (s *benchmark) runHiGHS(ctx context.Context, c benchCase) (outcome, error) {
	format, method := highsMIPLog, "parallel=on\nmip_rel_gap=1e-9\nmip_abs_gap=0"
	if c.Kind == linear {
		format, method = highsLPLog, "solver=simplex"
	}
	path := filepath.Join(s.scratch, "highs.options")
	options := fmt.Sprintf("%s\nthreads=%d\ntime_limit=%g\nlog_file=%s\n", method, s.Threads, s.TimeLimit.Seconds(), filepath.Join(s.scratch, "highs.log"))
	if err := os.WriteFile(path, []byte(options), 0o600); err != nil {
		return outcome{}, err
	}
	return s.runLogged(ctx, format, "highs", "--options_file", path, s.model())
}

// runSCIP gives it one core: its tree search has no parallel form.
func (s *benchmark) runSCIP(ctx context.Context, _ benchCase) (outcome, error) {
	return s.runLogged(ctx, scipLog, "scip", "-c", fmt.Sprint("set limits time ", s.TimeLimit.Seconds()), "-c", "set limits gap 1e-9",
		"-c", fmt.Sprintf("read %q", s.model()), "-c", "optimize", "-c", "quit")
}

func (s *benchmark) runCBC(ctx context.Context, _ benchCase) (outcome, error) {
	// Its default increment would pass over a plan that is better by less than 1e-5.
	return s.runLogged(ctx, cbcLog, "cbc", s.model(), "-ratioGap", "1e-9", "-allowableGap", "0", "-increment", "1e-10",
		"-threads", strconv.Itoa(s.Threads), "-timeMode", "elapsed", "-seconds", fmt.Sprint(s.TimeLimit.Seconds()), "-solve")
}
