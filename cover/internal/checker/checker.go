// Package checker checks a proof of a lower bound on the cost of covering a network, and a
// plan that covers it. It shares no code with any solver, and reads the proof as a stream.
//
// A proof has three parts:
//
//  1. rows.txt gives covering rows, each with a point of the network.
//  2. drops.txt gives sites that others can replace.
//  3. search.vipr derives a bound on what is left, in VIPR 1.1.
//
// All arithmetic is exact, on the instance's numbers as they are in binary. Only distances on
// the Earth are not.
//
// # Why no accepted bound exceeds an accepted plan
//
// Each site has an outer range, and a core that is a little smaller. The types plane and earth
// say how large these are.
//
//   - A plan is accepted only if each point lies in the outer ranges of Times chosen sites. Under
//     Skips it is also enough that every site whose core holds the point is chosen.
//   - A row is accepted only if it lists every site whose outer range holds its point, and asks
//     for at most Times of them. Under Skips it may ask for no more than have the point in their cores.
//
// So an accepted plan meets an accepted row. Either Times chosen sites are in the row, or all the
// sites whose cores hold its point are chosen, and those are in the row and are enough.
//
// The other two parts speak only of the rows. A drop leaves unchanged the least cost at which the
// rows can be met, and the search shows that this cost is at least the bound.
package checker

import (
	"context"
	"fmt"
	"io/fs"
	"math"
	"math/big"
	"slices"
)

// The parts of a proof, and the words that open the first.
const (
	RowsPart   = "rows.txt"
	DropsPart  = "drops.txt"
	SearchPart = "search.vipr"
	Heading    = "slscover-proof 1"
)

// The limits of the checker.
const (
	maxPartBytes  = 64 << 30
	maxWordBytes  = 4096       // of a number, and of the blanks between two
	maxNumberBits = 1 << 15    // of a sum
	maxEntries    = 50_000_000 // of the rows, and of the constraints that are still needed
)

// An Instance is a network and its sites. Its numbers are finite, and its indices valid.
type Instance struct {
	Vertices [][]float64
	Edges    [][2]int
	Sites    []Site
	// Earth is "sphere" or "wgs84" if points are longitude and latitude, and is otherwise empty.
	Earth string
	// Each point needs Times sites or, if Skips is set, all that reach it if those are fewer.
	Times int
	Skips bool
}

// A Site reaches what lies within its radius times 1 + 1e-9. Its cost is at least 0.
type Site struct {
	Center         []float64
	Radius, Cost   float64
	Kept, Excluded bool
}

// A Verdict is what has been shown: the sites are a plan of that cost, and none costs less than the bound.
type Verdict struct {
	Sites       []int
	Cost, Bound *big.Rat
}

// A geometry says which sites reach what.
type geometry interface {
	// reaching returns all the sites whose outer ranges hold the point at t of an edge, and
	// perhaps others. The count is at most that of the sites whose cores hold it.
	reaching(edge int, t *big.Rat) (outer []int, cores int)
	// covers reports whether the chosen sites cover a whole edge as they must.
	covers(edge int, chosen []bool) bool
}

type checker struct {
	*Instance
	geometry
	rows    []row
	dropped []bool
}

// Check checks a proof, and a plan given by its sites. If that is nil, it takes the proof's own.
func Check(ctx context.Context, in *Instance, plan []int, proof fs.FS) (Verdict, error) {
	c := checker{Instance: in, geometry: newGeometry(in), dropped: make([]bool, len(in.Sites))}
	s := search{checker: &c}
	for _, part := range []struct {
		name  string
		check func(*reader)
	}{{RowsPart, c.checkRows}, {DropsPart, c.checkDrops}, {SearchPart, s.check}} {
		if err := read(ctx, proof, part.name, part.check); err != nil {
			return Verdict{}, err
		}
	}
	if plan == nil {
		plan = s.solution
	}
	cost, err := c.checkPlan(ctx, plan)
	return Verdict{plan, cost, s.bound}, err
}

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// checkPlan returns the cost of some sites, if they are a plan.
func (c *checker) checkPlan(ctx context.Context, plan []int) (*big.Rat, error) {
	cost := new(big.Rat)
	chosen := make([]bool, len(c.Sites))
	for _, j := range plan {
		if chosen[j] || c.Sites[j].Excluded {
			return nil, fmt.Errorf("site %d is excluded, or is in the plan twice", j)
		}
		chosen[j] = true
		cost.Add(cost, exact(c.Sites[j].Cost))
	}
	for j, site := range c.Sites {
		if site.Kept && !chosen[j] {
			return nil, fmt.Errorf("site %d is kept, but is not in the plan", j)
		}
	}
	for e := 0; e < len(c.Edges) && ctx.Err() == nil; e++ {
		if !c.covers(e, chosen) {
			return nil, fmt.Errorf("the plan leaves some of edge %d short", e)
		}
	}
	return cost, ctx.Err()
}

