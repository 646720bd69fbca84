package table

import (
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// A Tally counts some rows for a note, and remembers the first.
type Tally struct {
	Count int
	first int32
}

// Add counts a row.
func (t *Tally) Add(f *feature.Feature) {
	if t.Count == 0 {
		t.first = f.Place
	}
	t.Count++
}

// Describe returns text such as "2 empty cells (the first in row 7)".
func (t Tally) Describe(l *feature.Layer, noun string) string {
	where := "in"
	if t.Count > 1 {
		where = "the first in"
	}
	return fmt.Sprintf("%s (%s %s %d)", message.Count(t.Count, noun), where, l.Noun, t.first)
}
