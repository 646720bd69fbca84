package checker

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strings"
)

// A constraint says that a sum is at least its right-hand side if the sense is 1, and at most that if it is −1.
type constraint struct {
	sense int
	rhs   *big.Rat
	terms []term // by rising variable, and none is 0
	// assumptions are the constraints that it rests on and that are not proved, in rising order.
	assumptions []int
}

type term struct {
	variable int
	value    *big.Rat
}

func sameTerms(a, b []term) bool {
	return slices.EqualFunc(a, b, func(s, t term) bool { return s.variable == t.variable && s.value.Cmp(t.value) == 0 })
}

func areWhole(terms []term) bool {
	return !slices.ContainsFunc(terms, func(t term) bool { return !t.value.IsInt() })
}

// implies reports whether a constraint is absurd, or is another with a right-hand side no weaker.
func (c *constraint) implies(other *constraint) bool {
	return len(c.terms) == 0 && c.sense*c.rhs.Sign() > 0 || c.sense == other.sense && sameTerms(c.terms, other.terms) && c.sense*c.rhs.Cmp(other.rhs) >= 0
}

// A search checks a certificate in VIPR 1.1, whose problem must be the rows less the dropped
// sites. It takes the reasons asm, lin, rnd and uns, and inequalities only.
type search struct {
	*checker
	sites     []int // by variable, in rising order
	objective []term
	bound     *big.Rat
	solution  []int

	stated  []*constraint
	derived map[int]*constraint // those that are still needed
	expires map[int][]int       // which of them are last used by each
	entries int                 // in those
	sum     sum
}

func (s *search) check(r *reader) {
	s.checkVariables(r)
	s.checkConstraints(r)
	r.expect("RTP range")
	s.bound = r.number()
	most := r.number()
	s.checkSolution(r, most)
	r.expect("DER")
	s.derived = map[int]*constraint{}
	s.expires = map[int][]int{}
	s.sum = newSum(len(s.sites))
	var last *constraint
	for index, end := len(s.stated), len(s.stated)+r.count(math.MaxInt32-len(s.stated)); index < end && r.err == nil; index++ {
		last = s.derive(r, index)
	}
	r.require(last != nil && len(last.assumptions) == 0, "the last constraint rests on an assumption, or there is none")
	r.require(last != nil && last.implies(&constraint{sense: 1, rhs: s.bound, terms: s.objective}), "the last constraint is not the bound")
}

func (s *search) checkVariables(r *reader) {
	r.expect("VER 1.1 VAR")
	for count, least := r.count(len(s.Sites)), 0; count > 0 && r.err == nil; count-- {
		j := r.within([]byte(strings.TrimPrefix(r.word(), "z")), least, len(s.Sites)-1)
		s.sites = append(s.sites, j)
		least = j + 1
		if r.err == nil && s.Sites[j].Cost > 0 {
			s.objective = append(s.objective, term{len(s.sites) - 1, exact(s.Sites[j].Cost)})
		}
	}
	r.expect("INT")
	r.require(len(r.indices(len(s.sites))) == len(s.sites), "not every variable is whole")
	r.expect("OBJ min")
	r.require(sameTerms(s.readTerms(r), s.objective), "the objective is not the sites' costs")
}

func (s *search) checkConstraints(r *reader) {
	for v := range s.sites {
		itself := []term{{v, one}}
		s.stated = append(s.stated, &constraint{sense: 1, rhs: new(big.Rat), terms: itself}, &constraint{sense: -1, rhs: one, terms: itself})
	}
	for i, row := range s.rows {
		c := &constraint{sense: 1, rhs: big.NewRat(int64(row.demand), 1)}
		for _, j := range row.sites {
			if !s.dropped[j] {
				v, found := slices.BinarySearch(s.sites, j)
				r.require(found, "site %d of row %d is neither dropped nor a variable", j, i)
				c.terms = append(c.terms, term{v, one})
			}
		}
		s.stated = append(s.stated, c)
	}
	r.expect("CON")
	r.require(r.count(math.MaxInt32) == len(s.stated) && r.count(math.MaxInt32) == 2*len(s.sites), "the constraints are not the bounds and the rows")
	for k := 0; k < len(s.stated) && r.err == nil; k++ {
		got := s.readConstraint(r)
		r.require(got.sense == s.stated[k].sense && got.rhs.Cmp(s.stated[k].rhs) == 0 && sameTerms(got.terms, s.stated[k].terms), "constraint %d is not its bound or its row", k)
	}
}

