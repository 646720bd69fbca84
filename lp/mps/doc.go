// Package mps reads and writes linear and mixed-integer programs in the MPS
// format.
package mps
