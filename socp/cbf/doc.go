// Package cbf reads cone programs in the Conic Benchmark Format, versions 1 to 4,
// plain or gzipped.
//
// It takes the cones F, L+, L-, L=, Q and QR, on variables and on constraints,
// and integer variables. Semidefinite, exponential and power cones, and
// sequences of problems (CHANGE), are refused by name.
//
// A file may hold 1 GiB of text in lines of up to 64 KiB. It may declare
// 2,000,000 variables and as many rows, but together no more than 2²⁰ plus its
// length in bytes. Its lists may hold 10,000,000 entries in all.
package cbf
