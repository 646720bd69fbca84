package simplex

import (
	"context"
	"math"

	"github.com/slscover/slscover/internal/simplex/lu"
)

// Infinity is the magnitude from which a bound counts as absent.
const Infinity = 1e20

// A State says where a variable stands in a basis.
type State uint8

// The states of a variable. For a row they speak of its activity.
const (
	Basic State = iota
	AtLower
	AtUpper
	AtZero // nonbasic, with no bound
	fixed  // nonbasic between equal bounds; callers see AtLower or AtUpper
)

// direction is the way a variable in each state can move, if there is just one.
var direction = [8]float64{AtLower: 1, AtUpper: -1}

// An Engine holds a linear program and the state of its solution.
type Engine struct {
	n, m     int
	columns  [][]lu.Entry // the scaled A; each column is in order of rows
	rows     []lu.Entry   // the same by rows
	rowStart []int
	scaled   bool
	unit     []float64 // by variable, the caller's value of a scaled 1
	rowUnit  float64   // the unit of a new row whose coefficients need no scaling

	iterate
	factor lu.Factor

	// The call under way.
	ctx             context.Context
	limits          Limits
	lastIteration   int64
	primalTolerance float64
	dualTolerance   float64
	objective       float64 // of the working costs, during the dual simplex
	degenerate      int     // pivots in a row that made no progress
	banned          []int32 // variables refused as the next pivot
	ray             []float64

	iterations, work, polled int64

	// Working memory.
	rho, column, tau, moves, full lu.Vector
	pivotRow
	pricing
	breakpoints  []breakpoint
	groups       []int
	flips        []breakpoint
	devex        []float64
	scratch      []float64
	unpolished   Snapshot
	polishPivots int64 // spent on the last digits of the present optimum, before a pause
}

// iterate is all that a Snapshot keeps besides the factors. Its numbers are scaled.
type iterate struct {
	// By variable. The working costs and bounds are the true ones, perturbed.
	trueCost, trueLower, trueUpper []float64
	cost, lower, upper             []float64
	x                              []float64 // of the nonbasic variables; 0 if basic
	d                              []float64
	state                          []State

	// By row of the basis.
	basic []int32
	slots []slot

	flags
}

type flags struct {
	costUnit      float64 // the caller's objective value of a scaled 1
	random        uint64
	started       bool // a solve has begun
	factored      bool // the factors are those of the basis
	primalKnown   bool // the basic values match the nonbasic ones
	dualKnown     bool // d matches the working costs
	costsChanged  bool // by the caller, since the last solve
	costsShifted  bool // working and true costs may differ
	boundsShifted bool // working and true bounds may differ
	perturbed     bool // columns get a perturbation as they leave the basis
}

// A slot holds what pricing needs to know of one basic variable.
type slot struct {
	x, lower, upper float64
	weight          float64 // the squared norm of its row of B⁻¹
}

// New returns an engine with the given columns and no rows.
func New(cost, lower, upper []float64) *Engine {
	n := len(cost)
	e := &Engine{n: n, columns: make([][]lu.Entry, n), rowStart: []int{0}, rowUnit: 1}
	e.costUnit = 1
	e.costsChanged = true
	e.sums = make([]float64, n)
	for j, c := range cost {
		e.appendVariable(1, c, lower[j], upper[j], AtLower)
	}
	return e
}

func (e *Engine) appendVariable(unit, cost, lower, upper float64, state State) {
	lower, upper = scaledBounds(lower, upper, unit)
	e.unit = append(e.unit, unit)
	e.trueCost = append(e.trueCost, cost)
	e.cost = append(e.cost, cost)
	e.trueLower = append(e.trueLower, lower)
	e.lower = append(e.lower, lower)
	e.trueUpper = append(e.trueUpper, upper)
	e.upper = append(e.upper, upper)
	e.x = append(e.x, 0)
	e.d = append(e.d, 0)
	e.state = append(e.state, state)
}

func scaledBounds(lower, upper, unit float64) (float64, float64) {
	if lower <= -Infinity && upper > lower {
		lower = math.Inf(-1)
	}
	if upper >= Infinity && lower < upper {
		upper = math.Inf(1)
	}
	return lower / unit, upper / unit
}

// Columns returns n, the number of columns.
func (e *Engine) Columns() int { return e.n }

// Rows returns m, the number of rows.
func (e *Engine) Rows() int { return e.m }

// Iterations returns the number of pivots so far.
func (e *Engine) Iterations() int64 { return e.iterations }

// Work returns a count of the entries visited so far. It grows roughly as the
// time does, by one a nanosecond, and is the same on every run.
func (e *Engine) Work() int64 { return e.work + e.factor.Work }

// Bounds returns the bounds of variable j.
func (e *Engine) Bounds(j int) (lower, upper float64) {
	return e.trueLower[j] * e.unit[j], e.trueUpper[j] * e.unit[j]
}

// SetBounds sets the bounds of variable j.
func (e *Engine) SetBounds(j int, lower, upper float64) {
	lower, upper = scaledBounds(lower, upper, e.unit[j])
	e.trueLower[j], e.trueUpper[j] = lower, upper
	e.lower[j], e.upper[j] = lower, upper
}

// SetRowBounds sets the bounds of row i.
func (e *Engine) SetRowBounds(i int, lower, upper float64) { e.SetBounds(e.n+i, lower, upper) }

// SetCost sets the cost of column j.
func (e *Engine) SetCost(j int, cost float64) {
	e.trueCost[j] = cost * e.unit[j] / e.costUnit
	e.costsChanged = true
}

// uniform returns the next of a fixed sequence of numbers in [0, 1).
func (e *Engine) uniform() float64 {
	e.random = e.random*6364136223846793005 + 1442695040888963407 // Knuth's MMIX generator
	return float64(e.random>>11) / (1 << 53)
}
