package mavlink

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// mostNamed is how many different commands a note names.
const mostNamed = 10

// omissions are the movements of a mission that its route leaves out.
type omissions struct {
	curves       int
	widestCircle float64 // its radius in metres
	notFollowed  int
	examples     []Item // the first item with each command that is not followed
}

func (o *omissions) addCurve(item Item) {
	o.curves++
	k := meanings[item.Command].radiusParam
	if k > 0 && !math.IsNaN(item.Params[k-1]) {
		o.widestCircle = max(o.widestCircle, math.Abs(item.Params[k-1])) // the sign is the direction
	}
}

func (o *omissions) addNotFollowed(item Item) {
	o.notFollowed++
	named := slices.ContainsFunc(o.examples, func(example Item) bool { return example.Command == item.Command })
	if !named && len(o.examples) < mostNamed {
		o.examples = append(o.examples, item)
	}
}

func (o *omissions) note(l *feature.Layer) {
	if o.curves > 0 {
		size := ""
		if o.widestCircle > 0 {
			size = fmt.Sprintf("; the widest circle has a radius of %.6g m", o.widestCircle)
		}
		l.Note("the route runs straight through %s, without the circles or curves flown there%s",
			message.Count(o.curves, "loiter or spline point"), size)
	}
	if o.notFollowed > 0 {
		var names []string
		for _, item := range o.examples {
			names = append(names, fmt.Sprintf("command %s at %s %d", nameOf(item.Command), l.Noun, item.Number))
		}
		l.Note("the route leaves out %s that may move the vehicle, since the file does not say where: %s",
			message.Count(o.notFollowed, "command"), strings.Join(names, ", "))
	}
}
