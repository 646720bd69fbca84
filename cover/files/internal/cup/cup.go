// Package cup reads the .cup files of SeeYou and of gliders' flight computers: the waypoints
// that can be landed on as sites, and the tasks as routes.
package cup

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/csv"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/source"
)

// headBytes is how much of a file is searched for its header and its first waypoint.
const headBytes = 1 << 16

// maxBytes bounds a file's text, which is copied once more than that of another table.
const maxBytes = 64 << 20

// The headings that are used. The second of each is that of older files.
var (
	nameHeading      = heading.Vocabulary{Whole: []string{"name", "title"}}
	latitudeHeading  = heading.Vocabulary{Whole: []string{"lat", "latitude"}}
	longitudeHeading = heading.Vocabulary{Whole: []string{"lon", "longitude"}}
	styleHeading     = heading.Vocabulary{Whole: []string{"style"}}
)

// A header says how a file's rows are split, and which of their cells hold what.
type header struct {
	delimiter      byte
	name, lat, lon int // name is −1 if there is none
}

// Detect reports whether text is a table with the headings of a CUP file, and a latitude in its notation.
func Detect(text string) bool {
	_, found := findHeader(text)
	return found
}

var someLatitude = regexp.MustCompile(`\b\d{4}[.,]\d+[NSns]\b`)

func findHeader(text string) (header, bool) {
	head := text[:min(len(text), headBytes)]
	// A format of its own may quote a CUP file, but cannot be one.
	if strings.IndexAny(lex.SkipSpace(head), "<{") == 0 {
		return header{}, false
	}
	for _, line := range lex.Lines(head) {
		if !strings.Contains(strings.ToLower(line), "style") {
			continue
		}
		for _, delimiter := range ",;\t|" {
			cells := strings.Split(line, string(delimiter))
			h := header{byte(delimiter), indexOf(cells, nameHeading), indexOf(cells, latitudeHeading), indexOf(cells, longitudeHeading)}
			if h.lat >= 0 && h.lon >= 0 && indexOf(cells, styleHeading) >= 0 {
				return h, someLatitude.MatchString(head)
			}
		}
	}
	return header{}, false
}

// Read reads the waypoints that can be landed on, for sites. For a network it reads the tasks or,
// if there are none, all the waypoints.
func Read(l *feature.Layer, d source.Document, as feature.Role) error {
	if len(d.Content) > maxBytes {
		return limits.Exceeded(maxBytes>>20, "MiB in a CUP file")
	}
	h, _ := findHeader(d.Content)
	parts := split(d.Content)
	d.Content = parts.waypoints
	if as.Network && parts.hasTasks() {
		waypoints := &feature.Layer{Path: l.Path, Wording: l.Wording}
		if err := csv.Read(waypoints, d, feature.Role{Wording: l.Wording}); err != nil {
			return err
		}
		return readTasks(l, waypoints, h, parts)
	}
	if err := csv.Read(l, d, as); err != nil {
		return err
	}
	if as.Network || as.Zones {
		return nil
	}
	return keepLandable(l)
}

// landableStyles are a grass airfield, an outlanding field, a gliding airfield and a paved airfield.
var landableStyles = []float64{2, 3, 4, 5}

func keepLandable(l *feature.Layer) error {
	column, unknown := columnOf(l, styleHeading), 0
	dropped := l.Retain(func(f *feature.Feature) bool {
		style, err := lex.ParseNumber(f.LookUp(column).Text, 0)
		if err != nil {
			unknown++
		}
		return err == nil && slices.Contains(landableStyles, style)
	})
	if l.PointCount() == 0 {
		return errors.New("none of its waypoints can be landed on; only the styles 2 to 5 can")
	}
	l.Skipped(dropped-unknown, "waypoint", "that cannot be landed on; only the styles 2 to 5 can")
	l.Skipped(unknown, "waypoint", "whose style is empty or not a number")
	return nil
}

// indexOf returns the first column with a heading, or −1.
func indexOf(columns []string, wanted heading.Vocabulary) int {
	found := wanted.Find(columns)
	if found == nil {
		return -1
	}
	return found[0]
}

// columnOf returns the name that a table gives to a heading, or "".
func columnOf(l *feature.Layer, wanted heading.Vocabulary) string {
	k := indexOf(*l.Columns, wanted)
	if k < 0 {
		return ""
	}
	return (*l.Columns)[k]
}

// sections are the two parts of a file. Each comment has become a lone #, so that lines keep their numbers.
type sections struct {
	waypoints, tasks string
	firstTaskLine    int
}

func (s sections) hasTasks() bool { return strings.Trim(s.tasks, lex.Space+`#",;|`) != "" }

// lineStart is what may stand before the first cell's text.
const lineStart = " \t\"'"

func split(text string) (s sections) {
	var part strings.Builder
	part.Grow(len(text) + 1)
	divider := -1
	for number, line := range lex.Lines(text) {
		switch {
		case divider < 0 && isDivider(line):
			divider, s.firstTaskLine = part.Len(), number+1
		case isComment(line):
			part.WriteString("#\n")
		default:
			part.WriteString(line)
			part.WriteByte('\n')
		}
	}
	s.waypoints = part.String()
	if divider >= 0 {
		s.waypoints, s.tasks = s.waypoints[:divider], s.waypoints[divider:]
	}
	return s
}

// isDivider reports whether a line is the one that reads -----Related Tasks-----.
func isDivider(line string) bool {
	line = strings.TrimLeft(line, lineStart)
	return strings.HasPrefix(line, "--") && strings.EqualFold(strings.Trim(line, lineStart+"-,;|"), "Related Tasks")
}

// isComment reports whether a line starts with a star, and does not end a quoted cell that has several lines.
func isComment(line string) bool {
	return strings.HasPrefix(line, "*") && strings.Count(line, `"`)%2 == 0
}
