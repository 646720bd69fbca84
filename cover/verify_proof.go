package cover

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"math"
	"math/big"

	"github.com/slscover/slscover/cover/internal/checker"
)

// VerifyProof is [Verify] that also checks the plan's bound and its status, by a proof that
// [Options.Proof] has written. The Reader of archive/zip serves for that. The zero Plan
// stands for the one that the proof holds.
//
// It returns the plan's sites and cost, with the bound and the status that are proved. The
// arithmetic is exact, and so is planar geometry. Distances on the Earth have a margin of 0.4 µm.
// For a kind of problem that has no proofs, the error is [errors.ErrUnsupported].
func VerifyProof(ctx context.Context, problem Problem, plan Plan, proof fs.FS) (Plan, error) {
	if err := cmp.Or(problem.Validate(), problem.checkProvable()); err != nil {
		return Plan{}, err
	}
	var chosen []int
	if plan.Status != "" || plan.Sites != nil || plan.Cost != 0 || plan.Bound != 0 {
		if err := Verify(problem, plan); err != nil {
			return Plan{}, err
		}
		sites, _ := problem.locate(plan.Sites) // as Verify has just done
		chosen = append([]int{}, indices(sites)...)
	}
	verdict, err := checker.Check(ctx, problem.forChecker(), chosen, proof)
	if err != nil {
		return Plan{}, err
	}
	proved := Plan{Status: Feasible, Earth: problem.earth()}
	for _, j := range verdict.Sites {
		site := &problem.Sites[j]
		proved.Sites = append(proved.Sites, Choice{Index: j, ID: site.ID, Center: append([]float64(nil), site.Center...), Radius: site.Radius, Cost: site.Cost})
	}
	proved.Cost, _ = verdict.Cost.Float64()
	if proved.Bound, _ = verdict.Bound.Float64(); new(big.Rat).SetFloat64(max(proved.Bound, 0)).Cmp(verdict.Bound) > 0 {
		proved.Bound = math.Nextafter(max(proved.Bound, 0), 0)
	}
	if isProved(verdict.Bound, verdict.Cost) {
		proved.Status = Optimal
	}
	if plan.Status == Optimal && proved.Status != Optimal || plan.Bound > 0 && !isProved(verdict.Bound, new(big.Rat).SetFloat64(plan.Bound)) {
		return Plan{}, fmt.Errorf("the plan is called %s with a bound of %v, but the proof shows only %v", plan.Status, plan.Bound, proved.Bound)
	}
	return proved, nil
}

// isProved reports whether a bound is within costTolerance of a cost.
func isProved(bound, cost *big.Rat) bool {
	return bound.Cmp(new(big.Rat).Mul(cost, big.NewRat(1/costTolerance-1, 1/costTolerance))) >= 0
}

func (p *Problem) forChecker() *checker.Instance {
	in := &checker.Instance{Edges: p.Network.Edges, Earth: string(p.earth()), Times: p.times(), Skips: p.SkipUncoverable}
	for _, v := range p.Network.Vertices {
		in.Vertices = append(in.Vertices, v)
	}
	for _, site := range p.Sites {
		in.Sites = append(in.Sites, checker.Site{Center: site.Center, Radius: site.Radius, Cost: site.Cost, Kept: site.Use == Keep, Excluded: site.Use == Exclude})
	}
	return in
}
