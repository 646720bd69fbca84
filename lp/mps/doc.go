// Package mps reads and writes linear and mixed-integer programs in the MPS
// format, fixed or free, plain or gzipped.
//
// Where solvers disagree on the format, [Read] follows these rules:
//
//   - The first N row is the objective, unless OBJNAME names another. Other N
//     rows are dropped. The objective's right-hand side is minus its constant.
//   - Only the first set of RHS, of RANGES and of BOUNDS counts. A line without
//     a set's name belongs to the set before it. In the fixed layout, a blank
//     name of a column repeats the last one too.
//   - A word that begins with "$" starts a comment, unless it is a name.
//   - A column between integer markers that BOUNDS does not mention is binary.
//   - A negative UP or UI on a column with no lower bound given makes that −∞.
//   - A bound or right-hand side of magnitude 1e20 or more is infinite.
//   - Coefficients given twice add up.
//   - LAZYCONS and USERCUTS are read as rows.
//
// Quadratic, conic, indicator, SOS and semi-continuous parts are refused by
// name, also where they follow ENDATA. So is any other section there.
//
// A file may hold 256 MiB of text in lines of up to 64 KiB, with 1,000,000 rows
// besides the objective, 2,000,000 columns and 10,000,000 nonzeros.
//
// [Write] states a maximisation in an OBJSENSE section. GLPK 5.0 refuses that
// section, and CBC 2.10 ignores it and minimises. For them, [WriteMinimization]
// writes the objective negated. GLPK also takes the objective's constant with the
// opposite sign, which shifts the value that it reports, but no solution.
package mps
