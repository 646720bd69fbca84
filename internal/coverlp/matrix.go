package coverlp

import (
	"slices"

	"github.com/slscover/slscover/internal/vec"
)

// BlockWidth is the number of neighbouring columns that the simplex reads at a time.
const BlockWidth = vec.Width

// A Row asks that the sum of x over Columns be at least Limit, or at most Limit.
type Row struct {
	// Columns are in rising order. One that is listed twice has coefficient 2.
	Columns []int32
	Limit   int32
	AtMost  bool
	// Total marks the one row of a partial LP that sums its losses. It has no other field set.
	Total bool
	// Weight, if above 0, makes a row of the first kind soft: it may fall short, at this
	// loss for each unit.
	Weight float64
}

// sign is the factor that turns the row into one of the kind "at least".
func (r *Row) sign() float64 {
	if r.AtMost {
		return -1
	}
	return 1
}

// A packedRow is a row in the form that the vector kernels read.
type packedRow struct {
	Row
	packed vec.Row
}

// A matrix is the part of an LP that its copies share. It never changes.
type matrix struct {
	costs   []float64 // padded
	rows    []packedRow
	limits  []float64   // by row, times its sign
	runs    [][]vec.Run // by column
	entries int
	// blocksPerRow is the mean, for counting work.
	blocksPerRow int

	total           int32     // the total row, or none
	weights, losses []float64 // by row and by column, if there is one
}

func newMatrix(costs, losses []float64, rows []Row, w *Workspace) *matrix {
	m := &matrix{costs: make([]float64, vec.Pad(len(costs))), rows: make([]packedRow, len(rows)), limits: make([]float64, 0, len(rows))}
	copy(m.costs, costs)
	w.blocks, w.ends = w.blocks[:0], w.ends[:0]
	for _, row := range rows {
		w.blocks = vec.AppendBlocks(w.blocks, row.Columns)
		w.ends = append(w.ends, len(w.blocks))
		m.entries += len(row.Columns)
		m.limits = append(m.limits, row.sign()*float64(row.Limit))
	}
	all := append([]vec.Block(nil), w.blocks...)
	start := 0
	for i, end := range w.ends {
		m.rows[i] = packedRow{rows[i], vec.Row{Blocks: all[start:end:end], Sign: float32(rows[i].sign())}}
		start = end
	}
	m.runs = w.columnRuns(rows, len(costs))
	m.blocksPerRow = len(all) / max(1, len(rows))
	m.total = int32(slices.IndexFunc(rows, func(row Row) bool { return row.Total }))
	if m.isPartial() {
		m.weights, m.losses = make([]float64, len(rows)), make([]float64, len(costs))
		for i, row := range rows {
			m.weights[i] = row.Weight
		}
		copy(m.losses, losses)
	}
	if m.entries > hugeMatrix { // it will not be rebuilt often
		w.blocks, w.closed = nil, nil
	}
	return m
}

// hugeMatrix is the number of entries from which the scratch memory of a build is not kept.
const hugeMatrix = 1 << 21

// columnSizes returns the number of entries in each column.
func (m *matrix) columnSizes() []int {
	sizes := make([]int, len(m.runs))
	for j, runs := range m.runs {
		for _, run := range runs {
			sizes[j] += int(max(run.Hi-run.Lo, run.Lo-run.Hi))
		}
	}
	return sizes
}

// An ownedRun is a run with its column.
type ownedRun struct {
	vec.Run
	column int32
}

// columnRuns returns each column as its runs of consecutive rows.
func (w *Workspace) columnRuns(rows []Row, columns int) [][]vec.Run {
	open := make([]vec.Run, columns)
	counts := make([]int32, columns)
	closed := w.closed[:0]
	for i, row := range rows {
		i := int32(i)
		for _, j := range row.Columns {
			run := &open[j]
			switch {
			case row.AtMost:
				closed = append(closed, ownedRun{vec.Run{Lo: i + 1, Hi: i}, j})
			case run.Hi == i:
				run.Hi++
			default:
				if run.Hi > 0 {
					closed = append(closed, ownedRun{*run, j})
				}
				*run = vec.Run{Lo: i, Hi: i + 1}
			}
		}
	}
	for j, run := range open {
		if run.Hi > 0 {
			closed = append(closed, ownedRun{run, int32(j)})
		}
	}
	for _, run := range closed {
		counts[run.column]++
	}
	all, runs := make([]vec.Run, len(closed)), make([][]vec.Run, columns)
	for j, count := range counts {
		runs[j], all = all[:0:count], all[count:]
	}
	for _, run := range closed {
		runs[run.column] = append(runs[run.column], run.Run)
	}
	w.closed = closed
	return runs
}
