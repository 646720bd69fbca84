package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/words"
)

// earthFlag is the name of an Earth, or empty.
type earthFlag cover.Earth

func (e *earthFlag) UnmarshalText(text []byte) error {
	earth := cover.Earth(strings.ToLower(string(text)))
	if earth != cover.Sphere && earth != cover.WGS84 {
		return fmt.Errorf("%q is not %s or %s", text, cover.Sphere, cover.WGS84)
	}
	*e = earthFlag(earth)
	return nil
}

// earthOf returns the Earth that a problem is measured on, or none if it is planar.
func earthOf(p cover.Problem) cover.Earth {
	if !p.Geographic {
		return ""
	}
	return cmp.Or(p.Earth, cover.Sphere)
}

// shortfall says how much of what a plan covers on the sphere is out of range on the
// ellipsoid. It is empty if none is.
func shortfall(p cover.Problem, plan cover.Plan) (string, error) {
	short, err := cover.ShortfallOnWGS84(p, plan)
	if err != nil || short.Farthest == nil {
		return "", err
	}
	c, what := plan.Sites[short.Site], "a point"
	if short.Length > 0 {
		what = words.Length(short.Length, "m")
	}
	name := cmp.Or(words.Printable(c.ID, longestName), fmt.Sprint("#", c.Index))
	where := fmt.Sprintf("%s is %s m from %s", coordinates(short.Farthest, true), words.Number(short.Distance, 6), name)
	if len(p.Winds) > 0 || p.Reach != nil {
		where = fmt.Sprintf("%s is that far beyond the range of %s", coordinates(short.Farthest, true), name)
	}
	return fmt.Sprintf("%s of what it covers on the sphere is out of range, by up to %s: %s", what, words.Length(short.Distance-c.Radius, "m"), where), nil
}
