package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/slscover/slscover/socp"
	"github.com/slscover/slscover/socp/cbf"
)

// ecosScript solves the file of writeForECOS with R's package ECOSolveR.
const ecosScript = `suppressMessages({library(ECOSolveR); library(Matrix)})
v <- lapply(strsplit(readLines(commandArgs(TRUE)[1]), " "), as.numeric)
if (v[[1]][1] > 0) { cat("status declined\n"); quit() }
M <- sparseMatrix(i = v[[5]], j = v[[6]], x = v[[7]], dims = c(length(v[[4]]), length(v[[2]])))
e <- seq_along(v[[4]]) <= v[[3]][1]
q <- as.integer(v[[3]][-(1:2)])
r <- ECOS_csolve(v[[2]], -M[!e, , drop = FALSE], v[[4]][!e], list(l = as.integer(v[[3]][2]), q = if (length(q)) q, e = 0L),
	if (any(e)) -M[e, , drop = FALSE], v[[4]][e])
cat(sprintf("status %s\nobjective %.17g\nseconds %g\n", r$infostring, v[[1]][2] * r$summary[["pcost"]] + v[[1]][3], r$timing[["runtime"]]))`

var ecosLog = logFormat{
	status: `status (.*)`, objective: `objective (\S+)`, seconds: `seconds (\S+)`,
	statuses: map[string]string{"Optimal solution found": optimal, "Close to optimal solution found": "inaccurate"},
}

func (s *benchmark) runECOS(ctx context.Context, _ benchCase) (outcome, error) {
	return s.runLogged(ctx, ecosLog, "Rscript", "-e", strings.NewReplacer("\n\t", " ", "\n", "; ").Replace(ecosScript), s.model())
}

// writeForECOS writes seven lines of numbers: the count of integer variables with
// the objective's sense and constant; the costs; the sizes of the cones; the rows'
// constants; and the row, column and value of each entry, counted from 1.
func writeForECOS(w io.Writer, m cbf.Model) error {
	sizes := []float64{0, 0}
	var constants, rows, columns, values []float64
	for k, cone := range []socp.Cone{socp.Zero, socp.NonNegative, socp.SecondOrder} {
		for _, c := range m.Problem.Constraints {
			if c.Cone != cone {
				continue
			}
			if cone == socp.SecondOrder {
				sizes = append(sizes, float64(len(c.Rows)))
			} else {
				sizes[k] += float64(len(c.Rows))
			}
			for _, row := range c.Rows {
				constants = append(constants, row.Constant)
				values = append(values, row.Value...)
				for _, j := range row.Index {
					rows = append(rows, float64(len(constants)))
					columns = append(columns, float64(j+1))
				}
			}
		}
	}
	head := []float64{float64(len(m.Integer)), m.Objective(1) - m.Objective(0), m.Constant}
	for _, line := range [][]float64{head, m.Problem.Cost, sizes, constants, rows, columns, values} {
		if _, err := fmt.Fprintln(w, strings.Trim(fmt.Sprint(line), "[]")); err != nil {
			return err
		}
	}
	return nil
}
