package main

import (
	"errors"
	"fmt"

	"github.com/alecthomas/kong"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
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

// Decode reads a negative speed too, which would otherwise be taken for a flag.
func (s *speed) Decode(ctx *kong.DecodeContext) error {
	x, err := files.ParseSpeed(ctx.Scan.Pop().String())
	if err != nil {
		return err
	}
	if x == 0 {
		return errors.New("it must be above 0")
	}
	*s = speed(x)
	return nil
}

type wind cover.Wind

func (w *wind) UnmarshalText(text []byte) error {
	parsed, err := files.ParseWind(string(text))
	*w = wind(parsed)
	return err
}

// setWinds gives a problem the flags' airspeed and winds. Either takes the place of an instance's own.
func (f *flightFlags) setWinds(p *cover.Problem) error {
	if f.Airspeed != nil {
		p.Airspeed = float64(*f.Airspeed)
	}
	if len(f.Wind) == 0 {
		return nil
	}
	if p.Airspeed == 0 {
		return errors.New("--wind needs --airspeed, such as 20m/s, to tell how far the wind carries the aircraft")
	}
	p.Winds = nil
	for _, w := range f.Wind {
		if w.Speed >= p.Airspeed {
			return fmt.Errorf("the wind of %s is not below the airspeed of %s m/s, so the aircraft could make no way against it", words.Wind(w.Speed, w.From), words.Number(p.Airspeed, 3))
		}
		p.Winds = append(p.Winds, cover.Wind(w))
	}
	return nil
}
