package schema

import (
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// An instance has either a list under northKey, with an angle for each site, or the word unknownNorth.
// That means nothing without a wind, so it may stand in a file of any version.
const northKey, unknownNorth = "true_north", "unknown"

// northJSON returns what an instance has under northKey, or nil for nothing.
func northJSON(p *cover.Problem) any {
	if p.NorthUnknown {
		return unknownNorth
	}
	if !isTurned(p) {
		return nil
	}
	norths := make([]float64, len(p.Sites))
	for j, site := range p.Sites {
		norths[j] = site.North
	}
	return norths
}

// isTurned reports whether north is not +y at some site.
func isTurned(p *cover.Problem) bool {
	return slices.ContainsFunc(p.Sites, func(site cover.Site) bool { return site.North != 0 })
}

// takeNorth takes northKey out of an instance with so many sites. In a file that an earlier release
// could read, a value of another form is the user's own, and stays.
func takeNorth(file versionedObject, sites int) (norths []float64, unknown bool) {
	i := slices.IndexFunc(file.Members, func(m jsonscan.Member) bool { return m.Key == northKey })
	if i < 0 {
		return nil, false
	}
	value := file.Members[i].Value
	unknown = value.IsString() && value.Text() == unknownNorth
	norths, err := jsonscan.ListOf(jsonscan.Value.Number, limits.MaxFeatures)(value)
	if unknown || err == nil && len(norths) == sites {
		file.Members = slices.Delete(file.Members, i, i+1)
		return norths, unknown
	}
	if file.version >= northVersion {
		file.Fail(fmt.Errorf("%q must be %q, or a list with an angle for each of the %d sites", northKey, unknownNorth, sites))
	}
	return nil, false
}
