package files

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// checkColumn is called before a column is used. It refuses one that has a cell
// whose value is not known, since such a cell would pass for an empty one or for a name. No column is "".
func (t siteTable) checkColumn(column string) error {
	if column == "" {
		return nil
	}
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

// checkChoosingColumns checks the column "use", and those that Keep and Exclude name.
func (t siteTable) checkChoosingColumns(o Options) error {
	var columns []int
	if found := heading.FindNamed(t.names, "use"); found != nil && t.choosesSites(t.names[found[0]]) {
		columns = found[:1]
	}
	for _, selector := range slices.Concat(o.Keep, o.Exclude) {
		if name, _, isColumn := strings.Cut(selector, "="); isColumn {
			columns = append(columns, heading.FindNamed(t.names, name)...)
		}
	}
	for _, k := range columns {
		if err := t.checkColumn(t.names[k]); err != nil {
			return err
		}
	}
	return nil
}

// These show that a column named "use" is meant to say which sites may be used, though few are obeyed.
var (
	choosingWords  = []string{"keep", "kept", "exclude", "excluded", "include", "included", "required", "forbidden"}
	choosingValues = []string{"yes", "no", "y", "n", "true", "false", "ja", "nein", "oui", "non"}
)

// choosesSites reports whether a column named "use" may say which sites to use. It
// does not if all the values that it has mean something else, such as land use.
func (t siteTable) choosesSites(column string) bool {
	meansOther := false
	for _, f := range t.rows {
		text := strings.ToLower(f.LookUp(column).Text)
		start := norm.NFKC.String(text[:min(len(text), heading.LongestName)])
		if slices.Contains(choosingValues, start) || hasAny(heading.Words(start), choosingWords...) {
			return true
		}
		// Noughts and ones are a choice, unless other numbers show them to be codes.
		neutral := lex.IsBlank(text) || lex.CheckCell(text) != nil || text == "optional" || text == "0" || text == "1"
		meansOther = meansOther || !neutral
	}
	return !meansOther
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
