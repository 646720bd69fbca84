package schema

import (
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// enclosureJSON is a [cover.Enclosure] in a plan.
type enclosureJSON struct {
	Zone   int     `json:"zone"`
	Sites  []int   `json:"sites,omitempty"`
	Edges  []int   `json:"edges,omitempty"`
	Length float64 `json:"length"`
}

// readEnclosures returns those of a plan. An older one may have anything under their key.
func readEnclosures(o *jsonscan.Object) []cover.Enclosure {
	return lenient(o, "enclosed", jsonscan.ObjectOf(func(o *jsonscan.Object) (cover.Enclosure, error) {
		in := cover.Enclosure{Zone: jsonscan.Need(o, "zone", jsonscan.Value.Integer), Length: jsonscan.Need(o, "length", jsonscan.Value.Number),
			Sites: lenient(o, "sites", jsonscan.Value.Integer), Edges: lenient(o, "edges", jsonscan.Value.Integer)}
		return in, o.Err
	}))
}

// lenient returns the list under a key, or nil if there is none of that kind.
func lenient[T any](o *jsonscan.Object, key string, read func(jsonscan.Value) (T, error)) []T {
	v := o.Take(key)
	if !v.IsList() {
		return nil
	}
	list, err := jsonscan.ListOf(read, limits.MaxPositions)(v)
	if err != nil || len(list) == 0 {
		return nil
	}
	return slices.Clip(list)
}
