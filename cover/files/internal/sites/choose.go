package sites

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/table"
)

// SetUses applies the options Keep and Exclude, which overrule the file.
func (list List) SetUses(o Options) error {
	if len(o.Keep)+len(o.Exclude) == 0 {
		return nil
	}
	index, chosen := list.newIDIndex(nil), map[int]cover.Use{}
	for _, rule := range []struct {
		use       cover.Use
		selectors []string
	}{{cover.Keep, o.Keep}, {cover.Exclude, o.Exclude}} {
		for _, selector := range rule.selectors {
			sites, err := list.matching(index, selector, list.Frame.Wording.Text("--"+string(rule.use)))
			if err != nil {
				return err
			}
			for _, j := range sites {
				if earlier, ok := chosen[j]; ok && earlier != rule.use {
					return fmt.Errorf("%s is both kept and excluded", message.Site(list.Sites[j].ID, j))
				}
				chosen[j], list.Sites[j].Use = rule.use, rule.use
			}
		}
	}
	return nil
}

// matching returns the site with an id, the sites with COLUMN=VALUE, or the sites
// in a list of ids with commas between.
func (list List) matching(index idIndex, selector, option string) ([]int, error) {
	name, want, isColumn := strings.Cut(selector, "=")
	switch {
	case index.find(selector) != nil:
		return list.withIDs(index, []string{selector}, option)
	case !isColumn:
		return list.withIDs(index, strings.Split(selector, ","), option)
	}
	var sites []int
	column, err := table.Named(feature.PropertyNames(list.properties), option, name)
	if err != nil {
		return nil, err
	}
	for j, properties := range list.properties {
		if strings.EqualFold(norm.NFC.String(properties.LookUp(column).Text), norm.NFC.String(strings.TrimSpace(want))) {
			sites = append(sites, j)
		}
	}
	if sites == nil {
		return nil, fmt.Errorf("%s: no site has %q in the column %q", option, want, column)
	}
	return sites, nil
}

// withIDs returns the one site that each id names. Spaces round an id count only if a site's id has them.
func (list List) withIDs(index idIndex, ids []string, option string) (sites []int, err error) {
	for _, id := range ids {
		found := index.find(id)
		if found == nil {
			found = index.find(strings.TrimSpace(id))
		}
		switch {
		case found == nil:
			return nil, fmt.Errorf("%s: no site has the id %q", option, id)
		case len(found) > 1:
			return nil, fmt.Errorf("%s: %w; give one of those", option, list.errInDoubt(id, found))
		}
		sites = append(sites, found[0])
	}
	return sites, nil
}
