package files

import (
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// checkColumn is called before a column is used. It refuses one that has a cell
// whose value is not known, since such a cell would pass for an empty one or for a name.
func (t siteTable) checkColumn(column string) error {
	if remarks := t.Remarks[column]; remarks != nil {
		if remarks.Fault != nil {
			return remarks.Fault
		}
		if remarks.Twin != "" {
			t.Note("two columns with different values are headed %s; the first is read, and the other goes by the name %s",
				message.Excerpt(column), message.Excerpt(remarks.Twin))
		}
	}
	for _, f := range t.rows {
		if err := lex.CheckCell(f.LookUp(column).Text); err != nil {
			return t.InColumn(int(f.Place), column, err)
		}
	}
	return nil
}

// labelsOf returns what a column's further headings and number formats say.
func labelsOf(l *feature.Layer, column string) []string {
	if remarks := l.Remarks[column]; remarks != nil {
		return remarks.Labels
	}
	return nil
}

// A tally counts some rows for a note, and remembers the first.
type tally struct {
	count int
	first int32
}

func (t *tally) add(f *feature.Feature) {
	if t.count == 0 {
		t.first = f.Place
	}
	t.count++
}

// describe returns text such as "2 empty cells (the first in row 7)".
func (t tally) describe(l *feature.Layer, noun string) string {
	where := "in"
	if t.count > 1 {
		where = "the first in"
	}
	return fmt.Sprintf("%s (%s %s %d)", message.Count(t.count, noun), where, l.Noun, t.first)
}
