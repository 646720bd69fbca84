package schema

import (
	"cmp"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
)

// Every version of an instance or a plan may name the sphere, which is what it means by
// default. Only a later version may name another Earth.

// earthKey holds the Earth of an instance.
func earthKey(name string) key[draft] {
	return key[draft]{
		name: name,
		read: func(file *versionedObject, d *draft) { d.Earth = takeEarth(file, name) },
		write: func(d *draft) (any, int) {
			if d.Earth == "" {
				return nil, 0
			}
			return d.Earth, earthVersion(d.Earth)
		},
	}
}

// earthVersion returns the first version that can name an Earth.
func earthVersion(earth cover.Earth) int {
	if earth == "" || earth == cover.Sphere {
		return firstVersion
	}
	return laterKeysVersion
}

// takeEarth takes the Earth out of a file. If the file's version lacks that Earth, it is ignored, and stays.
func takeEarth(file *versionedObject, name string) cover.Earth {
	sphere := takeSphere(file.Object, name)
	other := readSince(file, laterKeysVersion, func(o *jsonscan.Object) cover.Earth { return jsonscan.Optional(o, name, readWGS84, "") })
	return cmp.Or(other, sphere)
}

// takeSphere takes the key out of a file, if it names the sphere and is not repeated.
func takeSphere(o *jsonscan.Object, name string) cover.Earth {
	isEarth := func(m jsonscan.Member) bool { return m.Key == name }
	i := slices.IndexFunc(o.Members, isEarth)
	if i < 0 || !o.Members[i].IsString() || cover.Earth(o.Members[i].Text()) != cover.Sphere || slices.ContainsFunc(o.Members[i+1:], isEarth) {
		return ""
	}
	o.Members = slices.Delete(o.Members, i, i+1)
	return cover.Sphere
}

// readWGS84 reads the only Earth that is left once the sphere has been taken.
func readWGS84(v jsonscan.Value) (cover.Earth, error) {
	if !v.IsString() || cover.Earth(v.Text()) != cover.WGS84 {
		return "", v.IsNot("sphere or wgs84")
	}
	return cover.WGS84, nil
}
