package coverlp

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/internal/slice"
)

// An Ascent approaches an LP's duals without a basis, for LPs on which the simplex
// would take too long. It is the primal-dual hybrid gradient method,
//
//	x′ = clamp(x − τ (c − Aᵀu), 0, 1),   u′ = max(0, u + σ (b − A (2x′ − x))),
//
// with diagonal steps, reflected and anchored after Halpern, and restarted. A step
// costs one pass over the columns' runs in each direction.
type Ascent struct {
	lp                *LP
	x, u              []float64 // the iterate
	xNext, uNext      []float64 // its image, which is within bounds
	xAnchor, uAnchor  []float64
	tau, sigma        []float64
	prefix, doubled   []float64
	balance           float64 // how much larger the duals are than the values
	steps, sinceStart int
	firstResidual     float64
	lossPrice         float64 // of the duals that were last summed up
}

// NewAscent starts an ascent on a new LP, whose columns are all free.
func NewAscent(lp *LP) *Ascent {
	n := lp.Columns()
	m := len(lp.rows)
	a := &Ascent{lp: lp, prefix: make([]float64, m+1)}
	for _, v := range []*[]float64{&a.x, &a.xNext, &a.xAnchor, &a.tau, &a.doubled} {
		*v = make([]float64, n)
	}
	for _, v := range []*[]float64{&a.u, &a.uNext, &a.uAnchor, &a.sigma} {
		*v = make([]float64, m)
	}
	for i, row := range lp.rows {
		a.sigma[i] = 1 / float64(max(1, len(row.Columns)))
	}
	sizes := lp.columnSizes()
	if lp.isPartial() {
		const drag = 0.01 // of the rows' pull on the price, which keeps its equation regular
		inertia := floats.Sum(lp.losses) + math.SmallestNonzeroFloat32
		for i, weight := range lp.weights {
			inertia += drag * weight * weight / a.sigma[i]
		}
		a.sigma[lp.total] = 1 / inertia
		for j, loss := range lp.losses {
			sizes[j] += int(math.Ceil(loss))
		}
	}
	least := math.Inf(1)
	for j, size := range sizes {
		a.tau[j] = 1 / float64(max(1, size))
		if lp.costs[j] > 0 {
			least = min(least, lp.costs[j]*a.tau[j])
		}
	}
	a.balance = min(1, max(1e-6, least*math.Sqrt(float64(lp.entries)/float64(max(1, m)))))
	return a
}

// Step makes one step.
func (a *Ascent) Step() {
	residual := a.movePrimal()*a.balance + a.moveDual()/a.balance
	a.steps++
	a.sinceStart++
	if a.sinceStart == 1 {
		a.firstResidual = residual
	}
	// Restart once the squared residual has fallen enough, or after a share of all steps.
	const enoughDecay, longestShare, shortest = 0.04, 0.3, 20
	if a.sinceStart >= shortest && (residual < enoughDecay*a.firstResidual || float64(a.sinceStart) > longestShare*float64(a.steps)) {
		a.restart()
		return
	}
	pull := 1 / float64(a.sinceStart+1)
	reflect(a.x, a.xNext, a.xAnchor, pull)
	reflect(a.u, a.uNext, a.uAnchor, pull)
}

// sumUp prepares price for the given duals.
func (a *Ascent) sumUp(duals []float64) {
	sum := 0.0
	for i, u := range duals {
		sum += u
		a.prefix[i+1] = sum
	}
	if a.lp.isPartial() {
		a.lossPrice = duals[a.lp.total]
	}
}

// price returns (Aᵀu)[j].
func (a *Ascent) price(j int) float64 {
	sum := sumOver(a.prefix, a.lp.runs[j])
	if a.lossPrice != 0 {
		sum -= a.lossPrice * a.lp.losses[j]
	}
	return sum
}

// movePrimal sets xNext, and returns its scaled squared distance from x.
func (a *Ascent) movePrimal() (distance float64) {
	a.sumUp(a.u)
	runs, scale := 0, 1/a.balance
	for j, column := range a.lp.runs {
		x := a.x[j] - a.tau[j]*scale*(a.lp.costs[j]-a.price(j))
		if x < 0 {
			x = 0
		} else if x > 1 {
			x = 1
		}
		a.xNext[j] = x
		a.doubled[j] = 2*x - a.x[j]
		distance += (x - a.x[j]) * (x - a.x[j]) / a.tau[j]
		runs += len(column)
	}
	a.lp.w.Work += int64(3*runs/2 + 16*len(a.x) + 6*len(a.u))
	return distance
}

