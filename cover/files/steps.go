package files

import (
	"errors"

	"github.com/slscover/slscover/cover/files/internal/container"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/georef"
	"github.com/slscover/slscover/cover/files/internal/network"
	"github.com/slscover/slscover/cover/files/internal/sites"
)

// Each step of loading is given only the options that concern it.

func (o Options) disk() container.Disk { return container.Disk{FS: o.FS} }

func (o Options) networkRole(planar bool) feature.Role {
	return feature.Role{Network: true, Layer: o.NetworkLayer, CRS: o.CRS != "", Planar: planar, Join: o.joins(), Described: o.forNetwork().DescribesRoutes()}
}

func (o Options) sitesRole(planar bool) feature.Role {
	return feature.Role{Layer: o.SitesLayer, CRS: o.CRS != "", Planar: planar, X: o.LonColumn, Y: o.LatColumn, WKT: o.WKTColumn}
}

func (o Options) zonesRole(planar bool) feature.Role {
	return feature.Role{Zones: true, Layer: o.NoFlyLayer, CRS: o.CRS != "" || planar, Planar: planar}
}

func (o Options) forFrame() georef.Options {
	return georef.Options{CRS: o.CRS, CRSUnit: o.CRSUnit, OnEarth: o.Earth != "", Disk: o.disk()}
}

func (o Options) forNetwork() network.Options {
	return network.Options{
		WeightColumn: o.WeightColumn, ReachColumn: o.ReachColumn, TimesColumn: o.TimesColumn,
		RouteColumn: o.RouteColumn, OrderColumn: o.OrderColumn,
	}
}

func (o Options) forSites() sites.Options {
	return sites.Options{
		Radius: o.Radius, RadiusColumn: o.RadiusColumn, RadiusUnit: o.RadiusUnit,
		Cost: o.Cost, CostColumn: o.CostColumn, IDColumn: o.IDColumn, Keep: o.Keep, Exclude: o.Exclude,
	}
}

// joins reports whether the network's points are to become routes.
func (o Options) joins() bool { return o.Join || o.RouteColumn != "" || o.OrderColumn != "" }

// checkWithoutSites refuses the options that describe a file of sites.
func (o Options) checkWithoutSites() error {
	if o.RadiusColumn+o.RadiusUnit+o.CostColumn+o.IDColumn+o.LonColumn+o.LatColumn+o.WKTColumn+o.SitesLayer != "" || len(o.Keep)+len(o.Exclude) > 0 {
		return errors.New("--keep, --exclude, --sites-layer, --radius-unit and the columns of sites need --sites")
	}
	return nil
}

// checkForInstance refuses the options that describe files of routes and sites.
func (o Options) checkForInstance() error {
	switch {
	case o.RadiusColumn+o.RadiusUnit+o.CostColumn+o.IDColumn+o.LonColumn+o.LatColumn+o.WKTColumn+o.CRS+o.Encoding != "" || o.forNetwork().DescribesRoutes():
		return errors.New("columns, --radius-unit, --crs and --encoding apply to --network and --sites, not to an instance")
	case o.NetworkLayer+o.SitesLayer != "" || o.joins():
		return errors.New("layers and --join apply to --network and --sites, not to an instance")
	case len(o.MoreNetworks)+len(o.MoreSites) > 0:
		return errors.New("an instance is a whole problem, and takes no further --network or --sites")
	}
	return nil
}
