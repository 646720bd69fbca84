package bnb

import (
	"cmp"
	"math"
	"slices"
)

// A role is a kind of job.
type role uint8

const (
	branching role = iota // the tree
	refilling             // solving holes in a cover again
	weighting             // row-weighting local search
	relaxing              // the Lagrangian bound, while the root's LP takes long
	roles
)

// shares divides a part's work among the roles.
type shares struct {
	spent    int64
	open     float64        // the least bound of the open nodes
	used     [roles]float64 // each role's work over its weight
	improved [roles]int64   // what had been spent when the role last found a better cover
}

func (p *part) charge(r role, work int64) {
	p.spent += work
	p.used[r] += float64(work) / max(p.weight(r), 0.01)
}

func (p *part) credit(r role) { p.improved[r] = p.spent }

// weight returns a role's claim on the work.
func (p *part) weight(r role) float64 {
	const slowRoot = 300 * millisecond
	const hugeRows, hugeEntries = 20_000, 8_000_000
	// The LP of a huge model would only take time and memory from the heuristics, so
	// it waits. Its work grows with the square of its kernel, and so of a cover's size.
	const leastDelay = 3000 // for each entry
	size := len(p.goal.columns)
	huge, delay := len(p.rows) > hugeRows && p.model.entries > hugeEntries, float64(p.model.entries)*max(leastDelay, float64(size)*float64(size))
	switch {
	case r == branching && huge && p.goal.found() && float64(p.spent) < delay:
		return 0
	case r == branching:
		return 1
	case r == relaxing && (huge || p.spent > slowRoot) && (p.guide == nil || p.guide.rank < fromLP):
		if p.guide == nil {
			return 2
		}
		return 2 / float64(1+p.guide.rank*p.guide.rank) // its bound rises ever more slowly
	case r == relaxing || !p.goal.found() || p.guide == nil:
		return 0
	}
	return p.heuristicWeight(r)
}

// heuristicWeight is higher for a heuristic that found a cover lately, and where
// the tree has closed little of its gap.
func (p *part) heuristicWeight(r role) float64 {
	const headStart, least = 20 * millisecond, 0.03
	recent := float64(p.improved[r]+headStart) / float64(p.spent+headStart)
	left := min(1, (p.goal.limit-p.open)/(p.goal.limit-p.guide.bound))
	if !(left > 0) {
		left = 0
	}
	weight := least + recent*recent + math.Pow(left, 4)/2
	if r == weighting && p.goal.grain == 0 {
		weight *= least // it is rarely the better heuristic without ties
	}
	return weight
}

// rolesInLine returns the roles that have a claim, the most behind first.
func (p *part) rolesInLine() []role {
	var line []role
	for r := range roles {
		if p.weight(r) > 0 {
			line = append(line, r)
		}
	}
	slices.SortStableFunc(line, func(a, b role) int { return cmp.Compare(p.used[a], p.used[b]) })
	for r := range roles {
		if !slices.Contains(line, r) {
			p.used[r] = p.used[line[0]] // it saves nothing up
		}
	}
	return line
}
