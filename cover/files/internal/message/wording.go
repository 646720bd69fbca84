package message

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Wording is how errors and notes name the options: as fields of files.Options, or as the command's flags.
//
// A message is written once, with flags. Its wording is settled in its format, before
// any argument is put in, so a user's text is never rewritten.
type Wording bool

// The two wordings.
const (
	Fields Wording = false
	Flags  Wording = true
)

// flagInText matches a flag, and any example of its value: a length, a code or the word planar.
var flagInText = regexp.MustCompile(`--([a-z][a-z-]*)(?: (\d\w*|EPSG:\d+|planar))?`)

// initialisms are the words of flags that a field's name has in capitals.
var initialisms = []string{"crs", "id", "wkt"}

// Text returns our own text in this wording. For Fields, "--crs-unit" becomes Options.CRSUnit, and
// "--radius 500m" becomes Options.Radius = "500m". It must not be given a user's text.
func (w Wording) Text(ours string) string {
	if w == Flags {
		return ours
	}
	return flagInText.ReplaceAllStringFunc(ours, func(match string) string {
		flag, value, hasValue := strings.Cut(strings.TrimPrefix(match, "--"), " ")
		if hasValue {
			return fmt.Sprintf("%s = %q", fieldOf(flag), value)
		}
		return fieldOf(flag)
	})
}

func fieldOf(flag string) string {
	field := "Options."
	for word := range strings.FieldsFuncSeq(flag, func(r rune) bool { return r == '-' }) {
		if slices.Contains(initialisms, word) {
			field += strings.ToUpper(word)
		} else {
			field += strings.ToUpper(word[:1]) + word[1:]
		}
	}
	return field
}

// Errorf is [fmt.Errorf], with its format in this wording.
func (w Wording) Errorf(format string, args ...any) error {
	if w == Flags {
		return fmt.Errorf(format, args...) // go vet knows by this call to check the callers' formats
	}
	return fmt.Errorf(w.Text(format), args...)
}

// Either chooses between two texts, for a flag that is no field of the options, such as --sites.
func (w Wording) Either(withFields, withFlags string) string {
	if w == Flags {
		return withFlags
	}
	return withFields
}
