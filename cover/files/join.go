package files

import (
	"fmt"
	"path/filepath"
	"slices"
)

// An origin is the file that a run of sites came from.
type origin struct {
	first           int // of its sites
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
func (in *Input) joinSites(layers []*layer, o Options) error {
	sites, numbered := 0, 0
	for _, l := range layers {
		c := l.census()
		if sites += c.points + c.polygons; sites > maxFeatures {
			return fmt.Errorf("%s: %w", l.path, errLimit(maxFeatures, "sites"))
		}
	}
	for _, l := range layers {
		part := Input{Unit: in.Unit, currency: in.currency}
		part.Problem.Geographic = in.Problem.Geographic
		if err := part.readSites(l, numbered, o); err != nil {
			return fmt.Errorf("%s: %w", l.path, err)
		}
		numbered, in.currency = numbered+l.features.len, part.currency
		reclaim(len(part.properties) * bytesPerItem)
		part.origins[0].first = len(in.Problem.Sites)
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
func (in *Input) separateIDs(layers []*layer, chosen bool) error {
	if len(layers) == 1 {
		return nil
	}
	shared := in.sharedID(layers)
	if shared == nil || chosen {
		return shared
	}
	names := make([]string, len(layers))
	for k, l := range layers {
		names[k] = filepath.Base(l.path)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		for k, l := range layers {
			names[k] = l.path
		}
	}
	sites := in.Problem.Sites
	for j := range sites {
		sites[j].ID = names[in.originOf(j)] + ":" + sites[j].ID
	}
	last := layers[len(layers)-1]
	last.notes = append(last.notes, fmt.Sprintf("%v, so each id has its file's name in front, as in %s", shared, excerpt(sites[0].ID)))
	return in.sharedID(layers)
}

// sharedID returns an error that names the first id to occur twice, if one does.
func (in *Input) sharedID(layers []*layer) error {
	first := map[string]int{}
	for j, site := range in.Problem.Sites {
		if i, seen := first[site.ID]; seen {
			return fmt.Errorf("%s: the id %s is also in %s", layers[in.originOf(j)].path, excerpt(site.ID), layers[in.originOf(i)].path)
		}
		first[site.ID] = j
	}
	return nil
}
