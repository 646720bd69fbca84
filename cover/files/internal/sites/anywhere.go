package sites

import (
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/georef"
	"github.com/slscover/slscover/geom"
)

// freeSiteID names the site that may stand anywhere.
const freeSiteID = "new"

// AllowAnywhere lets any number of sites stand in each region and on each point,
// but for a kept point, which is one site. If there is no region, it adds a site
// that is free to stand anywhere. It returns any notes for the user.
func AllowAnywhere(p *cover.Problem, frame georef.Frame, o Options) (notes []string, err error) {
	if p.Anywhere {
		return nil, nil
	}
	p.Anywhere = true
	confined := slices.ContainsFunc(p.Sites, func(site cover.Site) bool { return site.Region != nil })
	for j, site := range p.Sites {
		if site.Region == nil && site.Use != cover.Keep {
			p.Sites[j].Region = geom.Box{Min: site.Center, Max: site.Center}
		}
	}
	if confined {
		return nil, nil
	}
	free, err := freeSite(p, frame, o)
	if len(p.Sites) > 0 {
		notes = append(notes, "no site has a box or a polygon, so new sites may stand anywhere")
	}
	p.Sites = append(p.Sites, free)
	return notes, err
}

// freeSite returns a site with the radius and the cost that the options name, or
// else those that all the other sites share.
func freeSite(p *cover.Problem, frame georef.Frame, o Options) (cover.Site, error) {
	sites := p.Sites
	free := cover.Site{ID: freeSiteID, Center: make(geom.Point, georef.Dimension(p)), Cost: 1}
	if vertices := p.Network.Vertices; len(vertices) > 0 {
		copy(free.Center, vertices[0])
	}
	for slices.ContainsFunc(sites, func(site cover.Site) bool { return site.ID == free.ID }) {
		free.ID += "_"
	}
	switch {
	case o.Radius == "" && (len(sites) == 0 || slices.ContainsFunc(sites, func(site cover.Site) bool { return site.Radius != sites[0].Radius })):
		return free, frame.Wording.Errorf("--anywhere needs the range of a new site, as in --radius 500m")
	case o.Cost == "" && slices.ContainsFunc(sites, func(site cover.Site) bool { return site.Cost != sites[0].Cost }):
		return free, frame.Wording.Errorf("--anywhere needs the --cost of a new site, since the costs of the others differ")
	case len(sites) > 0:
		free.Radius, free.Cost = sites[0].Radius, sites[0].Cost
	}
	alone := []cover.Site{free}
	err := SetUniform(alone, frame, o)
	return alone[0], err
}