// A row asks for so many of some sites, which are in rising order.
type row struct {
	demand int
	sites  []int
}

func (r row) has(site int) bool {
	_, found := slices.BinarySearch(r.sites, site)
	return found
}

// checkRows reads a count, and then each row as "keep SITE" or "edge EDGE T DEMAND COUNT SITE…".
func (c *checker) checkRows(r *reader) {
	r.expect(Heading)
	for i, count, entries := 0, r.count(maxEntries), 0; i < count && r.err == nil; i++ {
		kind := r.word()
		switch kind {
		case "keep":
			j := r.index(len(c.Sites))
			r.require(r.err == nil && c.Sites[j].Kept, "site %d is not kept", j)
			c.rows = append(c.rows, row{1, []int{j}})
		case "edge":
			c.rows = append(c.rows, c.checkPoint(r))
		default:
			r.fail("%q is not edge or keep", kind)
			return
		}
		entries += len(c.rows[i].sites) + 1
		r.require(entries <= maxEntries, "the rows have more than the limit of %d entries", maxEntries)
	}
}

func (c *checker) checkPoint(r *reader) row {
	edge := r.index(len(c.Edges))
	t := r.number()
	stated := row{r.count(math.MaxInt32), r.indices(len(c.Sites))}
	r.require(stated.demand <= c.Times, "the row asks for %d sites, but a point needs only %d", stated.demand, c.Times)
	r.require(t.Sign() >= 0 && t.Cmp(one) <= 0, "the point is not on its edge")
	if r.err != nil {
		return stated
	}
	outer, cores := c.reaching(edge, t)
	for _, j := range outer {
		r.require(stated.has(j), "the row lacks site %d, which reaches its point on edge %d", j, edge)
	}
	r.require(!c.Skips || stated.demand <= cores,
		"the row asks for %d sites, but only %d reach its point on edge %d by more than rounding", stated.demand, cores, edge)
	return stated
}

// checkDrops reads a count, and then each drop as "SITE COUNT STAND-IN…".
//
// Call a site sure if it costs nothing or some row needs all that it has left: some cheapest choice
// has all of those. If that has the dropped site and lacks a stand-in, the two can be exchanged.
// If it has them all, each of the site's rows is met without it.
func (c *checker) checkDrops(r *reader) {
	rowsOf := make([][]int, len(c.Sites))
	left := make([]int, len(c.rows))
	sure := make([]bool, len(c.Sites))
	force := func(i int) {
		for _, j := range c.rows[i].sites {
			sure[j] = sure[j] || !c.dropped[j] && (left[i] <= c.rows[i].demand || c.Sites[j].Cost == 0)
		}
	}
	for i, row := range c.rows {
		for _, j := range row.sites {
			rowsOf[j] = append(rowsOf[j], i)
		}
		left[i] = len(row.sites)
		force(i)
	}
	for count := r.count(len(c.Sites)); count > 0; count-- {
		j := r.index(len(c.Sites))
		standIns := r.indices(len(c.Sites))
		r.require(r.err == nil && !c.dropped[j] && !sure[j], "site %d cannot be dropped", j)
		if r.err != nil {
			return
		}
		c.dropped[j] = true
		for _, k := range standIns {
			r.require(!c.dropped[k] && c.Sites[k].Cost <= c.Sites[j].Cost, "site %d cannot stand in for %d: it is dropped, or dearer", k, j)
		}
		for _, i := range rowsOf[j] {
			r.require(c.rows[i].isMetBy(standIns, sure), "the stand-ins of site %d do not replace it in row %d", j, i)
		}
		for _, i := range rowsOf[j] {
			left[i]--
			if left[i] == c.rows[i].demand {
				force(i)
			}
		}
	}
}

// isMetBy reports whether a row has all of some sites, and they and the sure ones meet its demand.
func (r row) isMetBy(sites []int, sure []bool) bool {
	if slices.ContainsFunc(sites, func(j int) bool { return !r.has(j) }) {
		return false
	}
	count := len(sites)
	for k := 0; k < len(r.sites) && count < r.demand; k++ {
		if sure[r.sites[k]] && !slices.Contains(sites, r.sites[k]) {
			count++
		}
	}
	return count >= r.demand
}
