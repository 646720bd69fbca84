package words

import "fmt"

// Flight is what an [Outcome] has besides if its problem says how the aircraft flies.
type Flight struct {
	// These count the problem's.
	Winds, Zones int
	// These say that routes have their own.
	OwnReach, OwnTimes bool
}

func (f Flight) conditions() (all []string) {
	switch {
	case f.OwnReach && f.OwnTimes:
		all = append(all, "meets each route's own reach and times")
	case f.OwnReach:
		all = append(all, "meets each route's own reach")
	case f.OwnTimes:
		all = append(all, "meets each route's own times")
	}
	if f.Winds > 0 {
		all = append(all, "holds in the "+several(f.Winds, "wind"))
	}
	if f.Zones > 0 {
		all = append(all, "keeps out of the "+several(f.Zones, "no-fly zone"))
	}
	return all
}

// several is [Count], but leaves out a 1.
func several(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return Count(n, noun)
}

// Wind names a wind, given its speed in metres per second.
func Wind(speed, from float64) string {
	if speed == 0 {
		return "still air"
	}
	return fmt.Sprintf("%s m/s from %s°", Number(speed, 3), Number(from, 4))
}
