package sites

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

var useWords = map[string]cover.Use{"": cover.Optional, "optional": cover.Optional, "keep": cover.Keep, "exclude": cover.Exclude}

// uses reads a column named use, unless its values show it to mean something
// else, such as land use.
func (r *reader) uses() []cover.Use {
	uses := make([]cover.Use, len(r.Rows))
	found := heading.FindNamed(r.Names, "use")
	if found == nil {
		return uses
	}
	column, stray := r.Names[found[0]], ""
	for i, f := range r.Rows {
		text := f.LookUp(column).Text
		if lex.IsBlank(text) {
			continue
		}
		use, known := useWords[strings.ToLower(text)]
		uses[i] = use
		if !known && stray == "" {
			stray = fmt.Sprintf("%s %d has %s", r.Noun, f.Place, message.Excerpt(text))
		}
	}
	if stray != "" && r.choosesSites(column) {
		r.Note("in the column %s, all but keep and exclude are read as optional; %s", message.Excerpt(column), stray)
	}
	return uses
}

// checkChoosingColumns checks the column "use", and those that Keep and Exclude name.
func (r *reader) checkChoosingColumns(o Options) error {
	var columns []int
	if found := heading.FindNamed(r.Names, "use"); found != nil && r.choosesSites(r.Names[found[0]]) {
		columns = found[:1]
	}
	for _, selector := range slices.Concat(o.Keep, o.Exclude) {
		if name, _, isColumn := strings.Cut(selector, "="); isColumn {
			columns = append(columns, heading.FindNamed(r.Names, name)...)
		}
	}
	for _, k := range columns {
		if err := r.CheckColumn(r.Names[k]); err != nil {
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
func (r *reader) choosesSites(column string) bool {
	meansOther := false
	for _, f := range r.Rows {
		text := strings.ToLower(f.LookUp(column).Text)
		start := norm.NFKC.String(text[:min(len(text), heading.LongestName)])
		if slices.Contains(choosingValues, start) || heading.HasAny(heading.Words(start), choosingWords...) {
			return true
		}
		// Noughts and ones are a choice, unless other numbers show them to be codes.
		neutral := lex.IsBlank(text) || lex.CheckCell(text) != nil || text == "optional" || text == "0" || text == "1"
		meansOther = meansOther || !neutral
	}
	return !meansOther
}
