// Package message puts users' text and counts into notes and errors.
package message

import (
	"fmt"
	"strings"

	"github.com/slscover/slscover/internal/words"
)

// ListNames quotes some names for a message.
func ListNames(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Excerpt(name))
	}
	switch {
	case len(names) == 0:
		return "none"
	case len(names) > most:
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}

// LineAt returns the number of the line that holds the given byte.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:min(offset, len(text))], "\n")
}

// Excerpt quotes users' text for a message, cut short if it is long.
func Excerpt(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Count returns "1 row" or "2 rows". Its digits are not grouped, like those of
// the limits and line numbers beside it.
func Count(n int, noun string) string { return strings.ReplaceAll(words.Count(n, noun), ",", "") }

// Site names a site by its id or, without one, by its index.
func Site(id string, j int) string {
	if id == "" {
		return fmt.Sprintf("site %d", j)
	}
	return "site " + Excerpt(id)
}
