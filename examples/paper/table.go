package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/slscover/slscover/internal/words"
)

// A table is rows of numbers.
type table struct {
	title  string
	header []string
	rows   [][]float64
}

func (t table) write(out io.Writer) error {
	if len(t.rows) == 0 {
		return nil
	}
	text := t.title + "\n\n" + strings.Join(t.header, "\t") + "\t\n"
	for _, row := range t.rows {
		for _, x := range row {
			text += words.Number(x, 3) + "\t"
		}
		text += "\n"
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	if _, err := fmt.Fprintln(w, text); err != nil {
		return err
	}
	return w.Flush()
}

// means returns the geometric mean of each column, shifted by 1.
func means(rows [][]float64) []float64 {
	mean := make([]float64, len(rows[0]))
	for k := range mean {
		for _, row := range rows {
			mean[k] += math.Log1p(row[k]) / float64(len(rows))
		}
		mean[k] = math.Expm1(mean[k])
	}
	return mean
}

// tabulate writes a table with a row for each size and seed, and one of their means
// by size. It returns the rows by size.
func (s *study) tabulate(out io.Writer, sizes []int, each, mean table, measure func(sites int, seed uint64) ([]float64, error)) (map[int][][]float64, error) {
	mean.header = each.header
	each.header = append([]string{"seed"}, each.header...)
	bySize := map[int][][]float64{}
	for _, sites := range sizes {
		if sites == 0 || len(s.Seeds) == 0 {
			continue
		}
		for _, seed := range s.Seeds {
			row, err := measure(sites, seed)
			if err != nil {
				return nil, fmt.Errorf("%d sites, seed %d: %w", sites, seed, err)
			}
			bySize[sites] = append(bySize[sites], row)
			each.rows = append(each.rows, append([]float64{float64(seed)}, row...))
		}
		mean.rows = append(mean.rows, means(bySize[sites]))
	}
	if err := each.write(out); err != nil {
		return nil, err
	}
	return bySize, mean.write(out)
}
