package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/words"
)

// flightFlags say how the aircraft flies.
type flightFlags struct {
	Airspeed    *speed   `group:"Flight" placeholder:"SPEED" help:"The aircraft's, such as 20m/s, 72km/h, 40kt or 45mph."`
	Wind        []wind   `group:"Flight" sep:"none" placeholder:"SPEED@FROM" help:"A wind that the plan must hold in: 6m/s@270 is from the west, and 0m/s@0 is calm. Repeatable."`
	NoFly       []string `group:"Flight" sep:"none" placeholder:"FILE" help:"Zones that no flight to a site may enter: polygons, 3-D KML, ED-318 or ED-269. Repeatable."`
	NoFlyLayer  string   `group:"Flight" placeholder:"NAME" help:"The layer that holds them."`
	Ceiling     string   `group:"Flight" placeholder:"HEIGHT" help:"Leave out the zones whose stated floor is above this height over the ground, such as 120m."`
	ReachColumn string   `group:"Flight" placeholder:"NAME" help:"The network's column with a factor on every range from each route."`
	TimesColumn string   `group:"Flight" placeholder:"NAME" help:"The one with each route's own --times."`
}

// A speed is in metres per second.
type speed float64

var (
	speedText  = regexp.MustCompile(`^([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*(\D*)$`)
	speedUnits = map[string]float64{"m/s": 1, "mps": 1, "km/h": 1 / 3.6, "kmh": 1 / 3.6, "kph": 1 / 3.6,
		"kt": 1852.0 / 3600, "kts": 1852.0 / 3600, "kn": 1852.0 / 3600, "knots": 1852.0 / 3600, "mph": 0.44704}
)

func parseSpeed(text string) (float64, error) {
	parts := append(speedText.FindStringSubmatch(strings.TrimSpace(text)), "", "", "")
	x, err := strconv.ParseFloat(parts[1], 64)
	switch unit := speedUnits[strings.ToLower(parts[2])]; {
	case err != nil:
		return 0, fmt.Errorf("%q is not a speed, such as 20m/s", text)
	case parts[2] == "":
		return 0, fmt.Errorf("the speed %q has no unit: add m/s, km/h, kt or mph", text)
	case unit == 0:
		return 0, fmt.Errorf("the unit %q is not m/s, km/h, kt or mph", parts[2])
	case x < 0:
		return 0, fmt.Errorf("the speed %q is below 0", text)
	default:
		return x * unit, nil
	}
}

// Decode reads a negative speed too, which would otherwise be taken for a flag.
func (s *speed) Decode(ctx *kong.DecodeContext) error {
	x, err := parseSpeed(ctx.Scan.Pop().String())
	if *s = speed(x); err == nil && x == 0 {
		return errors.New("it must be above 0")
	}
	return err
}

type wind cover.Wind

func (w *wind) UnmarshalText(text []byte) (err error) {
	strength, bearing, _ := strings.Cut(string(text), "@")
	if w.Speed, err = parseSpeed(strength); err != nil {
		return err
	}
	if w.From, err = strconv.ParseFloat(strings.TrimSuffix(strings.TrimSpace(bearing), "°"), 64); err != nil || !(math.Abs(w.From) <= 360) {
		return fmt.Errorf("%q does not end in the bearing that it blows from, from 0 to 360 degrees, as in 6m/s@270", text)
	}
	return nil
}

// setWinds gives a problem the flags' airspeed and winds. Either takes the place of an instance's own.
func (f *flightFlags) setWinds(p *cover.Problem) error {
	if f.Airspeed != nil {
		p.Airspeed = float64(*f.Airspeed)
	}
	for k, w := range f.Wind {
		switch p.Winds = append(p.Winds[:k], cover.Wind(w)); {
		case p.Airspeed == 0:
			return errors.New("--wind needs --airspeed, such as 20m/s, to tell how far the wind carries the aircraft")
		case w.Speed >= p.Airspeed:
			return fmt.Errorf("the wind of %s is not below the airspeed of %s m/s, so the aircraft could make no way against it", words.Wind(w.Speed, w.From), words.Number(p.Airspeed, 3))
		}
	}
	return nil
}
