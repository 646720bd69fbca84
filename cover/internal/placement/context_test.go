package placement

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/geom"
)

// A road is a network that any plan but the empty one covers. It counts the checks of plans.
type road struct {
	edges  []movable.Piece
	checks int
}

func (r *road) Gaps(_ context.Context, plan []movable.Position) ([]movable.Piece, error) {
	if len(plan) == 0 {
		return r.edges, nil
	}
	r.checks++
	return nil, nil
}

func (r *road) Point(at movable.Piece) movable.Piece { return at }

// newRoad returns the layout of a long straight road, and a plan with a site on each edge.
func newRoad(t *testing.T) (*Layout, *road, []movable.Position) {
	var network road
	var plan []movable.Position
	for k := range 2000 {
		edge := geom.Segment{A: geom.Point{float64(k), 0}, B: geom.Point{float64(k + 1), 0}}
		network.edges = append(network.edges, movable.Piece{Edge: edge, Number: k, Span: geom.Span{Hi: 1}, Demand: 1})
		plan = append(plan, movable.Position{Center: edge.At(0.5)})
	}
	site := movable.Site{Center: geom.Point{0, 0}, Radius: 1, Cost: 1, Region: movable.Everywhere{}, Many: true}
	l, err := NewLayout(t.Context(), &movable.Problem{Sites: []movable.Site{site}, Tolerance: 1e-9, Network: &network})
	require.NoError(t, err)
	return l, &network, plan
}

func endedContext(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func TestAnEndedContextLaysOutNoCourse(t *testing.T) {
	l, _, _ := newRoad(t)
	_, err := l.Samples(endedContext(t))
	require.ErrorIs(t, err, context.Canceled)
	require.Nil(t, l.laid)
	samples, err := l.Samples(t.Context())
	require.NoError(t, err)
	require.GreaterOrEqual(t, len(samples), 3*len(l.stretches))
}

func TestAnEndedContextStartsNoPassOverAPlan(t *testing.T) {
	l, network, plan := newRoad(t)
	_, err := l.fullCourse(t.Context())
	require.NoError(t, err)
	ended := endedContext(t)
	for name, use := range map[string]func(*Hunter){
		"Close":   func(h *Hunter) { h.Close(ended, plan) },
		"Without": func(h *Hunter) { h.Without(ended, plan) },
		"Missed":  func(h *Hunter) { h.Missed(ended, plan) },
		"Mend":    func(h *Hunter) { h.Mend(ended, plan) },
		"Settle":  func(h *Hunter) { require.Equal(t, plan, h.Settle(ended, plan)) },
		"Hunt":    func(h *Hunter) { require.Nil(t, h.Hunt(ended, plan, nil, 1e9)) },
	} {
		hunter, ok := l.NewHunter(1).(*Hunter)
		require.True(t, ok)
		use(hunter)
		require.Zero(t, hunter.work, name)
		require.Zero(t, network.checks, name)
	}
}

func TestWorkOnALoadedPlanEndsWithItsContext(t *testing.T) {
	l, _, plan := newRoad(t)
	p := &Polisher{Layout: l}
	require.True(t, p.load(t.Context(), plan))
	loading := p.work
	require.NotEqual(t, int32(none), p.leastMissed(endedContext(t), p.taken()))
	require.Less(t, p.work-loading, loading/100)

	require.True(t, p.load(t.Context(), nil))
	require.False(t, p.fill(endedContext(t), 1))
	require.Empty(t, p.taken())
}
