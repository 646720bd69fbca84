package socp

import "math"

// cones is the product of all cones with its Nesterov-Todd scaling W. On a linear
// row W is wᵢ = √(sᵢ/zᵢ). On equations W, λ and s are 0.
type cones struct {
	*layout
	w, lambda []float64
	lorentz   []lorentzScale
}

// identity sets u to the unit element e.
func (c *cones) identity(u []float64) {
	clear(u)
	c.addIdentity(u, 1)
}

func (c *cones) addIdentity(u []float64, t float64) {
	for i := c.linear; i < c.conic; i++ {
		u[i] += t
	}
	for _, b := range c.blocks {
		u[b.from] += t
	}
}

// margins returns the least eigenvalue of u, and the mean of each cone's least in magnitude.
func (c *cones) margins(u []float64) (least, mean float64) {
	least = math.Inf(1)
	for _, v := range u[c.linear:c.conic] {
		least = min(least, v)
		mean += math.Abs(v)
	}
	for _, b := range c.blocks {
		v := u[b.from] - tailNorm(b.of(u))
		least = min(least, v)
		mean += math.Abs(v)
	}
	return least, mean / float64(max(1, c.degree()))
}

// violation returns how far u is outside the cones.
func (c *cones) violation(u []float64) float64 {
	least, _ := c.margins(u)
	return max(largest(u[:c.linear]), -least)
}

// update computes W and λ, and reports whether s and z are interior.
func (c *cones) update(s, z []float64) bool {
	for i := c.linear; i < c.conic; i++ {
		if !(s[i] > 0 && z[i] > 0) {
			return false
		}
		c.w[i] = math.Sqrt(s[i] / z[i])
		c.lambda[i] = c.w[i] * z[i]
	}
	for k, b := range c.blocks {
		if !c.lorentz[k].update(b.of(c.w), b.of(c.lambda), b.of(s), b.of(z)) {
			return false
		}
	}
	return true
}

// times sets out to W·u, leaving out the equations. They may be the same slice.
func (c *cones) times(out, u []float64) {
	for i := c.linear; i < c.conic; i++ {
		out[i] = c.w[i] * u[i]
	}
	for k, b := range c.blocks {
		c.lorentz[k].times(b.of(out), b.of(c.w), b.of(u))
	}
}

// squareLong sets out to W²·u on the long rows.
func (c *cones) squareLong(out, u []float64) {
	clear(out[:c.linear])
	for i := c.linear; i < c.short; i++ {
		out[i] = c.w[i] * c.w[i] * u[i]
	}
	for k := c.shortBlocks; k < len(c.blocks); k++ {
		b := c.blocks[k]
		c.lorentz[k].times(b.of(out), b.of(c.w), b.of(u))
		c.lorentz[k].times(b.of(out), b.of(c.w), b.of(out))
	}
}

// inverseSquareShort sets out to W⁻²·u on the short rows. They may be the same slice.
func (c *cones) inverseSquareShort(out, u []float64) {
	for i := c.short; i < c.conic; i++ {
		out[i] = u[i] / (c.w[i] * c.w[i])
	}
	for k, b := range c.blocks[:c.shortBlocks] {
		w, v := b.of(c.w), b.of(out)
		c.lorentz[k].divide(v, w, b.of(u))
		c.lorentz[k].divide(v, w, v)
	}
}

// loss returns the least t ≥ 0 such that t·u + d is in the cones, for u inside them.
func (c *cones) loss(u, d []float64) float64 {
	t := 0.0
	for i := c.linear; i < c.conic; i++ {
		if t*u[i]+d[i] < 0 {
			t = -d[i] / u[i]
		}
	}
	for _, b := range c.blocks {
		u, d := b.of(u), b.of(d)
		head, square := t*u[0]+d[0], 0.0
		for i := 1; i < len(u); i++ {
			v := t*u[i] + d[i]
			square += v * v
		}
		if head < 0 || head*head < square {
			t = larger(t, lorentzLoss(u, d, lorentzNorm(u)))
		}
	}
	return t
}

// corrector sets out to the solution of λ∘out = target·e − u∘v.
func (c *cones) corrector(out, u, v []float64, target float64) {
	for i := c.linear; i < c.conic; i++ {
		out[i] = (target - u[i]*v[i]) / c.lambda[i]
	}
	for k, b := range c.blocks {
		lorentzCorrector(b.of(out), b.of(c.lambda), b.of(u), b.of(v), target, c.lorentz[k].lambdaNorm)
	}
}
