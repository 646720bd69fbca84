package coverlp

import (
	"github.com/slscover/slscover/internal/slice"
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
	blocks []vec.Block
}

// A matrix is the part of an LP that its copies share. It never changes.
type matrix struct {
	costs   []float64 // padded
	rows    []packedRow
	runs    [][]vec.Run // by column
	entries int
}

func newMatrix(costs []float64, rows []Row, w *Workspace) *matrix {
	m := &matrix{costs: make([]float64, vec.Pad(len(costs))), rows: make([]packedRow, len(rows))}
	copy(m.costs, costs)
	w.blocks, w.ends = w.blocks[:0], w.ends[:0]
	for _, row := range rows {
		w.blocks = appendBlocks(w.blocks, row.Columns)
		w.ends = append(w.ends, len(w.blocks))
		m.entries += len(row.Columns)
	}
	all, start := append([]vec.Block(nil), w.blocks...), 0
	for i, end := range w.ends {
		m.rows[i], start = packedRow{rows[i], all[start:end:end]}, end
	}
	m.runs = w.columnRuns(rows, len(costs))
	return m
}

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

func appendBlocks(blocks []vec.Block, columns []int32) []vec.Block {
	if len(columns) == 0 {
		return blocks
	}
	end := len(blocks)
	blocks = slice.Resize(blocks, end+len(columns))
	// Written without a branch, which would be mispredicted at each new block.
	last, block := int32(-vec.Width), vec.Block(0)
	for _, j := range columns {
		fresh := 0
		if uint32(j^last)-1 >= vec.Width-1 { // another eight columns, or the same column again
			fresh = 1
		}
		end += fresh
		block = block&vec.Block(fresh-1) | vec.Block(j>>3<<8|1<<(j&7))
		blocks[end-1], last = block, j
	}
	return blocks[:end]
}

// An ownedRun is a run with its column.
type ownedRun struct {
	vec.Run
	column int32
}

// columnRuns returns each column as its runs of consecutive rows.
func (w *Workspace) columnRuns(rows []Row, columns int) [][]vec.Run {
	open, counts, closed := make([]vec.Run, columns), make([]int32, columns), w.closed[:0]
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
