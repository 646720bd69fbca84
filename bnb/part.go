package bnb

import (
	"math"
	"slices"
)

// mostHeuristics limits the jobs of each heuristic in a part, since each holds a core.
const mostHeuristics = 4

// A part is the search of one independent instance, as the merged turns have left it.
type part struct {
	*indexed
	model *model // nil if time ran out before it was built
	goal  goal
	bound float64
	guide *guide
	pool  minHeap[*frozen] // open nodes that no job holds, the least bound first
	jobs  []*job
	shares

	rooted   bool // a job has taken the root
	finished bool
}

// newPart finds a first cover of an instance, and prepares its search. The
// starting cover is a rising list in the instance's origin.
func (s *search) newPart(piece *instance, start []int32) *part {
	p := partOf(piece.index(), newGoal(grainOf(piece.costs), s.Gap))
	if columns, ok := p.greedy(s.ctx); ok {
		p.goal.offer(columns, p.cost(columns))
	}
	if start != nil {
		columns := p.lower(start)
		p.goal.offer(columns, p.cost(columns))
	}
	if s.ctx.Err() == nil {
		var place []int32
		p.indexed, place = p.clustered()
		p.goal.columns = pick(place, p.goal.columns)
		p.model = newModel(p.instance, p.goal.cost)
	}
	return p
}

func partOf(in *indexed, g goal) *part {
	p := &part{indexed: in, goal: g}
	p.pool.less = func(a, b *frozen) bool { return a.bound < b.bound }
	return p
}

// restart ends a part's search, and returns a new one whose model suits the best cover.
func (p *part) restart() *part {
	fresh := partOf(p.indexed, p.goal)
	fresh.model, fresh.bound = newModel(p.instance, p.goal.cost), p.bound
	p.finished = true
	p.dismiss()
	return fresh
}

// nextJob prepares a turn for the role that is most behind its share. If no job
// of that role can run and spare is true, it tries the others.
func (p *part) nextJob(s *search, spare bool) *job {
	for _, r := range p.rolesInLine() {
		if j := p.jobFor(s, r); j != nil {
			p.prepare(j, s.Threads)
			return j
		}
		if !spare {
			break
		}
	}
	return nil
}

// jobFor returns a job of the role that has work and is not in a turn, or nil.
func (p *part) jobFor(s *search, r role) *job {
	var ready, idle *job
	count := 0
	for _, j := range p.jobs {
		if j.role != r {
			continue
		}
		switch count++; {
		case j.busy:
		case j.idle:
			idle = j
		case ready == nil || j.turn < ready.turn:
			ready = j
		}
	}
	switch {
	case ready != nil:
		return ready
	case r == relaxing && count > 0, r != branching && count >= min(s.Threads, mostHeuristics), r == branching && p.rooted && p.pool.Len() == 0:
		return nil
	case idle == nil:
		idle = p.newJob(s, r)
	}
	if r == branching {
		if p.rooted {
			idle.task = p.pool.pop()
			idle.floor = idle.task.bound
		}
		p.rooted, idle.idle = true, false
	}
	return idle
}

// prepare tells a job what the part knows, and sets the length of its turn.
func (p *part) prepare(j *job, threads int) {
	const shortestTurn, longestTurn = millisecond, 10 * millisecond
	if p.goal.cost < j.goal.cost {
		j.goal = p.goal
	}
	j.guide, j.busy, j.nodes, j.began, j.turn = p.guide, true, 0, j.space.Work, p.spent
	j.allowed = min(max(p.spent/50, shortestTurn), longestTurn)
	j.until = j.began + j.allowed
	j.hungry, j.backlog = threads > 1 && p.pool.Len() < threads, p.pool.Len()
	p.charge(j.role, j.allowed)
}

// merge takes in what a job's turn has found.
func (p *part) merge(j *job) {
	j.busy = false
	if p.finished {
		p.dismiss()
		return
	}
	p.charge(j.role, j.space.Work-j.began-j.allowed)
	if p.goal.offer(j.goal.columns, j.goal.cost) {
		p.credit(j.role)
	}
	if g := j.guide; g != nil && (p.guide == nil || g.rank > p.guide.rank || g.rank == p.guide.rank && g.bound > p.guide.bound) {
		p.guide = g
	}
	for _, f := range j.donated {
		p.pool.push(f)
	}
	if j.donated = nil; j.role == branching {
		j.floor = j.tree.floor()
	}
	p.updateBound()
}

// updateBound recomputes the bound, and ends the search if nothing is left.
func (p *part) updateBound() {
	if p.pool.Len() > 0 && p.pool.items[0].bound > p.goal.limit {
		p.pool.items = nil
	}
	open := 0.0
	if p.rooted {
		open = math.Inf(1)
	}
	if p.pool.Len() > 0 {
		open = p.pool.items[0].bound
	}
	for _, j := range p.jobs {
		if j.role == branching {
			open = min(open, j.floor)
		}
	}
	if p.guide != nil {
		open = max(open, p.guide.bound)
	}
	p.open, p.bound = open, max(p.bound, p.goal.proved(open))
	if p.finished = open > p.goal.limit || math.IsInf(open, 1); p.finished {
		p.dismiss()
	}
}

// dismiss ends the jobs that are not in a turn.
func (p *part) dismiss() {
	p.jobs = slices.DeleteFunc(p.jobs, func(j *job) bool {
		if !j.busy {
			j.stop()
		}
		return !j.busy
	})
	p.pool.items, p.guide = nil, nil
}
