package files

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover"
)

// speedText matches a number, and what follows it.
var speedText = regexp.MustCompile(`^([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*(\D*)$`)

// speedUnits gives the metres per second in each unit of speed.
var speedUnits = map[string]float64{
	"m/s": 1, "mps": 1,
	"km/h": 1 / 3.6, "kmh": 1 / 3.6, "kph": 1 / 3.6,
	"kt": 1852.0 / 3600, "kts": 1852.0 / 3600, "kn": 1852.0 / 3600, "knots": 1852.0 / 3600,
	"mph": 0.44704,
}

// ParseSpeed converts text such as "72km/h" to metres per second, as Problem.Airspeed takes it.
// The units are m/s, km/h, kt and mph. A speed with no unit, or below 0, is an error.
func ParseSpeed(text string) (float64, error) {
	var number, unit string
	if parts := speedText.FindStringSubmatch(strings.TrimSpace(text)); parts != nil {
		number, unit = parts[1], parts[2]
	}
	x, err := strconv.ParseFloat(number, 64)
	size := speedUnits[strings.ToLower(unit)]
	switch {
	case err != nil:
		return 0, fmt.Errorf("%q is not a speed, such as 20m/s", text)
	case unit == "":
		return 0, fmt.Errorf("the speed %q has no unit: add m/s, km/h, kt or mph", text)
	case size == 0:
		return 0, fmt.Errorf("the unit %q is not m/s, km/h, kt or mph", unit)
	case x < 0:
		return 0, fmt.Errorf("the speed %q is below 0", text)
	}
	return x * size, nil
}

// ParseWind reads a speed as [ParseSpeed] does, an @, and the bearing that the wind blows from,
// in degrees within ±360. So "6m/s@270" is a west wind, and "0m/s@0" is still air.
func ParseWind(text string) (cover.Wind, error) {
	strength, bearing, _ := strings.Cut(text, "@")
	speed, err := ParseSpeed(strength)
	if err != nil {
		return cover.Wind{}, err
	}
	from, err := strconv.ParseFloat(strings.TrimSuffix(strings.TrimSpace(bearing), "°"), 64)
	if err != nil || !(math.Abs(from) <= 360) {
		return cover.Wind{}, fmt.Errorf("%q does not end in the bearing that it blows from, from 0 to 360 degrees, as in 6m/s@270", text)
	}
	return cover.Wind{Speed: speed, From: from}, nil
}
