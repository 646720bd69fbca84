package files

import (
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
)

// nameColumns are the likely columns of a site's name, the likeliest first. One such as
// "Community Name" names something else, so no single word will do.
var nameColumns = []heading.Vocabulary{
	{Whole: []string{"name", "sitename"}},
	{Whole: []string{"nom", "naam", "nombre", "nome", "navn", "namn", "nazwa", "label", "title"}},
}

// SiteName returns the name that its file gives the site with that index, or "". It
// is the property or column called name, in any letter case, or else one such as label.
func (in Input) SiteName(site int) string {
	if site < 0 || site >= len(in.properties) {
		return ""
	}
	return firstOf(in.properties[site], nameColumns)
}

// firstOf returns the first text that a record has in some likely columns, or "".
func firstOf(r *feature.Record, likely []heading.Vocabulary) string {
	for _, columns := range likely {
		for _, p := range r.Stored() {
			if columns.Find([]string{p.Name}) == nil {
				continue
			}
			if text := r.LookUp(p.Name).Text; text != "" {
				return text
			}
		}
	}
	return ""
}

// SiteProperties returns the names and values that its file gives the site with that
// index, but for its geometry.
func (in Input) SiteProperties(site int) (properties [][2]string) {
	if site < 0 || site >= min(len(in.properties), len(in.Problem.Sites)) {
		return nil
	}
	for _, p := range in.ownProperties(site, false) {
		properties = append(properties, [2]string{p.Name, p.Plain()})
	}
	return properties
}
