package container

import (
	"archive/zip"
	"path"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/archive"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/wpml"
)

// The files of a DJI mission, which lie in one folder of its KMZ.
const djiFolder, djiWaylines, djiTemplate = "wpmz", "waylines.wpml", "template.kml"

// isDJIMember reports whether a member makes its archive a DJI mission, or a folder of several, and not a plain KMZ.
func isDJIMember(m *zip.File) bool {
	name := strings.ToLower(archive.Slashed(m.Name))
	return archive.IsContent(m) && (path.Ext(name) == ".wpml" || strings.HasSuffix("/"+name, "/"+djiFolder+"/"+djiTemplate))
}

// djiLayer returns the one layer of a mission. As a network it is the flight. In another role it is
// what the operator drew, such as the area to be mapped.
func (z zipped) djiLayer(name string, waylines *zip.File) feature.Entry {
	return feature.Entry{Name: name, Read: func(l *feature.Layer, as feature.Role) error {
		template := z.beside(waylines, djiTemplate)
		if !as.Network && template != nil {
			return z.readMember(l, template, as)
		}
		if !as.Network {
			return z.readMember(l, waylines, as)
		}
		flown, err := z.textOf(waylines)
		if err != nil {
			return err
		}
		drawn := ""
		if template != nil {
			drawn, err = z.textOf(template)
			if err != nil {
				return err
			}
		}
		return wpml.ReadFlight(l, flown, drawn)
	}}
}

// isDJITemplate reports whether a member is read as a part of the mission beside it.
func (z zipped) isDJITemplate(m *zip.File) bool {
	return z.beside(m, djiTemplate) == m && z.beside(m, djiWaylines) != nil
}
