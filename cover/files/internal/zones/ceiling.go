package zones

import (
	"math"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/georef"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// sameHeight, in metres, is more than a change of units rounds by, so that 400 ft is not above 121.92 m.
const sameHeight = 1e-3

// A ceiling is the greatest height of a flight over the ground, in metres. It is +Inf if none is given.
type ceiling float64

func parseCeiling(text string, w message.Wording) (ceiling, error) {
	if text == "" {
		return ceiling(math.Inf(1)), nil
	}
	// A height needs a unit even where the coordinates have one, as a length on the Earth does.
	metres, err := georef.Frame{Unit: "m", Geographic: true, Wording: w}.Length(text)
	if err != nil {
		return 0, w.Errorf("--ceiling: %w", err)
	}
	if metres < 0 || math.IsInf(metres, 1) {
		return 0, w.Errorf("--ceiling is %s, which is no height over the ground", message.Excerpt(text))
	}
	return ceiling(metres), nil
}

func (c ceiling) isGiven() bool { return !math.IsInf(float64(c), 1) }

// isSurelyBelow reports whether no flight reaches a floor.
func (c ceiling) isSurelyBelow(f feature.Floor) bool { return f.Least > float64(c)+sameHeight }

// mayBeBelow reports whether a floor could be out of reach, for all that its file says.
func (c ceiling) mayBeBelow(f feature.Floor) bool { return f.Most > float64(c)+sameHeight }
