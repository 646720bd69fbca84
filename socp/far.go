package socp

import "math"

// farGap is how many times farther from the origin than all other rows an
// inequality must lie to count as far.
//
// A bound such as x ≤ 1e20 usually stands for none, yet would set the scale of
// the whole solve. So far rows are left out unless the answer breaks them.
const farGap = 1e4

// distance returns about how far the row's zero lies from the origin, or 0 if it has none.
func (r *Row) distance() float64 {
	if r.Constant == 0 {
		return 0
	}
	if size := largest(r.Value); size > 0 {
		return math.Abs(r.Constant) / size
	}
	return 0
}

// beyond reports whether the row is an inequality that holds out to the given distance.
func (r *Row) beyond(cone Cone, horizon float64) bool {
	return cone == NonNegative && r.Constant > 0 && r.distance() > horizon
}

// horizon returns the distance beyond which inequalities are far, or +Inf if none is.
func (p *Problem) horizon() float64 {
	for horizon := farGap; ; {
		near, found := 1.0, false
		for _, c := range p.Constraints {
			for i := range c.Rows {
				if row := &c.Rows[i]; row.beyond(c.Cone, horizon) {
					found = true
				} else {
					near = larger(near, row.distance())
				}
			}
		}
		if !found {
			return math.Inf(1)
		}
		if farGap*near <= horizon {
			return horizon
		}
		horizon = max(farGap*near, 2*horizon)
	}
}

// holdsBeyond reports whether x meets the far rows. Their constants count with the
// given weight: 1 for a point, and 0 for a ray.
func (p *Problem) holdsBeyond(horizon float64, x []float64, weight float64) bool {
	for _, c := range p.Constraints {
		for i := range c.Rows {
			if row := &c.Rows[i]; row.beyond(c.Cone, horizon) && (Row{row.Index, row.Value, weight * row.Constant}).At(x) < 0 {
				return false
			}
		}
	}
	return true
}
