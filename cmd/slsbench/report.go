package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"runtime"
	"strconv"

	"github.com/slscover/slscover/internal/words"
)

const (
	ourName = "slscover"
	// agreement is the relative difference up to which two optima are one. Peers
	// print few digits, and work to absolute tolerances near 1e-7.
	agreement = 1e-6
	// coneAgreement is the same between interior-point methods.
	coneAgreement = 1e-4
	// shift, in seconds, keeps times near the clock's grain from ruling a mean.
	shift = 0.01
)

// A report prints each result as it comes, and the means at the end.
type report struct {
	out     io.Writer
	err     error
	tallies map[string]*tally
}

// A tally compares one peer with slscover.
type tally struct {
	cases, limited, failed int
	ours, theirs           float64 // sums of the logarithms of shifted times
}

func newReport(out io.Writer, threads int) *report {
	r := &report{out: out, tallies: map[string]*tally{}}
	r.printf("%s/%s, %s, %d of %d cores\n\n", runtime.GOOS, runtime.GOARCH, runtime.Version(), threads, runtime.NumCPU())
	r.row("case", "solver", "status", "objective", "bound", "nodes", "seconds", "ratio", "MB", "")
	return r
}

func (r *report) printf(format string, args ...any) {
	_, err := fmt.Fprintf(r.out, format, args...)
	r.err = cmp.Or(r.err, err)
}

func (r *report) row(cells ...any) {
	r.printf("%-30s %-9s %-10s %16s %16s %9s %9s %7s %6s %s\n", cells...)
}

func figure(x *float64) string {
	if x == nil {
		return "-"
	}
	return strconv.FormatFloat(*x, 'g', 10, 64)
}

func (r *report) add(c benchCase, solver string, o, ours outcome) {
	ratio := ""
	if solver != ourName {
		if o.Status != failed && disagree(c, o, ours) {
			o.Status = failed
			o.Note = "DISAGREES"
			r.err = cmp.Or(r.err, errDisagree)
		}
		ratio = r.count(solver, o, ours)
	}
	r.row(words.Printable(c.Name, 40), solver, o.Status, figure(o.Objective), figure(o.Bound), strconv.Itoa(o.Nodes),
		strconv.FormatFloat(o.Seconds, 'f', 3, 64), ratio, strconv.FormatInt(o.peakBytes/1e6, 10), words.Printable(o.Note, 80))
}

// disagree reports whether two outcomes cannot both be right.
func disagree(c benchCase, a, b outcome) bool {
	tolerance := agreement
	if c.Kind == conic {
		tolerance = coneAgreement
	}
	below := func(x, y *float64) bool { return x != nil && y != nil && *x < *y-tolerance*max(math.Abs(*y), 1e-2) }
	proved := func(o outcome) bool {
		return o.Status == optimal || o.Status == "infeasible" || o.Status == "unbounded"
	}
	switch {
	case proved(a) && proved(b):
		return a.Status != b.Status || a.Status == optimal && (below(a.Objective, b.Objective) || below(b.Objective, a.Objective))
	case c.Kind == network || c.Kind == matrix:
		return below(a.Objective, b.Bound) || below(b.Objective, a.Bound)
	}
	return false
}

// count adds a peer's outcome to its tally, and returns the ratio of the times.
func (r *report) count(solver string, o, ours outcome) string {
	t := cmp.Or(r.tallies[solver], &tally{})
	r.tallies[solver] = t
	if o.Status == failed {
		t.failed++
		return ""
	}
	if ours.Status == limited {
		return ""
	}
	t.cases++
	t.ours += math.Log(ours.Seconds + shift)
	t.theirs += math.Log(o.Seconds + shift)
	ratio := words.Number(o.Seconds/ours.Seconds, 3)
	if o.Status == limited {
		t.limited++
		return ">" + ratio
	}
	return ratio
}

func (r *report) finish() error {
	for _, p := range peers {
		if t := r.tallies[p.name]; t != nil && t.cases > 0 {
			ours := math.Exp(t.ours/float64(t.cases)) - shift
			theirs := math.Exp(t.theirs/float64(t.cases)) - shift
			r.printf("\n%s: %s s against %s s, a ratio of %s (geometric means of %s, shifted by %g s; %d at the time limit; %d more failed)\n",
				p.name, words.Number(theirs, 3), words.Number(ours, 3), words.Number(theirs/ours, 3), words.Count(t.cases, "case"), shift, t.limited, t.failed)
		}
	}
	return r.err
}