func (s *search) checkSolution(r *reader, most *big.Rat) {
	r.expect("SOL 1")
	r.word()
	cost := new(big.Rat)
	s.solution = []int{}
	for _, t := range s.readTerms(r) {
		r.require(t.value == one, "the solution has a value other than 1")
		s.solution = append(s.solution, s.sites[t.variable])
		cost.Add(cost, exact(s.Sites[s.sites[t.variable]].Cost))
	}
	r.require(s.bound.Cmp(cost) <= 0 && cost.Cmp(most) <= 0, "the solution's cost is not in the range")
}

func (s *search) readTerms(r *reader) (terms []term) {
	first := r.next()
	if string(first) == "OBJ" {
		return s.objective
	}
	for count := r.within(first, 0, len(s.sites)); count > 0; count-- {
		t := term{r.index(len(s.sites)), r.number()}
		if r.err == nil && t.value.Sign() != 0 {
			terms = append(terms, t)
		}
	}
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.variable, b.variable) })
	for k := 1; k < len(terms); k++ {
		r.require(terms[k].variable != terms[k-1].variable, "a variable is listed twice")
	}
	return terms
}

func (s *search) readConstraint(r *reader) *constraint {
	r.word() // its name
	sense := map[string]int{"G": 1, "L": -1}[r.word()]
	r.require(sense != 0, "the sense is not G or L")
	return &constraint{sense: sense, rhs: r.number(), terms: s.readTerms(r)}
}

// earlier reads the number of a constraint that is still there.
func (s *search) earlier(r *reader) (int, *constraint) {
	index := r.count(math.MaxInt32)
	if index < len(s.stated) {
		return index, s.stated[index]
	}
	c, known := s.derived[index]
	if !known {
		r.fail("constraint %d is not an earlier one, or is past its last use", index)
		c = &constraint{rhs: one}
	}
	return index, c
}

// derive reads and checks the constraint with an index.
func (s *search) derive(r *reader, index int) *constraint {
	c := s.readConstraint(r)
	r.expect("{")
	reason := r.word()
	switch reason {
	case "asm":
		c.assumptions = []int{index}
	case "lin", "rnd":
		got := s.combine(r, c.sense, reason == "rnd")
		r.require(got.implies(c), "constraint %d does not follow from its multipliers", index)
		c.assumptions = got.assumptions
	case "uns":
		c.assumptions = s.unsplit(r, c)
	default:
		r.fail("the reason %.40q is not asm, lin, rnd or uns", reason)
	}
	r.expect("}")
	s.keep(r, index, c, r.within(r.next(), -1, math.MaxInt32))
	return c
}

// keep holds on to a constraint until its last use, and lets go of those whose last this was.
func (s *search) keep(r *reader, index int, c *constraint, lastUse int) {
	const overhead = 8 // entries
	s.derived[index] = c
	s.entries += c.size() + overhead
	if lastUse >= 0 {
		s.expires[max(lastUse, index)] = append(s.expires[max(lastUse, index)], index)
	}
	for _, k := range s.expires[index] {
		s.entries -= s.derived[k].size() + overhead
		delete(s.derived, k)
	}
	delete(s.expires, index)
	r.require(s.entries <= maxEntries, "the constraints in use have more than the limit of %d entries", maxEntries)
}

// size counts entries of about 16 bytes.
func (c *constraint) size() int {
	size := len(c.assumptions) + bitsOf(c.rhs)/128
	for _, t := range c.terms {
		size++
		if t.value != one {
			size += 6 + bitsOf(t.value)/128
		}
	}
	return size
}

func bitsOf(x *big.Rat) int {
	if x.IsInt() {
		return x.Num().BitLen()
	}
	return x.Num().BitLen() + x.Denom().BitLen()
}

