package files

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/internal/siteid"
	"github.com/slscover/slscover/geom"
)

// fileMark stands between a file's name and an id.
const fileMark = ":"

// An idIndex finds sites by their ids. Whether an id has its file's name in front depends on
// which other files were read, so a site is found with that name and without it.
type idIndex struct {
	in    *Input
	exact map[string]int
	// bare has the ids as their files give them. Accents are composed, since one
	// may be a character of its own, as on a Mac.
	bare map[string][]int
}

func (in *Input) newIDIndex() idIndex {
	x := idIndex{in, map[string]int{}, map[string][]int{}}
	for j, site := range in.Problem.Sites {
		if site.ID == "" {
			continue
		}
		id := site.ID
		if k := in.originOf(j); k >= 0 {
			id = strings.TrimPrefix(id, in.origins[k].prefix)
		}
		id = norm.NFC.String(id)
		x.exact[site.ID], x.bare[id] = j, append(x.bare[id], j)
	}
	return x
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
	for k, from := range x.in.origins {
		for _, name := range slices.Compact([]string{filepath.Base(from.path), from.path}) {
			bare, hasName := strings.CutPrefix(id, norm.NFC.String(name)+fileMark)
			for _, j := range x.bare[bare] {
				if hasName && x.in.originOf(j) == k {
					sites = append(sites, j)
				}
			}
		}
	}
	return sites
}

// errInDoubt names the sites that an id could stand for.
func (in *Input) errInDoubt(id string, sites []int) error {
	var ids []string
	for _, j := range sites {
		ids = append(ids, in.Problem.Sites[j].ID)
	}
	return fmt.Errorf("the id %s could be any of %s", message.Excerpt(id), message.ListNames(ids))
}

// Identify returns a plan whose sites have the ids and the indices that they have in this input.
// The plan may have been made from more or fewer files of sites, so that its ids lack their
// file's name in front, or have it. Where several files have an id, the site's place decides,
// and it is an error if that does not. An id that no site has is left for [cover.Verify] to report.
func (in Input) Identify(plan cover.Plan) (cover.Plan, error) {
	index := in.newIDIndex()
	plan.Sites = slices.Clone(plan.Sites)
	for k, choice := range plan.Sites {
		id := choice.ID
		sites := index.find(id)
		if original, isCopy := siteid.Original(id); sites == nil && isCopy && in.Problem.Anywhere {
			id, sites = original, index.find(original)
		}
		if len(sites) > 1 {
			there := in.likeChoice(sites, choice)
			if len(there) != 1 {
				return cover.Plan{}, in.errInDoubt(id, sites)
			}
			sites = there
		}
		if len(sites) == 1 {
			copyNumber := strings.TrimPrefix(choice.ID, id)
			plan.Sites[k].Index, plan.Sites[k].ID = sites[0], in.Problem.Sites[sites[0]].ID+copyNumber
		}
	}
	return plan, nil
}

// likeChoice returns those of some sites that may stand where a choice does. If several
// may, it returns those of them that have its cost and its radius too.
func (in *Input) likeChoice(sites []int, choice cover.Choice) []int {
	sites = slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return !in.mayStandAt(in.Problem.Sites[j], choice.Center) })
	if len(sites) < 2 {
		return sites
	}
	return slices.DeleteFunc(sites, func(j int) bool {
		site := in.Problem.Sites[j]
		return site.Cost != choice.Cost || site.Radius != choice.Radius
	})
}

// mayStandAt reports whether a point is a site's centre, or lies in its region.
func (in *Input) mayStandAt(site cover.Site, at geom.Point) bool {
	// This is a share of the region's size. It only has to tell regions apart, since cover.Verify checks the position.
	const slack = 1e-6
	switch {
	case len(at) != len(site.Center):
		return false
	case slices.Equal(in.inRange(at), in.inRange(site.Center)):
		return true
	case site.Region == nil:
		return false
	}
	if in.Problem.Geographic {
		at = slices.Clone(at)
		unwrap([]geom.Point{at}, site.Center[0])
	}
	bounds := site.Region.Bounds()
	return site.Region.Nearest(at).Distance(at) <= slack*bounds.Min.Distance(bounds.Max)
}
