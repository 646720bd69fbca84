package files

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

var useWords = map[string]cover.Use{"": cover.Optional, "optional": cover.Optional, "keep": cover.Keep, "exclude": cover.Exclude}

// uses reads a column named use, unless its values show it to mean something
// else, such as land use.
func (t siteTable) uses() []cover.Use {
	uses := make([]cover.Use, len(t.rows))
	found := heading.FindNamed(t.names, "use")
	if found == nil {
		return uses
	}
	column, stray := t.names[found[0]], ""
	for i, f := range t.rows {
		text := f.LookUp(column).Text
		if lex.IsBlank(text) {
			continue
		}
		use, known := useWords[strings.ToLower(text)]
		if uses[i] = use; !known && stray == "" {
			stray = fmt.Sprintf("%s %d has %s", t.Noun, f.Place, message.Excerpt(text))
		}
	}
	if stray != "" && t.choosesSites(column) {
		t.Note("in the column %s, all but keep and exclude are read as optional; %s", message.Excerpt(column), stray)
	}
	return uses
}

// setUses applies the options Keep and Exclude, which overrule the file.
func (in *Input) setUses(o Options) error {
	if len(o.Keep)+len(o.Exclude) == 0 {
		return nil
	}
	index, chosen := in.newIDIndex(), map[int]cover.Use{}
	for _, rule := range []struct {
		use       cover.Use
		selectors []string
	}{{cover.Keep, o.Keep}, {cover.Exclude, o.Exclude}} {
		for _, selector := range rule.selectors {
			sites, err := in.matching(index, selector, "--"+string(rule.use))
			if err != nil {
				return err
			}
			for _, j := range sites {
				if earlier, ok := chosen[j]; ok && earlier != rule.use {
					return fmt.Errorf("%s is both kept and excluded", siteName(in.Problem.Sites[j].ID, j))
				}
				chosen[j], in.Problem.Sites[j].Use = rule.use, rule.use
			}
		}
	}
	return nil
}

// matching returns the site with an id, the sites with COLUMN=VALUE, or the sites
// in a list of ids with commas between.
func (in *Input) matching(index idIndex, selector, flag string) ([]int, error) {
	name, want, isColumn := strings.Cut(selector, "=")
	switch {
	case index.find(selector) != nil:
		return in.withIDs(index, []string{selector}, flag)
	case !isColumn:
		return in.withIDs(index, strings.Split(selector, ","), flag)
	}
	var sites []int
	column, err := named(feature.PropertyNames(in.properties), flag, name)
	if err != nil {
		return nil, err
	}
	for j, properties := range in.properties {
		if strings.EqualFold(norm.NFC.String(properties.LookUp(column).Text), norm.NFC.String(strings.TrimSpace(want))) {
			sites = append(sites, j)
		}
	}
	if sites == nil {
		return nil, fmt.Errorf("%s: no site has %q in the column %q", flag, want, column)
	}
	return sites, nil
}

// withIDs returns the one site that each id names. Spaces round an id count only if a site's id has them.
func (in *Input) withIDs(index idIndex, ids []string, flag string) (sites []int, err error) {
	for _, id := range ids {
		found := index.find(id)
		if found == nil {
			found = index.find(strings.TrimSpace(id))
		}
		switch {
		case found == nil:
			return nil, fmt.Errorf("%s: no site has the id %q", flag, id)
		case len(found) > 1:
			return nil, fmt.Errorf("%s: %w; give one of those", flag, in.errInDoubt(id, found))
		}
		sites = append(sites, found[0])
	}
	return sites, nil
}
