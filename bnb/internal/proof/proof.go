package proof

import (
	"bufio"
	"io"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/presolve"
	"github.com/slscover/slscover/internal/slice"
)

// A Proof is a bound on a set cover, with its derivation. It rests on some of the rows, less the
// columns that are dropped.
type Proof struct {
	// Rows are those of the instance, in rising order.
	Rows  []int32
	Drops []presolve.Drop
	// Bound is the nearest number that is no more than the one derived.
	Bound float64

	in           *instance.Instance
	cover        []int32
	forcing      []int32 // the rows that force columns
	columns      []int32 // by variable
	variableOf   []int32 // by column, or None
	constraintOf []int   // by row
	components   []*component
	bound        *big.Rat
	derivations  int
}

// A Search is the record of a component, with the cost of its best cover.
type Search struct {
	*Record
	Cost float64
}

// New returns the proof that a presolve and some searches make up. The instance is its own
// origin, and the cover has no dropped column.
func New(in *instance.Instance, reduced presolve.Reduction, searches []Search, cover []int32) *Proof {
	p := &Proof{in: in, cover: cover, forcing: reduced.Forcing, Rows: slices.Clone(reduced.Forcing)}
	for _, s := range searches {
		p.Rows = append(p.Rows, s.Instance.Sources...)
	}
	slices.Sort(p.Rows)
	p.number(reduced.Drops, searches)
	f := &file{next: p.stated()}
	for _, s := range searches {
		c := newComponent(p, s.Record, s.Cost)
		if c == nil {
			continue
		}
		first := f.next
		c.write(f)
		if c.objective.limit >= 0 {
			p.components = append(p.components, c)
		} else {
			f.next = first
		}
	}
	p.conclude(f, nil)
	p.derivations = f.next - p.stated()
	p.Bound, _ = p.bound.Float64()
	if math.IsInf(p.Bound, 1) || exact(p.Bound).Cmp(p.bound) > 0 {
		p.Bound = math.Nextafter(p.Bound, 0)
	}
	return p
}

// number gives the columns that matter their variables, and the rows their constraints.
func (p *Proof) number(drops []presolve.Drop, searches []Search) {
	matters := make([]bool, len(p.in.Costs))
	mark := func(columns []int32) {
		for _, j := range columns {
			matters[j] = true
		}
	}
	for _, i := range p.Rows {
		mark(p.in.Rows[i])
	}
	for _, drop := range drops {
		if matters[drop.Column] {
			p.Drops = append(p.Drops, drop)
			matters[drop.Column] = false
		}
	}
	for _, s := range searches {
		mark(s.Instance.Origin)
	}
	mark(p.cover)
	if len(matters) > 0 && !slices.Contains(matters, true) {
		matters[0] = true // the format's own checker needs a constraint
	}
	p.variableOf = slice.Filled[int32](len(matters), instance.None)
	p.constraintOf = make([]int, len(p.in.Rows))
	for j := range matters {
		if matters[j] {
			p.variableOf[j] = int32(len(p.columns))
			p.columns = append(p.columns, int32(j))
		}
	}
	for k, i := range p.Rows {
		p.constraintOf[i] = 2*len(p.columns) + k
	}
}

// stated returns the number of the problem's constraints: two bounds for each variable, and the rows.
func (p *Proof) stated() int { return 2*len(p.columns) + len(p.Rows) }

// variablesIn returns those of a row.
func (p *Proof) variablesIn(row int32) []int32 {
	return slices.DeleteFunc(slice.Pick(p.variableOf, p.in.Rows[row]), func(v int32) bool { return v == instance.None })
}

func ones(f *file, variables []int32) *list {
	l := f.newList()
	for _, v := range variables {
		l.add(int(v), 1)
	}
	return l
}

// derivePart derives what a row asks of some of its variables, if all its others are 1.
func (p *Proof) derivePart(f *file, row int32, part []int32, lastUse int) int {
	terms := f.newList()
	demand := p.in.Demands[row]
	sorted := slice.Sorted(part)
	terms.add(p.constraintOf[row], 1)
	for _, v := range p.variablesIn(row) {
		if _, own := slices.BinarySearch(sorted, v); !own {
			terms.add(upper(v), -1)
			demand--
		}
	}
	return f.derive(newClaim(false, int64(demand), ones(f, part)), "lin", terms, lastUse)
}

// conclude adds up the forced columns and the components, given the constraints that conclude those.
func (p *Proof) conclude(f *file, results []int) {
	terms := f.newList()
	bound := new(big.Rat)
	left := make([]*big.Rat, len(p.columns))
	for v, j := range p.columns {
		left[v] = exact(p.in.Costs[j])
	}
	for _, row := range p.forcing {
		variables := p.variablesIn(row)
		for _, v := range variables {
			if index := p.constraintOf[row]; left[v].Sign() > 0 {
				if len(variables) > 1 {
					index = p.derivePart(f, row, []int32{v}, forever)
				}
				terms.addRat(index, left[v])
				bound.Add(bound, left[v])
				left[v].SetInt64(0)
			}
		}
	}
	for k, c := range p.components {
		o := &c.objective
		bound.Add(bound, new(big.Rat).Mul(o.unit, whole(o.limit+1)))
		if results == nil {
			continue
		}
		terms.addRat(results[k], o.unit)
		for j, v := range c.variables {
			left[v].Sub(left[v], new(big.Rat).Mul(o.unit, whole(o.costs[j])))
		}
	}
	for v, rest := range left {
		terms.addRat(lower(int32(v)), rest)
	}
	p.bound = bound
	f.derive(claim("G "+bound.RatString()+" OBJ"), "lin", terms, forever)
}

// Write writes the certificate. Variable zj is column j. Its constraints are the bounds of each
// variable and then the rows, and its one solution is the cover. It is not safe for concurrent use.
func (p *Proof) Write(w io.Writer) error {
	f := &file{out: bufio.NewWriterSize(w, 1<<16)}
	p.writeProblem(f)
	cost := new(big.Rat)
	for _, j := range p.cover {
		cost.Add(cost, exact(p.in.Costs[j]))
	}
	f.put("RTP range ", p.bound.RatString(), " ", cost.RatString(), "\nSOL 1\nplan ", ones(f, slice.Pick(p.variableOf, p.cover)).String(), "\nDER ", strconv.Itoa(p.derivations), "\n")
	results := []int{}
	for _, c := range p.components {
		results = append(results, c.write(f))
	}
	p.conclude(f, results)
	return f.out.Flush()
}

func (p *Proof) writeProblem(f *file) {
	count := strconv.Itoa(len(p.columns))
	costs := f.newList()
	f.put("VER 1.1\nVAR ", count, "\n")
	for v, j := range p.columns {
		f.put("z", strconv.Itoa(int(j)), " ")
		costs.addRat(v, exact(p.in.Costs[j]))
	}
	f.put("\nINT ", count, "\n")
	for v := range p.columns {
		f.put(strconv.Itoa(v), " ")
	}
	f.put("\nOBJ min\n", costs.String(), "\nCON ", strconv.Itoa(p.stated()), " ", strconv.Itoa(2*len(p.columns)), "\n")
	for v := range p.columns {
		itself := ones(f, []int32{int32(v)})
		f.state(newClaim(false, 0, itself))
		f.state(newClaim(true, 1, itself))
	}
	for _, i := range p.Rows {
		f.state(newClaim(false, int64(p.in.Demands[i]), ones(f, p.variablesIn(i))))
	}
}
