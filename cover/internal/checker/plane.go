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
		x.ranges = append(x.ranges, site.Radius*(1+1e-6))
		if !site.Excluded {
			x.sites = append(x.sites, j)
			x.widest = max(x.widest, x.ranges[j])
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
		radius := x.ranges[j] + pad
		meets := true
		for i, c := range x.centers[j] {
			meets = meets && c+radius >= min(a[i], b[i]) && c-radius <= max(a[i], b[i])
		}
		if meets {
			found = append(found, j)
		}
	}
	return found
}

// A plane is flat space of any dimension. Every length is made whole by one power of 2.
//
// A site's outer range is the closed ball of its radius × (1 + 1e-9). Its core is an open ball that is
// smaller by what a solver may lose to rounding: 1e-13 of the radius, and 4e-15 of the edge's greatest
// extent along an axis. On an edge that is a single point, the core is closed.
type plane struct {
	*Instance
	index
	least int // no length has a bit below this one
}

func (p *plane) note(x float64) {
	if x != 0 {
		_, exponent := math.Frexp(x)
		p.least = min(p.least, exponent-53)
	}
}

// Every length is also multiplied by scale, so that these shares of it are whole.
const (
	scale          = 1_000_000_000_000_000
	tolerance      = 1_000_000 // 1e-9
	fringeOfRadius = 100       // 1e-13
	fringeOfEdge   = 4         // 4e-15
)

func (p *plane) outerRadius(site int) *big.Int { return p.whole(p.Sites[site].Radius, scale+tolerance) }

func (p *plane) coreRadius(edge, site int) *big.Int {
	fringe := new(big.Int)
	for i, x := range p.Vertices[p.Edges[edge][0]] {
		extent := difference(p.whole(p.Vertices[p.Edges[edge][1]][i], fringeOfEdge), p.whole(x, fringeOfEdge))
		if extent.CmpAbs(fringe) > 0 {
			fringe.Abs(extent)
		}
	}
	radius := difference(p.whole(p.Sites[site].Radius, scale+tolerance-fringeOfRadius), fringe)
	if radius.Sign() < 0 {
		return new(big.Int)
	}
	return radius
}

func (p *plane) whole(x float64, factor int64) *big.Int {
	fraction, exponent := math.Frexp(x)
	n := big.NewInt(int64(math.Ldexp(fraction, 53)))
	return n.Mul(n.Lsh(n, uint(max(0, exponent-53-p.least))), big.NewInt(factor))
}

func product(a, b *big.Int) *big.Int    { return new(big.Int).Mul(a, b) }
func difference(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

// quadratic returns the a, b and c for which the point at t of an edge lies within r of a site if
//
//	a t² − 2 b t + c ≤ 0.
//
// With u the edge and w the way from its start to the site, they are u·u, u·w and w·w − r².
func (p *plane) quadratic(edge, site int, r *big.Int) (a, b, c *big.Int) {
	a = new(big.Int)
	b = new(big.Int)
	c = new(big.Int).Neg(product(r, r))
	for i, x := range p.Vertices[p.Edges[edge][0]] {
		start := p.whole(x, scale)
		u := difference(p.whole(p.Vertices[p.Edges[edge][1]][i], scale), start)
		w := difference(p.whole(p.Sites[site].Center[i], scale), start)
		a.Add(a, product(u, u))
		b.Add(b, product(u, w))
		c.Add(c, product(w, w))
	}
	return a, b, c
}

func (p *plane) reaching(edge int, t *big.Rat) (outer []int, cores int) {
	from, to := p.Vertices[p.Edges[edge][0]], p.Vertices[p.Edges[edge][1]]
	at := make([]float64, len(from))
	pad := 0.0
	share, _ := t.Float64()
	for i := range at {
		at[i] = from[i] + share*(to[i]-from[i])
		pad = max(pad, 1e-14*(math.Abs(from[i])+math.Abs(to[i])))
	}
	isPoint := slices.Equal(from, to)
	for _, j := range p.near(at, at, pad) {
		if p.side(edge, j, p.outerRadius(j), t) > 0 {
			continue
		}
		outer = append(outer, j)
		if side := p.side(edge, j, p.coreRadius(edge, j), t); side < 0 || side == 0 && isPoint {
			cores++
		}
	}
	return outer, cores
}

// side returns −1, 0 or 1 as the point at t of an edge lies in, on or outside a ball about a site.
func (p *plane) side(edge, site int, radius *big.Int, t *big.Rat) int {
	a, b, c := p.quadratic(edge, site, radius)
	// With t = m/n, this is a m² − 2 b m n + c n².
	m, n := t.Num(), t.Denom()
	excess := product(m, difference(product(a, m), product(b, new(big.Int).Lsh(n, 1))))
	return excess.Add(excess, product(c, product(n, n))).Sign()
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
	u := signOf(b, big.NewInt(int64(x.sign)), x.d)
	v := y.sign * y.d.Sign()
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

// sweep counts some sites between each two borders along an edge: those of the outer ranges of the
// chosen sites, and of the cores of the others. What holds between the borders holds on them too,
// since outer ranges are closed and cores are open.
func (p *plane) sweep(edge int, sites []int, chosen []bool, skips bool) bool {
	var roots []root
	length := big.NewInt(1)
	zero := new(big.Int)
	for _, j := range sites {
		radius := p.outerRadius(j)
		if !chosen[j] {
			radius = p.coreRadius(edge, j)
		}
		a, b, c := p.quadratic(edge, j, radius)
		if a.Sign() == 0 && c.Sign() <= 0 { // the edge is a point in range
			roots = append(roots, root{zero, length, -1, chosen[j]}, root{zero, length, 1, chosen[j]})
		} else if d := difference(product(b, b), product(a, c)); d.Sign() > 0 {
			roots = append(roots, root{b, d, -1, chosen[j]}, root{b, d, 1, chosen[j]})
			length = a
		}
	}
	slices.SortFunc(roots, compare)
	at, end, have, all := root{b: zero, d: zero}, root{b: length, d: zero}, 0, 0
	for _, next := range append(roots, end) {
		if compare(next, at) > 0 && compare(at, end) < 0 {
			at = next
			if have < p.Times && (!skips || have != all) {
				return false
			}
		}
		all -= next.sign
		if next.chosen {
			have -= next.sign
		}
	}
	return true
}
