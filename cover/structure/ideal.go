package structure

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/slscover/slscover/lp/covering"
)

// Ideal reports whether every vertex of {x ≥ 0 : Ax ≥ 1} is whole, so that the
// linear relaxation solves the set cover for all costs. If not, the witness is a
// fractional vertex. The arithmetic is exact up to the witness's final division.
func Ideal(m covering.Matrix) (ok bool, witness []float64, err error) {
	a, err := newSmall(m)
	if err != nil {
		return false, nil, err
	}
	if hole := findHole(a, true); hole.rows == 0 {
		return a.steps >= 0, nil, a.exhausted() // balanced, so ideal
	}
	rays := orthant(m.Columns)
	for i := range a.rows {
		rays, err = cut(a, rays, i)
		if err != nil {
			return false, nil, err
		}
	}
	for _, r := range rays {
		if r.t > 1 {
			for _, x := range r.x {
				witness = append(witness, float64(x)/float64(r.t))
			}
			return false, witness, nil
		}
	}
	return true, nil, nil
}

// A ray is an extreme ray, in lowest terms, of the cone of the (x, t) ≥ 0 with
// Ax ≥ t. With t > 0 it stands for the vertex x/t.
type ray struct {
	x     []int64
	t     int64
	tight selection // the rows so far that hold with equality, and the zeros of x
	slack int64     // in the row being added
}

// maxEntry keeps the sum of two products of an entry and a slack within 64 bits.
const maxEntry = 1 << 27

func orthant(n int) []ray {
	all := ^(^uint64(0) << n)
	rays := []ray{{x: make([]int64, n), t: 1, tight: selection{columns: all}}}
	for j := range n {
		unit := ray{x: make([]int64, n), tight: selection{columns: all &^ (1 << j)}}
		unit.x[j] = 1
		rays = append(rays, unit)
	}
	return rays
}

// cut adds row i to the cone, by the double description method: each ray that the
// row cuts off gives way to a point on each of its edges to a ray well inside.
func cut(a *small, rays []ray, i int) ([]ray, error) {
	for k := range rays {
		r := &rays[k]
		r.slack = -r.t
		for j := range members(a.rows[i]) {
			r.slack += r.x[j]
		}
	}
	next := slices.DeleteFunc(slices.Clone(rays), func(r ray) bool { return r.slack < 0 })
	for out := range rays {
		for in := 0; rays[out].slack < 0 && in < len(rays); in++ {
			if !a.spend(1) {
				return nil, a.exhausted()
			}
			if rays[in].slack > 0 && adjacent(a, rays, in, out) {
				r := between(&rays[in], &rays[out])
				if max(r.t, slices.Max(r.x)) > maxEntry {
					return nil, fmt.Errorf("%w: a vertex has a denominator past %d", ErrTooLarge, maxEntry)
				}
				next = append(next, r)
			}
		}
	}
	for k := range next {
		if next[k].slack == 0 {
			next[k].tight.rows |= 1 << i
		}
	}
	return next, nil
}

func (s selection) meet(o selection) selection {
	return selection{s.rows & o.rows, s.columns & o.columns}
}

// adjacent reports whether no third ray is tight wherever both of these are. The
// outer ray has t > 0, so t ≥ 0 is never among those constraints.
func adjacent(a *small, rays []ray, in, out int) bool {
	both := rays[in].tight.meet(rays[out].tight)
	if bits.OnesCount64(both.rows)+bits.OnesCount64(both.columns) < len(a.columns)-1 {
		return false
	}
	for k := range rays {
		if rays[k].tight.meet(both) == both && k != in && k != out {
			a.spend(k)
			return false
		}
	}
	a.spend(len(rays))
	return true
}

// between returns the ray without slack between one inside and one outside.
func between(in, out *ray) ray {
	r := ray{x: make([]int64, len(in.x)), t: in.slack*out.t - out.slack*in.t, tight: in.tight.meet(out.tight)}
	divisor := r.t
	for j := range r.x {
		r.x[j] = in.slack*out.x[j] - out.slack*in.x[j]
		for rest := r.x[j]; rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	r.t /= divisor
	for j := range r.x {
		r.x[j] /= divisor
	}
	return r
}
