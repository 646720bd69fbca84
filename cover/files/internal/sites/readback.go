package sites

import (
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/table"
)

// withPlanColumns names the plan's columns in the options, if a layer of sites is a plan that was
// written before. The sites' own columns stand beside those, and may have the same names or likelier ones.
func withPlanColumns(l *feature.Layer, o Options) Options {
	var names []string
	for _, f := range l.All() {
		names = feature.PropertyNames([]*feature.Record{&f.Record})
		break
	}
	if !heading.IsPlan(names) {
		return o
	}
	if id := names[heading.Result(names, "id")]; o.IDColumn == "" && id != "id" {
		o.IDColumn = id
	}
	choose := func(noun, uniform string, column *string) {
		if uniform == "" && *column == "" {
			*column = names[heading.Result(names, noun)]
			l.Note("holds a plan, so the %s is from its column %s; %s names another", noun, message.Excerpt(*column), table.ColumnOption(l.Wording, noun))
		}
	}
	// A plan in degrees has its radii in metres, even if it lacks the column that says so.
	if l.System.Geographic && o.Radius+o.RadiusColumn+o.RadiusUnit == "" {
		o.RadiusUnit = "m"
	}
	choose("radius", o.Radius, &o.RadiusColumn)
	choose("cost", o.Cost, &o.CostColumn)
	return o
}
