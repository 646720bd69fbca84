package georef

import (
	"math"

	"github.com/slscover/slscover/cover"
)

// SetNorth gives each site on a projected map its true north, from which a wind's bearing is counted.
func (f Frame) SetNorth(p *cover.Problem) {
	const steps = 1e6 // in a degree: finer angles would only show rounding
	if f.Geographic || f.System.IsPlain() {
		return
	}
	chart, norths := f.System.Chart(), make([]float64, len(p.Sites))
	for j, site := range p.Sites {
		north, known := chart.North(site.Center[0], site.Center[1])
		if !known {
			p.NorthUnknown = true
			return
		}
		norths[j] = math.Round(north*steps) / steps
	}
	for j, north := range norths {
		if north != 0 { // or it might be −0
			p.Sites[j].North = north
		}
	}
}
