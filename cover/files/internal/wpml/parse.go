package wpml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/xmlscan"
)

// A mission is what one file says of a flight. Its places are a longitude and a latitude.
type mission struct {
	waylines     [][]waypoint // none is empty
	takeOff      *[2]float64
	finishAction string
	curves       int // waypoints that are not reached and left in straight lines
}

type waypoint struct {
	at          [2]float64
	index, line int
}

const noIndex = -1

// A turn is how the aircraft passes a waypoint, as the file writes it.
type turn struct{ mode, straightLine string }

func (t turn) isCurved() bool {
	switch t.mode {
	case "", "toPointAndStopWithDiscontinuityCurvature":
		return false
	case "toPointAndStopWithContinuityCurvature":
		return t.straightLine != "1"
	}
	return true
}

// A parser gathers a mission. Each Folder is a wayline, and each Placemark a waypoint.
type parser struct {
	xmlscan.Builder
	mission
	withWaypoints bool
	waypoints     int        // in all
	wayline       []waypoint // being read
	usualTurn     turn       // of a template's waypoints

	// These are of the Placemark being read.
	waypoint waypoint
	located  bool
	turn     turn
}

// parse reads a file's settings and, if asked, its waypoints.
func parse(text string, withWaypoints bool) (*mission, error) {
	p := &parser{Builder: xmlscan.Builder{Layer: new(feature.Layer)}, withWaypoints: withWaypoints}
	if err := p.Walk(text, p); err != nil {
		return nil, err
	}
	p.endWayline()
	return &p.mission, nil
}

var errOnlyDrawn = errors.New("this is the area or the strip that a DJI mission maps, and not its flight; " +
	"that is in waylines.wpml, so give the whole KMZ as DJI Pilot exports it")

// Open implements xmlscan.Handler.
func (p *parser) Open(path []string, _ xmlscan.Attributes) error {
	if !p.withWaypoints {
		return nil
	}
	switch _, name := xmlscan.LastTwo(path); name {
	case "Folder":
		p.endWayline()
	case "Placemark":
		p.MarkPlace()
		p.waypoint, p.located, p.turn = waypoint{index: noIndex, line: p.Place}, false, turn{}
	case "Polygon", "LineString":
		return errOnlyDrawn
	}
	return nil
}

// Close implements xmlscan.Handler.
func (p *parser) Close(path []string, text string) error {
	switch _, name := xmlscan.LastTwo(path); name {
	case "finishAction":
		p.finishAction = text
	case "takeOffRefPoint":
		return p.readTakeOff(text)
	case "globalWaypointTurnMode":
		p.usualTurn.mode = text
	case "globalUseStraightLine":
		p.usualTurn.straightLine = text
	case "Folder":
		p.endWayline()
	default:
		if p.withWaypoints && slices.Contains(path, "Placemark") {
			return p.closeInPlacemark(path, text)
		}
	}
	return nil
}

func (p *parser) closeInPlacemark(path []string, text string) (err error) {
	switch parent, name := xmlscan.LastTwo(path); {
	case name == "coordinates" && parent == "Point":
		if p.located {
			return errors.New("the waypoint has two places")
		}
		p.located = true
		p.waypoint.at, err = readPair(text)
	case name == "index" && parent == "Placemark":
		p.waypoint.index, err = strconv.Atoi(text)
		if err != nil || p.waypoint.index < 0 {
			return fmt.Errorf("the index %s is not a whole number from 0 up", message.Excerpt(text))
		}
	case name == "waypointTurnMode":
		p.turn.mode = text
	case name == "useStraightLine":
		p.turn.straightLine = text
	case name == "Placemark":
		return p.endWaypoint()
	}
	return err
}

func (p *parser) endWaypoint() error {
	if !p.located {
		return errors.New("the waypoint has no coordinates")
	}
	if p.waypoints == limits.MaxFeatures {
		return limits.Exceeded(limits.MaxFeatures, "waypoints")
	}
	p.waypoints++
	p.wayline = append(p.wayline, p.waypoint)
	taken := turn{cmp.Or(p.turn.mode, p.usualTurn.mode), cmp.Or(p.turn.straightLine, p.usualTurn.straightLine)}
	if taken.isCurved() {
		p.curves++
	}
	return nil
}

func (p *parser) endWayline() {
	if p.wayline != nil {
		p.waylines = append(p.waylines, p.wayline)
	}
	p.wayline = nil
}

// readTakeOff reads a place that has its latitude first, unlike a waypoint's. Zeros, NaN or nothing leave it open.
func (p *parser) readTakeOff(text string) error {
	if text == "" || strings.HasPrefix(text, "NaN") {
		return nil
	}
	pair, err := readPair(text)
	if err == nil && pair != [2]float64{} {
		p.takeOff = &[2]float64{pair[1], pair[0]}
	}
	return err
}

// readPair reads two angles, and passes over a height.
func readPair(text string) (pair [2]float64, err error) {
	const mostParts = 3
	parts := strings.SplitN(text, ",", mostParts+1)
	valid := len(parts) >= len(pair) && len(parts) <= mostParts
	for k := 0; valid && k < len(pair); k++ {
		pair[k], valid = lex.PlainNumber(strings.TrimSpace(parts[k]))
	}
	if !valid {
		return pair, fmt.Errorf("the coordinates %s are not two angles with an optional height", message.Excerpt(text))
	}
	return pair, nil
}
