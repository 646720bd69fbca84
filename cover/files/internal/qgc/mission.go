package qgc

import (
	"cmp"
	"fmt"
	"math"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/mavlink"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// arduPilot is the firmwareType (MAV_AUTOPILOT) of that autopilot.
const arduPilot = "3"

// A missionReader spells out the items of a plan, with its surveys and landing patterns, as commands.
type missionReader struct {
	mission mavlink.Mission
	number  int // of the item being read
}

func readMission(l *feature.Layer, o *jsonscan.Object, rallyPoints int) error {
	items, home := o.Take("items"), o.Take("plannedHomePosition")
	if o.Err != nil {
		return fmt.Errorf("the mission %w", o.Err)
	}
	l.Noun = "item"
	r := missionReader{mission: mavlink.Mission{RallyPoints: rallyPoints, ArduPilot: o.Take("firmwareType") == arduPilot}}
	for i, v := range items.Items() {
		r.number = i + 1
		if err := r.addItem(v.Object()); err != nil {
			return l.At(r.number, err)
		}
	}
	if !home.IsNull() {
		var err error
		r.mission.Home, err = readPlace(home, 0)
		if err != nil {
			return fmt.Errorf("plannedHomePosition: %w", err)
		}
	}
	return r.mission.AddRoute(l)
}

func (r *missionReader) addItem(o *jsonscan.Object) error {
	kind := o.Take("complexItemType").Text()
	if kind == "" {
		return r.addCommand(o)
	}
	if landing := o.Take("landCoordinate"); !landing.IsNull() {
		return r.addLandingPattern(o, landing)
	}
	transects := o.Take("TransectStyleComplexItem").Object()
	commands, corners := transects.Take("Items"), transects.Take("VisualTransectPoints")
	switch {
	case itemOf(commands, 0) != "":
		for _, v := range commands.Items() {
			if err := r.addCommand(v.Object()); err != nil {
				return err
			}
		}
	case itemOf(corners, 0) != "":
		for _, v := range corners.Items() {
			if err := r.addAt(r.implied(mavlink.Waypoint), v); err != nil {
				return err
			}
		}
	default:
		return fmt.Errorf("the file does not hold the path of this %s; in QGroundControl, export the plan as KML", message.Excerpt(kind))
	}
	return nil
}

func (r *missionReader) addLandingPattern(o *jsonscan.Object, landing jsonscan.Value) error {
	approach := r.implied(mavlink.Waypoint)
	if o.Take("useLoiterToAlt") != "false" {
		approach.Command = mavlink.LoiterToAltitude
		approach.Params[1] = numberOrNaN(o.Take("loiterRadius"))
	}
	if err := r.mission.Add(r.implied(mavlink.LandingStart)); err != nil {
		return err
	}
	if err := r.addAt(approach, cmp.Or(o.Take("landingApproachCoordinate"), o.Take("loiterCoordinate"))); err != nil {
		return err
	}
	return r.addAt(r.implied(mavlink.Land), landing)
}

// implied returns a command that a survey or a landing pattern stands for.
func (r *missionReader) implied(command int) mavlink.Item {
	return mavlink.Item{Number: r.number, Label: mavlink.NoLabel, Command: command}
}

func (r *missionReader) addAt(item mavlink.Item, place jsonscan.Value) error {
	var err error
	item.At, err = readPlace(place, 0)
	if err != nil {
		return err
	}
	return r.mission.Add(item)
}

func (r *missionReader) addCommand(o *jsonscan.Object) error {
	item := mavlink.Item{
		Number:  r.number,
		Command: jsonscan.Need(o, "command", jsonscan.Value.Integer),
		Frame:   jsonscan.Optional(o, "frame", jsonscan.Value.Integer, 0),
		Label:   jsonscan.Optional(o, "doJumpId", jsonscan.Value.Integer, mavlink.NoLabel),
	}
	params, coordinate := o.Take("params"), o.Take("coordinate")
	if o.Err != nil {
		return o.Err
	}
	for k := range item.Params {
		item.Params[k] = numberOrNaN(itemOf(params, k))
	}
	if !mavlink.HasPlace(item.Command) {
		return r.mission.Add(item)
	}
	if coordinate.IsList() { // as older files have it
		return r.addAt(item, coordinate)
	}
	var err error
	item.At, err = readPlace(params, len(item.Params))
	if err != nil {
		return err
	}
	return r.mission.Add(item)
}

// numberOrNaN reads a parameter, which may be left open.
func numberOrNaN(v jsonscan.Value) float64 {
	if !v.IsNumber() {
		return math.NaN()
	}
	x, err := v.Number()
	if err != nil {
		return math.NaN()
	}
	return x
}
