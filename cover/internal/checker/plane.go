package checker

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"sort"
)

func newGeometry(in *Instance) geometry {
	if in.Earth != "" {
		return newEarth(in)
	}
	p := &plane{Instance: in}
	var centers [][]float64
	for _, site := range in.Sites {
		centers = append(centers, site.Center)
		p.note(site.Radius)
	}
	for _, point := range slices.Concat(in.Vertices, centers) {
		for _, x := range point {
			p.note(x)
		}
	}
	p.index = newIndex(in, centers)
	return p
}

// An index lists the sites that are not excluded, along the first axis of some space.
type index struct {
	sites   []int
	centers [][]float64 // by site
	ranges  []float64   // by site: amply more than its radius
	widest  float64
}

func newIndex(in *Instance, centers [][]float64) index {
	x := index{centers: centers}
	for j, site := range in.Sites {
		if x.ranges = append(x.ranges, site.Radius*(1+1e-6)); !site.Excluded {
			x.sites, x.widest = append(x.sites, j), max(x.widest, x.ranges[j])
		}
	}
	slices.SortFunc(x.sites, func(j, k int) int { return cmp.Compare(centers[j][0], centers[k][0]) })
	return x
}

// near returns all the sites that reach the box between two corners, grown by pad, and some
// others. Rounding keeps the order of numbers, so it cannot hide one.
func (x *index) near(a, b []float64, pad float64) (found []int) {
	from := sort.Search(len(x.sites), func(k int) bool { return x.centers[x.sites[k]][0]+(x.widest+pad) >= min(a[0], b[0]) })
	for _, j := range x.sites[from:] {
		if x.centers[j][0]-(x.widest+pad) > max(a[0], b[0]) {
			break
		}
		reach, meets := x.ranges[j]+pad, true
		for i, c := range x.centers[j] {
			meets = meets && c+reach >= min(a[i], b[i]) && c-reach <= max(a[i], b[i])
		}
		if meets {
			found = append(found, j)
		}
	}
	return found
}

// A plane is flat space of any dimension. Every length is made whole by one power of 2.
type plane struct {
	*Instance
	index
	least int // no length has a bit below this one
}

func (p *plane) note(x float64) {
	if _, exponent := math.Frexp(x); x != 0 {
		p.least = min(p.least, exponent-53)
	}
}

// A coordinate is multiplied by scale, and a radius by stretched, which is scale × (1 + 1e-9).
// Where a plan may skip, it must cover what the other sites reach with nine tenths of that tolerance:
// rounding in the input should not tell two mirror images apart.
const (
	scale                      = 10_000_000_000
	stretched, nearlyStretched = scale + 10, scale + 9
)

func (p *plane) whole(x float64, factor int64) *big.Int {
	fraction, exponent := math.Frexp(x)
	n := big.NewInt(int64(math.Ldexp(fraction, 53)))
	return n.Mul(n.Lsh(n, uint(max(0, exponent-53-p.least))), big.NewInt(factor))
}