// moveDual sets uNext, and returns its scaled squared distance from u.
func (a *Ascent) moveDual() (distance float64) {
	w := a.lp.w
	w.activity = slice.Zeros(w.activity, len(a.u)+1)
	for j, x := range a.doubled {
		if x != 0 {
			addColumn(w.activity, a.lp.runs[j], x)
		}
	}
	activity := 0.0
	for i, u := range a.u {
		activity += w.activity[i]
		a.uNext[i] = max(0, u+a.sigma[i]*a.balance*(a.lp.limits[i]-activity))
	}
	if a.lp.isPartial() {
		a.capDuals()
	}
	for i, u := range a.u {
		distance += (a.uNext[i] - u) * (a.uNext[i] - u) / a.sigma[i]
	}
	return distance
}

// capDuals completes a step by choosing the price μ together with the duals that it caps.
// It is the root of a convex and falling function, which Newton's method finds:
//
//	Σ wᵢ max(0, uᵢ − μ wᵢ) / σᵢ − (μ − μ₀) / σ₀ − balance × (allowance − l·x).
func (a *Ascent) capDuals() {
	const mostRounds, closeEnough = 30, 1e-4
	lp, before := a.lp, a.u[a.lp.total]
	left := a.balance * (lp.allowance - floats.Dot(lp.losses, a.doubled))
	inertia := 1 / a.sigma[lp.total]
	price := max(0, before)
	for range mostRounds {
		excess, slope := (before-price)*inertia-left, inertia
		for i, weight := range lp.weights {
			if over := a.uNext[i] - price*weight; over > 0 {
				pull := weight / a.sigma[i]
				excess += pull * over
				slope += pull * weight
			}
		}
		lp.w.Work += int64(2 * len(lp.weights))
		last := price
		price = max(0, price+excess/slope)
		if math.Abs(price-last) <= closeEnough*price {
			break
		}
	}
	for i, weight := range lp.weights {
		if weight > 0 {
			a.uNext[i] = min(a.uNext[i], price*weight)
		}
	}
	a.uNext[lp.total] = price
}

// Allow sets the allowance of the ascent's LP.
func (a *Ascent) Allow(allowance float64) { a.lp.Allow(allowance) }

// reflect moves v to twice its image less itself, pulled towards the anchor.
func reflect(v, image, anchor []float64, pull float64) {
	for k := range v {
		v[k] = (1-pull)*(2*image[k]-v[k]) + pull*anchor[k]
	}
}

// restart anchors at the image, and balances the steps by how far each side has moved.
func (a *Ascent) restart() {
	moved := func(v, anchor, step []float64) (sum float64) {
		for k := range v {
			sum += (v[k] - anchor[k]) * (v[k] - anchor[k]) / step[k]
		}
		return math.Sqrt(sum)
	}
	if ratio := moved(a.uNext, a.uAnchor, a.sigma) / moved(a.xNext, a.xAnchor, a.tau); ratio > 1e-12 && ratio < 1e12 {
		a.balance = math.Sqrt(a.balance * ratio)
	}
	copy(a.x, a.xNext)
	copy(a.xAnchor, a.xNext)
	copy(a.u, a.uNext)
	copy(a.uAnchor, a.uNext)
	a.sinceStart = 0
}

// bestScale returns the multiple t of the duals that gives the highest bound,
//
//	t bᵀu + Σ min(0, c[j] − t (Aᵀu)[j]).
//
// Its slope falls by (Aᵀu)[j] as t passes c[j] / (Aᵀu)[j].
func (a *Ascent) bestScale() float64 {
	const widest = 1.1
	type corner struct{ at, fall float64 }
	var corners []corner
	a.sumUp(a.uNext)
	for j := range a.x {
		if price := a.price(j); price*widest > a.lp.costs[j] {
			corners = append(corners, corner{a.lp.costs[j] / price, price})
		}
	}
	slices.SortFunc(corners, func(p, q corner) int { return cmp.Compare(p.at, q.at) })
	a.lp.w.Work += int64(50*len(corners) + 30*len(a.x))
	slope := floats.Dot(a.lp.limits, a.uNext) - a.lossPrice*a.lp.allowance
	for _, c := range corners {
		slope -= c.fall
		if slope <= 0 {
			return c.at
		}
	}
	return 1
}

// Solution returns copies of the duals and the values.
func (a *Ascent) Solution() (duals, values []float64) {
	return slices.Clone(a.uNext), slices.Clone(a.xNext)
}

// Bound is [LP.Bound] and [LP.Price] for the best multiple of the ascent's duals.
func (a *Ascent) Bound() (bound, price float64, reduced []float64) {
	lp := a.lp
	w := a.lp.w
	scale := a.bestScale()
	w.proofRows, w.multipliers = w.proofRows[:0], w.multipliers[:0]
	for i, u := range a.uNext {
		if u > 0 {
			w.proofRows = append(w.proofRows, int32(i))
			w.multipliers = append(w.multipliers, scale*u)
		}
	}
	w.reduced = append(w.reduced[:0], lp.costs...)
	return lp.lagrangian(w.proofRows, w.multipliers, 1), usable(scale * a.lossPrice), w.reduced[:len(lp.use)]
}
