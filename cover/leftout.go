package cover

import (
	"context"
	"time"

	"github.com/slscover/slscover/internal/tuning"
)

// leftOut returns the stretches that fewer than Times of some sites reach.
func (s *solver) leftOut(ctx context.Context, sites []placed) ([]Stretch, error) {
	survey, err := s.standingAt(sites).survey(ctx, s.options.Threads)
	if err != nil {
		return nil, err
	}
	return s.diagnoseAmong(ctx, sites, survey.gaps)
}

// describeLeftOut is leftOut for a finished plan, whose audit has found what is short on each edge.
// If ctx ends, it goes on for a moment, and then lists the rest of the stretches undiagnosed.
func (s *solver) describeLeftOut(ctx context.Context, sites []placed, short [][]windSpan) []Stretch {
	const grace = 500 * time.Millisecond
	var gaps []gap
	steps := s.Network.walk()
	for _, at := range steps {
		gaps = appendGaps(gaps, at, short[at.edge])
	}
	linkGaps(gaps, steps)
	lingering, cancel := tuning.Linger(ctx, grace)
	defer cancel()
	stretches, _ := s.diagnoseAmong(lingering, sites, gaps) // the error says only that the time is up
	return stretches
}

// diagnoseAmong is diagnose with only some sites to close the gaps.
func (s *solver) diagnoseAmong(ctx context.Context, sites []placed, gaps []gap) ([]Stretch, error) {
	stretches, err := s.standingAt(sites).diagnose(ctx, gaps, s.options.Threads)
	for k, stretch := range stretches {
		if stretch.Nearest >= 0 {
			stretches[k].Nearest = sites[stretch.Nearest].site
		}
	}
	return stretches, err
}
