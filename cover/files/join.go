package files

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// An origin is the file that a run of sites came from.
type origin struct {
	first           int // of its sites
	path            string
	prefix          string // what has been put before each of its ids
	idColumn        string
	ownIDs          bool // the features' own ids name the sites
	geometryColumns []string
	wkt             bool // the one of them holds WKT
}

// originOf returns the place of a site's file among those of the sites, or −1.
func (in *Input) originOf(site int) int {
	k := len(in.origins) - 1
	for k >= 0 && in.origins[k].first > site {
		k--
	}
	return k
}

// joinSites fills in the problem's sites. Each layer has its own columns and way of writing numbers.
func (in *Input) joinSites(layers []*feature.Layer, o Options) error {
	sites, numbered := 0, 0
	for _, l := range layers {
		c := l.Census()
		if sites += c.Points + c.Polygons; sites > limits.MaxFeatures {
			return fmt.Errorf("%s: %w", l.Path, limits.Exceeded(limits.MaxFeatures, "sites"))
		}
	}
	for _, l := range layers {
		part := Input{Unit: in.Unit, system: in.system, currency: in.currency}
		part.Problem.Geographic = in.Problem.Geographic
		if err := part.readSites(l, numbered, withPlanColumns(l, o)); err != nil {
			return fmt.Errorf("%s: %w", l.Path, err)
		}
		numbered, in.currency = numbered+l.FeatureCount(), part.currency
		limits.Reclaim(len(part.properties) * limits.BytesPerItem)
		part.origins[0].first, part.origins[0].path = len(in.Problem.Sites), l.Path
		in.origins = append(in.origins, part.origins...)
		if in.properties == nil {
			in.Problem.Sites, in.properties = part.Problem.Sites, part.properties
		} else {
			in.Problem.Sites, in.properties = append(in.Problem.Sites, part.Problem.Sites...), append(in.properties, part.properties...)
		}
	}
	if err := in.separateIDs(layers, o.IDColumn != ""); err != nil {
		return err
	}
	if err := in.setUses(o); err != nil {
		return fmt.Errorf("%s: %w", pathsOf(layers), err)
	}
	return nil
}

// separateIDs puts its file's name before each id, if two files share one. Ids
// that the user chose are not changed, but refused.
func (in *Input) separateIDs(layers []*feature.Layer, chosen bool) error {
	if len(layers) == 1 {
		return nil
	}
	shared := in.sharedID(layers)
	if shared == nil || chosen {
		return shared
	}
	names := make([]string, len(layers))
	for k, l := range layers {
		names[k] = filepath.Base(l.Path)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		for k, l := range layers {
			names[k] = l.Path
		}
	}
	for k, name := range names {
		in.origins[k].prefix = name + fileMark
	}
	sites := in.Problem.Sites
	for j := range sites {
		sites[j].ID = in.origins[in.originOf(j)].prefix + sites[j].ID
	}
	last := layers[len(layers)-1]
	last.Notes = append(last.Notes, fmt.Sprintf("%v, so each id has its file's name in front, as in %s", shared, message.Excerpt(sites[0].ID)))
	return in.sharedID(layers)
}

// sharedID returns an error that names the first id to occur twice, if one does.
func (in *Input) sharedID(layers []*feature.Layer) error {
	first := map[string]int{}
	for j, site := range in.Problem.Sites {
		if i, seen := first[site.ID]; seen {
			return fmt.Errorf("%s: the id %s is also in %s", layers[in.originOf(j)].Path, message.Excerpt(site.ID), layers[in.originOf(i)].Path)
		}
		first[site.ID] = j
	}
	return nil
}
