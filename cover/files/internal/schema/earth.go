package schema

import (
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
)

// laterEarth returns an Earth unless it is the sphere, which every version means by default.
func laterEarth(earth cover.Earth) cover.Earth {
	if earth == cover.Sphere {
		return ""
	}
	return earth
}

// takeSphere takes the key "earth" out of a file of any version, if it names the sphere
// and is not repeated.
func takeSphere(o *jsonscan.Object) cover.Earth {
	isEarth := func(m jsonscan.Member) bool { return m.Key == "earth" }
	i := slices.IndexFunc(o.Members, isEarth)
	if i < 0 || !o.Members[i].IsString() || cover.Earth(o.Members[i].Text()) != cover.Sphere || slices.ContainsFunc(o.Members[i+1:], isEarth) {
		return ""
	}
	o.Members = slices.Delete(o.Members, i, i+1)
	return cover.Sphere
}

// readEarthKey reads the key "earth" of a later version.
func readEarthKey(o *jsonscan.Object) cover.Earth {
	return jsonscan.Optional(o, "earth", func(v jsonscan.Value) (cover.Earth, error) {
		if !v.IsString() || cover.Earth(v.Text()) != cover.WGS84 {
			return "", v.IsNot("sphere or wgs84")
		}
		return cover.WGS84, nil
	}, "")
}
