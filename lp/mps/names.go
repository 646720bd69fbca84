package mps

import (
	"strconv"
	"strings"
)

// maxNameBytes leaves room for a suffix within the shortest limit on names
// among common readers, which is about 100 bytes.
const maxNameBytes = 80

// keywords cannot be names, because some readers know a section or a set of
// values by its word alone, wherever on the line that stands.
var keywords = map[string]bool{
	"NAME": true, "OBJSENSE": true, "OBJNAME": true, "ROWS": true, "COLUMNS": true, "RHS": true,
	"RANGES": true, "BOUNDS": true, "ENDATA": true, "SOS": true, "SETS": true, "MARKER": true,
	"QSECTION": true, "QMATRIX": true, "QUADOBJ": true, "QCMATRIX": true, "CSECTION": true,
	"INDICATORS": true, "DELAYEDROWS": true, "MODELCUTS": true, "USERCUTS": true, "LAZYCONS": true,
	"GENCONS": true, "PWLOBJ": true, "PWLNAM": true, "PWLCON": true,
	"MAX": true, "MIN": true, "MAXIMIZE": true, "MINIMIZE": true, rangeSet: true, boundSet: true,
}

// safeName returns name as one word of printable ASCII that no reader takes
// for a comment, a marker or a keyword.
func safeName(name string) string {
	name = strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' || strings.ContainsRune(`*$'"`, r) {
			return '_'
		}
		return r
	}, name)
	if keywords[strings.ToUpper(name)] || name == "+" || name == "-" {
		name += "_"
	}
	return name[:min(len(name), maxNameBytes)]
}

// uniqueNames returns a safe and distinct form of each name. A name that is
// already both stays as it is. An empty one becomes prefix and its index.
func uniqueNames(names []string, prefix string) []string {
	unique := make([]string, len(names))
	taken := make(map[string]bool, len(names))
	for i, name := range names {
		if name != "" && name == safeName(name) && !taken[name] {
			unique[i] = name
			taken[name] = true
		}
	}
	copies := map[string]int{}
	for i, name := range names {
		if unique[i] != "" {
			continue
		}
		base := safeName(name)
		if base == "" {
			base = prefix + strconv.Itoa(i)
		}
		for name = base; taken[name]; {
			copies[base]++
			name = base + "_" + strconv.Itoa(copies[base]+1)
		}
		unique[i] = name
		taken[name] = true
	}
	return unique
}