// combine reads multipliers, and returns the sum that they give, perhaps rounded.
func (s *search) combine(r *reader, sense int, round bool) *constraint {
	var multiplier big.Rat
	got, signed := &constraint{sense: sense}, false
	for count := r.count(math.MaxInt32); count > 0 && r.err == nil; count-- {
		_, c := s.earlier(r)
		r.parse(&multiplier, r.next())
		if multiplier.Sign() == 0 {
			continue
		}
		if !signed {
			got.sense = c.sense * multiplier.Sign()
			signed = true
		}
		r.require(c.sense*multiplier.Sign() == got.sense, "a multiplier has the wrong sign")
		if !s.sum.add(&multiplier, c) {
			r.fail("a sum is past the limit of %d bits", maxNumberBits)
		}
		got.assumptions = union(got.assumptions, c.assumptions)
	}
	got.terms, got.rhs = s.sum.take()
	if round {
		r.require(areWhole(got.terms), "a sum that is rounded has a coefficient that is not whole")
		// Div rounds down, and the ceiling of x is −floor(−x).
		sign := big.NewInt(int64(-got.sense))
		whole := new(big.Int).Mul(sign, got.rhs.Num())
		got.rhs = new(big.Rat).SetInt(whole.Mul(sign, whole.Div(whole, got.rhs.Denom())))
	}
	return got
}

// unsplit reads two constraints that imply one, and the assumptions of each that are then
// discharged: that a whole sum is at most k, and that it is at least k + 1. It returns those that are left.
func (s *search) unsplit(r *reader, c *constraint) (left []int) {
	var sides [2]*constraint
	for k := range sides {
		_, result := s.earlier(r)
		index, side := s.earlier(r)
		r.require(result.implies(c), "a side of the branch does not imply the constraint")
		left = union(left, slices.DeleteFunc(slices.Clone(result.assumptions), func(a int) bool { return a == index }))
		sides[k] = side
	}
	below, above := sides[0], sides[1]
	if below.sense > 0 {
		below, above = above, below
	}
	r.require(below.sense < 0 && above.sense > 0 && sameTerms(below.terms, above.terms) && areWhole(below.terms) &&
		below.rhs.IsInt() && new(big.Rat).Add(below.rhs, one).Cmp(above.rhs) == 0, "the assumptions are not the two sides of a branch")
	return left
}

// union may reuse the memory of its first list.
func union(a, b []int) []int {
	if len(b) == 0 {
		return a
	}
	a = append(a, b...)
	slices.Sort(a)
	return slices.Compact(a)
}

// A sum adds up multiples of constraints. It keeps whole numbers apart from fractions, as they
// are far quicker. Its last place is the right-hand side's.
type sum struct {
	whole    []big.Int
	fraction []big.Rat
	touched  []bool
	places   []int
	product  big.Int
}

func newSum(variables int) sum {
	return sum{whole: make([]big.Int, variables+1), fraction: make([]big.Rat, variables+1), touched: make([]bool, variables+1)}
}

// add reports false if a number grows past the limit.
func (s *sum) add(multiplier *big.Rat, c *constraint) bool {
	for _, t := range c.terms {
		if !s.touched[t.variable] {
			s.touched[t.variable] = true
			s.places = append(s.places, t.variable)
		}
		if !s.addAt(t.variable, multiplier, t.value) {
			return false
		}
	}
	return s.addAt(len(s.whole)-1, multiplier, c.rhs)
}

func (s *sum) addAt(at int, multiplier, value *big.Rat) bool {
	switch whole, fraction := &s.whole[at], &s.fraction[at]; {
	case !multiplier.IsInt() || !value.IsInt():
		return bitsOf(fraction.Add(fraction, new(big.Rat).Mul(multiplier, value))) <= maxNumberBits
	case value == one:
		whole.Add(whole, multiplier.Num())
	default:
		whole.Add(whole, s.product.Mul(multiplier.Num(), value.Num()))
	}
	return true
}

// take returns the sum, and starts afresh.
func (s *sum) take() (terms []term, rhs *big.Rat) {
	value := func(at int) *big.Rat {
		x := new(big.Rat).SetInt(&s.whole[at])
		x.Add(x, &s.fraction[at])
		s.whole[at].SetInt64(0)
		s.fraction[at].SetInt64(0)
		return x
	}
	for _, at := range s.places {
		s.touched[at] = false
		if s.whole[at].Sign() != 0 || s.fraction[at].Sign() != 0 {
			if x := value(at); x.Sign() != 0 {
				terms = append(terms, term{at, x})
			}
		}
	}
	s.places = s.places[:0]
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.variable, b.variable) })
	return terms, value(len(s.whole) - 1)
}
