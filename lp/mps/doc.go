// Package mps reads and writes linear and mixed-integer programs in the MPS
// format, fixed or free, plain or gzipped.
//
// Where solvers disagree on the format, [Read] follows these rules:
//
//   - The first N row is the objective, unless OBJNAME names another. Other N
//     rows are dropped. The objective's right-hand side is minus its constant.
//   - Only the first named set of RHS, of RANGES and of BOUNDS counts.
//   - A column between integer markers that BOUNDS does not mention is binary.
//   - A negative UP or UI on a column with no lower bound given makes that −∞.
//   - A bound or right-hand side of magnitude 1e20 or more is infinite.
//   - Coefficients given twice add up.
//   - LAZYCONS and USERCUTS are read as rows.
//
// Quadratic, conic, indicator, SOS and semi-continuous parts are refused by
// name. A file may hold 256 MiB of text, in lines of up to 64 KiB.
package mps
