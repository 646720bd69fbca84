// Package report puts the results of package cover in words and tables, for people to read.
// It writes what the slscover command prints.
//
// [Plan] sums up what [cover.Solve] found: what is proved, the chosen sites, what is left
// uncovered and what would cover it and, for a plan on the sphere, how it fares on WGS 84.
// [Curve] does so for [cover.Curve]. [Verdict] and [ProofVerdict] say what [cover.Verify] and
// [cover.VerifyProof] have shown. For a single line on a plan, see [cover.Describe].
//
// The text is English, for a font of fixed width. No control character of a title, a unit or an
// id reaches it. Its wording and layout may change, so a program should take its figures from the
// plan, or from the files that package files writes.
package report