func product(a, b *big.Int) *big.Int    { return new(big.Int).Mul(a, b) }
func difference(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

// quadratic returns the a, b and c for which a site reaches the point at t of an edge if
//
//	a t² − 2 b t + c ≤ 0.
//
// With u the edge and w the way from its start to the site, they are u·u, u·w and w·w − r².
func (p *plane) quadratic(edge, site int, stretch int64) (a, b, c *big.Int) {
	r := p.whole(p.Sites[site].Radius, stretch)
	a, b, c = new(big.Int), new(big.Int), r.Neg(r.Mul(r, r))
	for i, x := range p.Vertices[p.Edges[edge][0]] {
		start := p.whole(x, scale)
		u, w := difference(p.whole(p.Vertices[p.Edges[edge][1]][i], scale), start), difference(p.whole(p.Sites[site].Center[i], scale), start)
		a.Add(a, product(u, u))
		b.Add(b, product(u, w))
		c.Add(c, product(w, w))
	}
	return a, b, c
}

// reach is not sure of a site whose border is at the point, unless the edge is that point:
// a stretch of no length is not one that must be covered.
func (p *plane) reach(edge int, t *big.Rat) (may []int, surely int) {
	from, to := p.Vertices[p.Edges[edge][0]], p.Vertices[p.Edges[edge][1]]
	at, pad := make([]float64, len(from)), 0.0
	share, _ := t.Float64()
	for i := range at {
		at[i], pad = from[i]+share*(to[i]-from[i]), max(pad, 1e-14*(math.Abs(from[i])+math.Abs(to[i])))
	}
	tt, t2, unit := product(t.Num(), t.Num()), product(t.Num(), product(t.Denom(), big.NewInt(2))), product(t.Denom(), t.Denom())
	for _, j := range p.near(at, at, pad) {
		a, b, c := p.quadratic(edge, j, stretched)
		excess := difference(product(a, tt), product(b, t2))
		if sign := excess.Add(excess, product(c, unit)).Sign(); sign <= 0 {
			if may = append(may, j); sign < 0 || a.Sign() == 0 {
				surely++
			}
		}
	}
	return may, surely
}

// A root is b + sign × √d, which is a times the parameter at which a range starts or ends.
type root struct {
	b, d   *big.Int
	sign   int // −1 where it starts
	chosen bool
}

// signOf returns that of p + q √d.
func signOf(p, q, d *big.Int) int {
	second := q.Sign() * d.Sign()
	if p.Sign()*second >= 0 {
		return cmp.Or(p.Sign(), second)
	}
	return p.Sign() * product(p, p).Cmp(product(product(q, q), d))
}

// compare returns the sign of x − y. That is u − v, with u = x − y.b and v = y.sign × √y.d.
// Where those have one sign, it is that sign times the sign of u² − v².
func compare(x, y root) int {
	b := difference(x.b, y.b)
	u, v := signOf(b, big.NewInt(int64(x.sign)), x.d), y.sign*y.d.Sign()
	if u*v <= 0 {
		return cmp.Or(u, -v)
	}
	squares := product(b, b)
	return u * signOf(squares.Add(squares, difference(x.d, y.d)), product(b, big.NewInt(int64(2*x.sign))), x.d)
}

func (p *plane) covers(edge int, chosen []bool) bool {
	near := p.near(p.Vertices[p.Edges[edge][0]], p.Vertices[p.Edges[edge][1]], 0)
	own := slices.DeleteFunc(slices.Clone(near), func(j int) bool { return !chosen[j] })
	return p.sweep(edge, own, chosen, false) || p.Skips && p.sweep(edge, near, chosen, true)
}

// sweep counts some sites between each two borders of their ranges along an edge.
func (p *plane) sweep(edge int, sites []int, chosen []bool, skips bool) bool {
	var roots []root
	length, zero := big.NewInt(1), new(big.Int)
	for _, j := range sites {
		a, b, c := p.quadratic(edge, j, map[bool]int64{true: stretched, false: nearlyStretched}[chosen[j]])
		if a.Sign() == 0 && c.Sign() <= 0 { // the edge is a point in range
			roots = append(roots, root{zero, length, -1, chosen[j]}, root{zero, length, 1, chosen[j]})
		} else if d := difference(product(b, b), product(a, c)); d.Sign() > 0 {
			roots, length = append(roots, root{b, d, -1, chosen[j]}, root{b, d, 1, chosen[j]}), a
		}
	}
	slices.SortFunc(roots, compare)
	at, end, have, all := root{b: zero, d: zero}, root{b: length, d: zero}, 0, 0
	for _, next := range append(roots, end) {
		if compare(next, at) > 0 && compare(at, end) < 0 {
			if at = next; have < p.Times && (!skips || have != all) {
				return false
			}
		}
		if all -= next.sign; next.chosen {
			have -= next.sign
		}
	}
	return true
}
