package schema

import (
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// unknownNorth stands in place of the angles, where they are not known.
const unknownNorth = "unknown"

// northKey holds either a list with an angle for each site, or the word unknownNorth.
// That means nothing without a wind, so it may stand in a file of any version.
func northKey(name string) key[draft] {
	return key[draft]{
		name:  name,
		read:  func(file *versionedObject, d *draft) { takeNorth(file, name, d) },
		write: writeNorth,
	}
}

func writeNorth(d *draft) (value any, version int) {
	isTurned := slices.ContainsFunc(d.Sites, func(site cover.Site) bool { return site.North != 0 })
	version = firstVersion
	if isTurned && len(d.Winds) > 0 {
		version = northVersion
	}
	if d.NorthUnknown {
		return unknownNorth, version
	}
	if !isTurned {
		return nil, 0
	}
	norths := make([]float64, len(d.Sites))
	for j, site := range d.Sites {
		norths[j] = site.North
	}
	return norths, version
}

// takeNorth takes the key out of an instance. In a file that an
// earlier release could read, a value of another form is the user's own, and stays.
func takeNorth(file *versionedObject, name string, d *draft) {
	i := slices.IndexFunc(file.Members, func(m jsonscan.Member) bool { return m.Key == name })
	if i < 0 {
		return
	}
	value, sites := file.Members[i].Value, len(d.unreadSites)
	unknown := value.IsString() && value.Text() == unknownNorth
	norths, err := jsonscan.ListOf(number, limits.MaxFeatures)(value)
	if unknown || err == nil && len(norths) == sites {
		file.Members = slices.Delete(file.Members, i, i+1)
		d.norths, d.NorthUnknown = norths, unknown
		return
	}
	if file.version >= northVersion {
		file.Fail(fmt.Errorf("%q must be %q, or a list with an angle for each of the %d sites", name, unknownNorth, sites))
	}
}
