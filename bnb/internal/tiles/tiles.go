// Package tiles proves a bound from the locality of a large set cover, by Lagrangian
// decomposition (Guignard and Kim, 1987).
//
// The rows are divided among tiles, and each column's cost among the tiles that it
// meets. A cover of the whole is a cover of each tile, so whatever the split,
//
//	optimum ≥ Σ over tiles of any bound on the tile's own optimum.
//
// A tree must branch on all regions at once, so that its size is the product of
// theirs. The tiles' trees only add up. What is lost is the agreement along the
// borders, and a good split of the costs wins back much of that.
//
// The method works in stages. Each cuts new tiles where the LP's solution is thin,
// tunes the split with a local search standing in for the tiles' optima, and then
// proves each tile by a search of its own. The tiles grow for as long as those end.
package tiles

import (
	"math"

	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/turn"
)

const (
	// leastCover is the fewest columns in a cover that is worth cutting into tiles.
	leastCover = 32
	// leastRank is that of duals which are good enough to split the costs by.
	leastRank = 2
	// A tile of the first stage has firstSize rows with a dual, and at least leastSize
	// columns of the cover.
	firstSize, leastSize = 80, 3
	// coarser and finer scale the number of tiles after a stage that was easy, and
	// after one that ran out of work.
	coarser, finer = 0.7, 1.15
	// tuningShare is the work of a stage's tuning, as a share of all the work on the
	// component so far.
	tuningShare = 0.15
)

// Method returns the method.
func Method() job.Method { return &method{} }

type method struct {
	hands []*hand
	stage *stage // under way, or nil
	count int    // of the next stage's tiles, or 0 before the first
	// hardness is, by row, the logarithm of the work of its last tile over the size of that.
	hardness []float64
	proved   int // the stages whose tiles were searched
}

// A hand is a job with its task: to prove a tile, or else to prepare the stage.
type hand struct {
	*job.Job
	stage *stage
	tile  *tile
	// Of a proof, until they are merged.
	cost, bound float64
	work        int64
	// futile says that the proof can no longer help.
	futile bool
}

// Share is high for as long as the tiles give the bound, or have yet to be tried in earnest.
func (m *method) Share(s *job.State) float64 {
	// A stage takes many passes over the matrix, which at first are better spent on covers.
	// A huge one's tiles also take several times its memory.
	const slowTree = 300 * turn.Millisecond
	perEntry := int64(3000)
	if s.IsHuge() {
		perEntry = 20_000
	}
	if s.Solve == nil || len(s.Incumbent.Columns) < leastCover || s.Duals == nil || s.Duals.Rank < leastRank || s.Spent < max(slowTree, perEntry*int64(s.Model.Entries)) {
		return 0
	}
	if !s.IsFarFrom(s.Duals.Bound) {
		return 0
	}
	const onTrial, behind, ahead, trialStages = 0.7, 0.2, 1.5, 2
	if m.proved < trialStages {
		return onTrial
	}
	return behind + (ahead-behind)*s.Lead()
}

func (m *method) Next(s *job.State) *job.Job {
	next, idle := job.Waiting(m.hands)
	hasTask := m.stage == nil || m.stage.prepared && m.stage.begun < len(m.stage.tiles)
	if hasTask && idle == nil && len(m.hands) < job.Window(s.Threads) {
		idle = &hand{}
		idle.Job = s.Hire(idle.run)
		m.hands = append(m.hands, idle)
	}
	if hasTask && idle != nil {
		m.assign(s, idle)
		next = idle
	}
	if next == nil {
		return nil
	}
	return next.Job
}

func (m *method) assign(s *job.State, h *hand) {
	h.tile = nil
	h.Idle = false
	if m.stage != nil {
		h.tile = m.stage.tiles[m.stage.begun]
		h.cost = h.tile.cost
		h.futile = !m.stage.promises(s)
		m.stage.begun++
	} else {
		if m.count == 0 {
			m.count = min(int(float64(len(above(s.Duals.Rows)))/firstSize), len(s.Incumbent.Columns)/leastSize)
		}
		m.stage = &stage{order: order{max(2, m.count), m.hardness, int64(tuningShare * float64(s.Spent)), s.Spent, s.Solve}}
	}
	h.stage = m.stage
}

func (h *hand) run(*job.Job) {
	for {
		if h.tile == nil {
			h.stage.tiles = prepare(h.Job, h.stage.order)
		} else {
			h.prove()
		}
		h.Idle = true
		if !h.Pause() {
			return
		}
	}
}

// prove searches the hand's tile.
func (h *hand) prove() {
	t := h.tile
	h.bound, h.work = 0, 0
	h.stage.solve(h.Ctx, t.AsOrigin(), t.cover, t.gap, func(work int64, cost, bound float64) bool {
		h.Space.Work += work
		h.work += work
		h.cost = cost
		h.bound = max(h.bound, bound)
		return h.work < t.budget && h.Proceed() && !h.futile
	})
}

func (m *method) Merge(s *job.State, j *job.Job) {
	h := job.Find(m.hands, j)
	st := h.stage
	if h.tile != nil {
		h.tile.cost = min(h.tile.cost, h.cost)
		h.tile.bound = h.bound
		h.tile.work = h.work
		h.futile = !st.promises(s)
		if bound := st.bound(); bound > s.Open {
			s.Open, s.Overtaken = bound, s.Spent
		}
	}
	if !h.Idle {
		return
	}
	h.stage = nil
	if h.tile != nil {
		h.tile.Instance = nil
		h.tile = nil
		st.abandoned = st.abandoned || h.futile && st.bound() < s.Open
		st.ended++
	} else {
		st.prepared = true
		if !st.aim(s) {
			st.tiles = nil
		}
	}
	if st.ended == len(st.tiles) {
		m.review(s, st)
	}
}

// review ends a stage, and chooses the next one's tiles by the work that its own took.
func (m *method) review(s *job.State, st *stage) {
	const manyTiles = 8               // among fewer, one tile less makes the others far harder
	const unit = turn.Millisecond / 2 // less than any search takes
	m.stage = nil
	m.count = min(int(coarser*float64(st.count)+0.5), st.count-1)
	if st.tiles == nil {
		return
	}
	m.proved++
	hardness := make([]float64, len(s.Model.Rows))
	unfinished := 0
	for _, t := range st.tiles {
		work := float64(t.work)
		if t.work >= t.budget {
			work *= 4
			unfinished++
		}
		for _, i := range t.rows {
			hardness[i] = math.Log(2+work/unit) / float64(max(1, t.size))
		}
	}
	if !st.abandoned {
		m.hardness = hardness
	}
	if 4*unfinished > st.count || unfinished > 0 && st.count > manyTiles {
		m.count = min(int(math.Ceil(finer*float64(st.count))), len(s.Incumbent.Columns)/2)
	} else if unfinished > 0 || st.abandoned && st.count <= manyTiles {
		m.count = st.count
	}
}
