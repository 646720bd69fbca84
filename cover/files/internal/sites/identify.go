package sites

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/shapes"
	"github.com/slscover/slscover/cover/internal/siteid"
	"github.com/slscover/slscover/geom"
)

// fileMark stands between a file's name and an id.
const fileMark = ":"

// An idIndex finds sites by their ids. Whether an id has its file's name in front depends on
// which other files were read, so a site is found with that name and without it.
type idIndex struct {
	catalog Catalog
	exact   map[string]int
	// bare has the ids as their files give them. Accents are composed, since one
	// may be a character of its own, as on a Mac.
	bare map[string][]int
}

// newIDIndex indexes the sites whose bare ids are wanted, or all of them if that set is nil.
func (list List) newIDIndex(wanted map[string]bool) idIndex {
	x := idIndex{list.Catalog, map[string]int{}, map[string][]int{}}
	for j, site := range list.Sites {
		if site.ID == "" {
			continue
		}
		id := site.ID
		if k := list.originOf(j); k >= 0 {
			id = strings.TrimPrefix(id, list.origins[k].prefix)
		}
		id = norm.NFC.String(id)
		if wanted == nil || wanted[id] {
			x.exact[site.ID] = j
			x.bare[id] = append(x.bare[id], j)
		}
	}
	return x
}

// bareIDs returns each that some choices may stand for. A plan has far fewer sites than a file may.
func bareIDs(choices []cover.Choice) map[string]bool {
	ids := map[string]bool{}
	for _, choice := range choices {
		original, _ := siteid.Original(choice.ID)
		for _, id := range []string{choice.ID, original} {
			for rest, more := norm.NFC.String(id), true; more; _, rest, more = strings.Cut(rest, fileMark) {
				ids[rest] = true
			}
		}
	}
	return ids
}

// find returns the sites that an id may name.
func (x idIndex) find(id string) []int {
	if j, ok := x.exact[id]; ok {
		return []int{j}
	}
	id = norm.NFC.String(id)
	if sites := x.bare[id]; sites != nil {
		return sites
	}
	var sites []int
	for k, from := range x.catalog.origins {
		for _, name := range slices.Compact([]string{filepath.Base(from.path), from.path}) {
			bare, hasName := strings.CutPrefix(id, norm.NFC.String(name)+fileMark)
			for _, j := range x.bare[bare] {
				if hasName && x.catalog.originOf(j) == k {
					sites = append(sites, j)
				}
			}
		}
	}
	return sites
}

// errInDoubt names the sites that an id could stand for.
func (list List) errInDoubt(id string, sites []int) error {
	var ids []string
	for _, j := range sites {
		ids = append(ids, list.Sites[j].ID)
	}
	return fmt.Errorf("the id %s could be any of %s", message.Excerpt(id), message.ListNames(ids))
}

// Identify returns a plan whose sites have the ids and the indices that they have in the list.
// Where several files have an id, the site's place decides. With hasCopies, the plan may hold
// several copies of a site, each with a number after its id.
func (list List) Identify(plan cover.Plan, hasCopies bool) (cover.Plan, error) {
	index := list.newIDIndex(bareIDs(plan.Sites))
	plan.Sites = slices.Clone(plan.Sites)
	for k, choice := range plan.Sites {
		id := choice.ID
		sites := index.find(id)
		if original, isCopy := siteid.Original(id); sites == nil && isCopy && hasCopies {
			id, sites = original, index.find(original)
		}
		if len(sites) > 1 {
			there := list.likeChoice(sites, choice)
			if len(there) != 1 {
				return cover.Plan{}, list.errInDoubt(id, sites)
			}
			sites = there
		}
		if len(sites) == 1 {
			copyNumber := strings.TrimPrefix(choice.ID, id)
			plan.Sites[k].Index, plan.Sites[k].ID = sites[0], list.Sites[sites[0]].ID+copyNumber
		}
	}
	return plan, nil
}

// likeChoice returns those of some sites that may stand where a choice does. If several
// may, it returns those of them that have its cost and its radius too.
func (list List) likeChoice(sites []int, choice cover.Choice) []int {
	sites = slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return !list.mayStandAt(list.Sites[j], choice.Center) })
	if len(sites) < 2 {
		return sites
	}
	return slices.DeleteFunc(sites, func(j int) bool {
		site := list.Sites[j]
		return site.Cost != choice.Cost || site.Radius != choice.Radius
	})
}

// mayStandAt reports whether a point is a site's centre, or lies in its region.
func (list List) mayStandAt(site cover.Site, at geom.Point) bool {
	// This is a share of the region's size. It only has to tell regions apart, since cover.Verify checks the position.
	const slack = 1e-6
	switch {
	case len(at) != len(site.Center):
		return false
	case slices.Equal(list.Frame.InRange(at), list.Frame.InRange(site.Center)):
		return true
	case site.Region == nil:
		return false
	}
	if list.Frame.Geographic {
		at = slices.Clone(at)
		shapes.Unwrap([]geom.Point{at}, site.Center[0])
	}
	bounds := site.Region.Bounds()
	return site.Region.Nearest(at).Distance(at) <= slack*bounds.Min.Distance(bounds.Max)
}
