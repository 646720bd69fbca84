package files

import (
	"cmp"
	"fmt"
	"math"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// describesRoutes reports whether a column of the network is named.
func (o Options) describesRoutes() bool { return o.WeightColumn+o.ReachColumn+o.TimesColumn != "" }

// A route is what the named columns say of one feature of the network.
type route struct {
	weight float64
	flight
}

// A flight is what keeps two edges between the same vertices apart. Times is 0 for the problem's.
type flight struct {
	reach float64
	times int
}

// readRoutes returns the route of each feature with a path that counts, or nil if no column is named.
func readRoutes(l *feature.Layer, o Options, counts func(feature.Path) bool) (map[*feature.Feature]route, error) {
	noteUnnamed(l, o)
	if !o.describesRoutes() {
		return nil, nil
	}
	t, records := siteTable{Layer: l}, []*feature.Record{}
	for _, f := range l.All() {
		for p := range l.Paths(f) {
			if counts(p) {
				t.rows, records = append(t.rows, f), append(records, &f.Record)
				break
			}
		}
	}
	t.names = feature.PropertyNames(records)
	weights, errWeights := t.routeColumn(amount{noun: "weight", column: o.WeightColumn, hasNoFlag: true}, "at least 0", func(x float64) bool { return x >= 0 })
	reaches, errReaches := t.routeColumn(amount{noun: "reach", column: o.ReachColumn, uniform: "1"}, "a factor above 0, such as 1.5", func(x float64) bool { return x > 0 })
	times, errTimes := t.routeColumn(amount{noun: "times", column: o.TimesColumn, uniform: "the value of --times"}, "a whole number of at least 1", func(x float64) bool {
		return x >= 1 && x <= math.MaxInt32 && x == math.Round(x)
	})
	routes := make(map[*feature.Feature]route, len(t.rows))
	for i, f := range t.rows {
		routes[f] = route{weights.or(i, 0), flight{reaches.or(i, 1), int(times.or(i, 0))}}
	}
	return routes, cmp.Or(errWeights, errReaches, errTimes)
}

// noteUnnamed points out a table's columns that are headed like a flag, but are read only if that flag names them.
func noteUnnamed(l *feature.Layer, o Options) {
	if l.Columns == nil {
		return
	}
	for _, a := range []amount{{noun: "reach", column: o.ReachColumn}, {noun: "times", column: o.TimesColumn}} {
		if found := heading.FindNamed(*l.Columns, a.noun); found != nil && a.column == "" {
			l.Note("the column %s is not used unless --%s-column names it", message.Excerpt((*l.Columns)[found[0]]), a.noun)
		}
	}
}

// routeColumn reads a column of numbers that must pass a test, or returns nil if none is named.
func (t siteTable) routeColumn(a amount, must string, passes func(float64) bool) (amounts, error) {
	if a.column == "" {
		return nil, nil
	}
	column, err := t.find(a)
	if err != nil {
		return nil, err
	}
	return t.numbers(a, column, func(cell numberCell) (float64, error) {
		x, err := lex.ParseNumber(cell.text, cell.decimal)
		if err == nil && !passes(x) {
			err = fmt.Errorf("the %s is %s, but must be %s", a.noun, message.Excerpt(cell.text), must)
		}
		return x, err
	})
}
