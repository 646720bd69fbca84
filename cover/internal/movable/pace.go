package movable

import (
	"context"
	"math"
	"time"
)

const (
	// widestGap is the gap to which a round is solved while the bound is far off.
	widestGap = 0.2
	// nearGap is that below which a cheap proof goes all the way.
	nearGap = 0.025
	// narrowestGap is the gap below which a round is solved as exactly as the caller asks.
	narrowestGap = 0.002
	// A brief round has briefNodes nodes, and one more for each briefShare so far.
	briefNodes, briefShare = 20, 50
	// cheapProof is the number of nodes up to which a proof is not worth putting off.
	cheapProof = 400
	// firstAudit is the work of the brief rounds before the first audit: some ten seconds.
	firstAudit = 1e9
)

// A kind says how far a round's search goes.
type kind int

const (
	// A brief round looks for a solution that is cheaper than the best plan.
	brief kind = iota
	// A proof follows one that found none. It goes to half the gap that is left. So either
	// its solution is cheaper, and brings new rows or a new plan, or the gap halves.
	proof
	// An audit raises the bound while brief rounds still succeed, which on a large
	// problem they may do for ever. It has about as many nodes as all before it.
	audit
)

// A pace chooses the kind of each round. Work is in units of about 10 ns.
type pace struct {
	kind     kind
	failures int  // of brief rounds, in a row
	dear     bool // the last proof was not cheap
	direct   bool // a proof goes to the caller's gap, since that is near and proofs are cheap
	stuck    bool // every round must
	// latest is the work of the last round, spent that of all, and audited that before the last audit.
	latest, spent, audited int64
	lateFrom               time.Time // a third of the way to the deadline, if there is one: audits then take over
}

func newPace(ctx context.Context) pace {
	var p pace
	if deadline, ok := ctx.Deadline(); ok {
		p.lateFrom = time.Now().Add(time.Until(deadline) / 3)
	}
	return p
}

// options returns the limits of the next round, given the state of the search.
func (p *pace) options(state Result, wanted float64) Options {
	late := !p.lateFrom.IsZero() && time.Now().After(p.lateFrom)
	if p.kind == brief && (late || p.spent > max(2*p.audited, firstAudit)) {
		p.kind, p.audited = audit, p.spent
	}
	gap := min((1-state.Bound/state.Cost)/2, widestGap)
	p.direct = gap < nearGap && !p.dear
	if gap < max(narrowestGap, wanted) || p.stuck || p.kind == proof && p.direct {
		gap = wanted
	}
	switch {
	case p.kind == brief:
		return Options{Gap: gap, MaxNodes: briefNodes + state.Nodes/briefShare}
	case p.kind == proof:
		return Options{Gap: gap}
	case late:
		return Options{Gap: wanted / 4} // the plan costs more than the relaxation's solution
	}
	return Options{Gap: wanted / 4, MaxNodes: briefNodes + state.Nodes}
}

// note takes in a round, and whether its solution was cheaper than the best plan.
func (p *pace) note(relaxed Result, cheaper bool) {
	// The simplex's work on a brief round grows with the matrix, and with the plan up to a point.
	const perEntry, widest, ofAudit = 3, 200, 8
	p.latest = int64(perEntry * float64(relaxed.Entries) * math.Min(float64(len(relaxed.Plan)), widest))
	p.spent += p.latest
	if p.kind == audit {
		p.latest *= ofAudit
	}
	if p.kind == proof {
		p.dear = relaxed.Nodes > cheapProof
	}
	if p.kind == brief {
		if cheaper {
			p.failures = 0
		} else {
			p.failures++
		}
	}

	if !cheaper || p.direct && p.failures >= 2 {
		p.kind = proof
	} else {
		p.kind = brief
	}
}
