package tree

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/proof"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/slice"
)

// A trail is where a node stands in the record of a proof. Its step is nil if none is kept.
type trail struct {
	step  *proof.Step
	added []*proof.Fact // of the LP's rows past the view's
}

// Recorded makes a root the one whose search goes into the model's record, if that has one.
func (m *Model) Recorded(root *Node) *Node {
	if m.Record != nil {
		root.step = &m.Record.Root
		root.facts = make([]*proof.Fact, len(root.rows))
	}
	return root
}

// term returns a multiple of what row i of the node's LP stands for.
func (n *Node) term(i int32, multiplier float64) proof.Term {
	if int(i) >= len(n.rows) {
		return proof.Term{Fact: n.added[int(i)-len(n.rows)], Multiplier: multiplier}
	}
	return proof.Term{Fact: n.facts[i], Row: n.rows[i], Multiplier: multiplier}
}

// terms returns the multipliers of the last bound or refutation of the node's LP, times a unit.
func (n *Node) terms(unit float64) []proof.Term {
	rows, multipliers := n.lp.Multipliers()
	terms := make([]proof.Term, 0, len(rows))
	for k, i := range rows {
		if multipliers[k] > 0 {
			terms = append(terms, n.term(i, multipliers[k]*unit))
		}
	}
	return terms
}

// Evidence returns that of the last bound of a root's LP, given what it came to.
func (m *Model) Evidence(lp *coverlp.LP, bound float64) *proof.Evidence {
	root := Node{lp: lp, view: &view{rows: slice.Sequence(len(m.Rows)), facts: make([]*proof.Fact, len(m.Rows))}}
	return &proof.Evidence{Terms: root.terms(m.Unit), Bound: bound}
}

// sides returns the steps of a candidate's branches, which are nil if no record is kept.
func (n *Node) sides(c candidate) (sides [2]*proof.Step) {
	if n.step != nil {
		sides = n.step.Sides(slice.Pick(n.columns, c.columns), nil, c.floor)
	}
	return sides
}

// attach records that a step is split into some sides.
func (t *Tree) attach(step *proof.Step, sides [2]*proof.Step) {
	if step != nil {
		t.Record.Attach(step, sides)
	}
}

// A fixings is the model's columns that one bound fixes, with the least of their reduced costs.
type fixings struct {
	zeros, ones []int32
	rise        float64
}

func (f *fixings) add(column int32, reduced float64) {
	if f.rise == 0 || math.Abs(reduced) < f.rise {
		f.rise = math.Abs(reduced)
	}
	if reduced > 0 {
		f.zeros = append(f.zeros, column)
	} else {
		f.ones = append(f.ones, column)
	}
}

// recordFixings takes a node on to the step in which they hold, given the bound of its LP.
func (t *Tree) recordFixings(n *Node, f fixings, bound float64) {
	if f.rise > 0 {
		n.step = t.Record.Fix(n.step, f.zeros, f.ones, &proof.Evidence{Terms: n.terms(t.Unit), Bound: n.offset + bound*t.Unit}, f.rise*t.Unit)
	}
}

// factsOf returns what each row of a node's next LP stands for, given its place among the old
// rows followed by the separator's cuts.
func (t *Tree) factsOf(n *Node, from []int32, cuts []coverlp.Row) []*proof.Fact {
	facts := make([]*proof.Fact, len(from))
	for at, i := range from {
		k := int(i) - n.lp.Rows()
		if k < 0 {
			facts[at] = n.term(i, 0).Fact
			continue
		}
		var sum []proof.Term
		for _, row := range t.separator.Sums[k] {
			sum = append(sum, n.term(row, 1))
		}
		facts[at] = n.step.Cut(slice.Pick(n.columns, cuts[k].Columns), cuts[k].Limit, sum)
	}
	return facts
}

// recordDeadEnd records why a node whose columns are as good as settled holds no better cover:
// they break a row, or else cost too much by themselves.
func (t *Tree) recordDeadEnd(n *Node, broken *coverlp.Row) {
	cost := n.offset
	for j, use := range n.lp.Uses() {
		if use == coverlp.One {
			cost += t.costs[n.columns[j]]
		}
	}
	if i := slices.IndexFunc(slice.Sequence(n.lp.Rows()), func(i int32) bool { return n.lp.Row(int(i)) == broken }); i >= 0 {
		n.step.Refute([]proof.Term{n.term(int32(i), 1)})
	} else if cost > n.step.Evidence.Bound {
		n.step.Evidence = &proof.Evidence{Bound: cost}
	}
}
