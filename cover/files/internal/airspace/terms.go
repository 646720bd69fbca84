package airspace

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// Terms are what the properties of a zone say of it.
type Terms struct {
	Floor feature.Floor
	// Timed says that it applies only at some times, and Conditional only to some flights.
	Timed, Conditional bool
	// Kind is its kind of restriction, as the file names it.
	Kind string
}

// A Reader reads the terms of one file's zones. The zero value is ready for use.
type Reader struct {
	columns map[string]column // by name
}

func (r *Reader) column(name string) column {
	c, known := r.columns[name]
	if known {
		return c
	}
	if r.columns == nil || len(r.columns) == limits.MaxNames {
		r.columns = map[string]column{}
	}
	r.columns[name] = columnNamed(name)
	return r.columns[name]
}

// Terms reads the properties of one zone.
func (r *Reader) Terms(record *feature.Record) Terms {
	var (
		t       Terms
		heights []string
		parts   string // the units and datums of those heights
	)
	for _, stored := range record.Stored() {
		c := r.column(stored.Name)
		if c.topic == nothing {
			continue
		}
		p := stored.Decoded()
		text := strings.TrimSpace(p.Plain())
		if lex.IsBlank(text) || text == "[]" {
			continue
		}
		switch c.topic {
		case floorHeight:
			heights = append(heights, heightText(p)+c.qualifiers)
		case floorPart, sharedPart:
			if len(parts) <= longestHeight { // more would leave the floor in doubt all the same
				parts += " " + text
			}
		case prose:
			t.Floor = t.Floor.Lower(floorInProse(text))
		case times:
			t.Timed = t.Timed || !isPermanent(p)
		case conditions:
			t.Conditional = true
		case restriction:
			t.Kind = text
		default:
			t.Kind = cmp.Or(t.Kind, text)
		}
	}
	parts = parts[:min(len(parts), longestHeight+1)]
	for _, text := range heights {
		t.Floor = t.Floor.Lower(ParseFloor(text + parts))
	}
	return t
}

// openAIP gives a limit as an object, with these codes for its unit and its datum.
var (
	openAIPUnits  = map[jsonscan.Value]string{"0": "m", "1": "ft", "6": "FL"}
	openAIPDatums = map[jsonscan.Value]string{"0": "GND", "1": "MSL", "2": "STD"}
)

// heightText writes a decoded property as ParseFloor reads it.
func heightText(p feature.Property) string {
	v := jsonscan.Value(p.Text)
	switch {
	case !p.Literal:
		return p.Text
	case !v.IsObject():
		return numberText(v)
	}
	o := v.Object()
	unit, from := o.Take("unit"), o.Take("referenceDatum")
	return numberText(o.Take("value")) + " " + cmp.Or(openAIPUnits[unit], unit.Text()) + " " + cmp.Or(openAIPDatums[from], from.Text())
}

var (
	// labelledFloor runs to the end of a line, a sentence or an HTML element. It may lie in the next cell of a table.
	labelledFloor = regexp.MustCompile(`(?i)\b(?:lower limit|floor|base)\s*:(?:\s|<[^<>]*>)*((?:[^<\n;.]|\.\d)*)`)
	// fromTheGround is a floor whatever remark follows it.
	fromTheGround = regexp.MustCompile(`(?i)^(?:SFC|GND)\b`)
)

// floorInProse finds the likes of "Lower limit: 2000 FT MSL" in a description.
func floorInProse(text string) feature.Floor {
	var floor feature.Floor
	for {
		at := labelledFloor.FindStringSubmatchIndex(text)
		if at == nil {
			return floor
		}
		stated := text[at[2]:at[3]]
		if fromTheGround.MatchString(stated) {
			return feature.FloorOverGround(0)
		}
		floor = floor.Lower(ParseFloor(stated))
		text = text[at[1]:]
	}
}

var seaLevel = regexp.MustCompile(`(?i)(?:\b|\d|\dft|\dm)(?:A?MSL\b|QNH\b|FL ?\d)|\bsea level\b|\bFT ALT\b`)

// MentionsSeaLevel reports whether a description gives any height from sea level, or as a flight level.
func MentionsSeaLevel(text string) bool { return seaLevel.MatchString(text) }

// isPermanent reports whether a decoded property of times says "always", in words or as ED-269's list of periods.
func isPermanent(p feature.Property) bool {
	if !p.Literal {
		return slices.Contains([]string{"h24", "permanent", "continuous", "always"}, strings.ToLower(strings.TrimSpace(p.Text)))
	}
	for _, period := range jsonscan.Value(p.Text).Items() {
		if strings.EqualFold(period.Object().Take("permanent").Text(), "YES") {
			return true
		}
	}
	return false
}

// Name returns the text of a zone's name. ED-318 gives a list of translations, of which
// the English one is taken, or else the first.
func Name(name string) string {
	if !strings.HasPrefix(name, "[") {
		return name
	}
	list, err := jsonscan.ValidValue(name, 0, false)
	if err != nil || len(list) < len(name) {
		return name
	}
	first := ""
	for _, item := range list.Items() {
		if !item.IsObject() {
			return name
		}
		translation := item.Object()
		text := translation.Take("text").Text()
		if text != "" && strings.HasPrefix(translation.Take("lang").Text(), "en") {
			return text
		}
		first = cmp.Or(first, text)
	}
	return first
}

// admitting matches the kinds of ED-269 and ED-318 other than PROHIBITED, and their like in aviation.
var admitting = regexp.MustCompile(`(?i)^(?:REQ_AUTHORI[SZ]ATION|CONDITIONAL|NO_RESTRICTION|USPACE|restricted|danger|warning|advisory)\b`)

// MayAdmit reports whether a kind of restriction is known to let some flights in.
func MayAdmit(kind string) bool { return admitting.MatchString(kind) }
