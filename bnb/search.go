package bnb

import (
	"context"
	"math"
	"slices"
	"time"
)

// A search shares the threads among the jobs of all parts.
//
// Jobs take turns of a set amount of work. What a turn finds is merged in the
// order in which the turns began, and a new turn begins only after a merge. So
// what each job knows, and with it the result, does not depend on the clock.
// More turns are under way than there are threads, so that none waits.
type search struct {
	Options
	ctx     context.Context
	solveLP lpSolver
	settled float64 // the cost of the columns that presolve chose
	parts   []*part
	active  []*part // the unfinished parts, the next in line first
	running []*job  // in the order in which their turns began
	nodes   int

	begun, reported time.Time
}

func (s *search) run() {
	s.active = slices.DeleteFunc(slices.Clone(s.parts), func(p *part) bool { return p.model == nil })
	window := s.Threads + s.Threads/2
	turns := make(chan *job, window)
	defer close(turns)
	for range s.Threads {
		if s.Threads > 1 {
			go func() {
				for j := range turns {
					j.takeTurn()
				}
			}()
		}
	}
	for merges := 0; ; merges++ {
		// Adding up the parts after every turn would be quadratic in their number.
		if merges%(len(s.parts)/64+1) == 0 && s.isOver() {
			break
		}
		for len(s.running) < window && s.ctx.Err() == nil {
			j := s.nextJob()
			if j == nil {
				break
			}
			if s.running = append(s.running, j); s.Threads > 1 {
				turns <- j
			} else {
				j.takeTurn()
			}
		}
		if len(s.running) == 0 {
			break
		}
		s.mergeOldest()
	}
	for len(s.running) > 0 {
		s.mergeOldest()
	}
	for _, p := range s.parts {
		p.dismiss()
	}
}

// nextJob returns a job that is due. If a thread would be idle, any job will do.
func (s *search) nextJob() *job {
	for _, spare := range []bool{false, true} {
		for range s.active {
			p := s.active[0]
			if s.active = s.active[1:]; p.finished {
				continue
			}
			s.active = append(s.active, p)
			if j := p.nextJob(s, spare); j != nil {
				return j
			}
		}
		if len(s.running) >= s.Threads {
			break
		}
	}
	return nil
}

func (s *search) mergeOldest() {
	j := s.running[0]
	s.running = s.running[1:]
	<-j.done
	if j.role == branching {
		s.nodes += j.nodes
	}
	p := j.part
	if p.merge(j); !p.finished && !p.model.suits(p.goal.cost) {
		fresh := p.restart()
		s.parts[slices.Index(s.parts, p)], s.active = fresh, append(s.active, fresh)
	}
}

// standing returns the cost of the best cover, or +Inf, and the proved bound.
func (s *search) standing() (cost, bound float64) {
	cost, bound = s.settled, s.settled
	for _, p := range s.parts {
		cost, bound = cost+p.goal.cost, bound+p.bound
	}
	return cost, bound
}

// isOver reports whether a limit is met or some part has no cover. It also
// reports progress.
func (s *search) isOver() bool {
	cost, bound := s.standing()
	s.report("search", cost, bound)
	return math.IsInf(bound, 1) || bound >= cost*(1-s.Gap) || s.MaxNodes > 0 && s.nodes >= s.MaxNodes
}

func (s *search) report(phase string, cost, bound float64) {
	const interval = 100 * time.Millisecond
	if s.Progress != nil && time.Since(s.reported) >= interval {
		s.Progress(Progress{phase, cost, bound, s.nodes, time.Since(s.begun)})
		if phase == "search" {
			s.reported = time.Now()
		}
	}
}
