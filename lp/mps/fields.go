package mps

import (
	"fmt"
	"strings"
)

// appendWords appends the words of a line.
func appendWords(words []string, line string) []string {
	for k := 0; k < len(line); k++ {
		start := k
		for k < len(line) && line[k] > ' ' {
			k++
		}
		if k > start {
			words = append(words, line[start:k])
		}
	}
	return words
}

// uncommented returns the words before the first that begins with "$" and is no name.
func (p *parser) uncommented(words []string) []string {
	for k, word := range words {
		if word[0] == '$' && !p.isName(words, k) {
			return words[:k]
		}
	}
	return words
}

// isName reports whether word k stands where the section declares a name, or
// uses one that was declared.
func (p *parser) isName(words []string, k int) bool {
	isRow := func(k int) bool { // with its value
		if k+1 >= len(words) {
			return false
		}
		_, known := p.rows[words[k]]
		return known && isNumber(words[k+1])
	}
	switch first := strings.ToUpper(words[0]); {
	case k == 1 && (first == "NAME" || first == "OBJNAME") && p.inPreamble():
		return words[k] != "$"
	case p.section == "OBJNAME":
		return k == 0 && words[k] != "$"
	case p.section == "ROWS":
		return k == 1 && len(first) == 1
	case p.section == "BOUNDS":
		_, isColumn := p.columns[words[k]]
		return k == 1 && len(first) == 2 || k == 2 && isColumn && words[k] != "$"
	case p.section == "COLUMNS" || p.section == "RHS" || p.section == "RANGES":
		// A column or a set is declared by its first use.
		return k == 0 && (words[k] != "$" || isRow(1)) || isRow(k) && (k < 2 || words[k] != "$")
	}
	return false
}

// fixedFields has the place of each field of the fixed layout.
var fixedFields = [...]struct {
	from, to int
	name     bool
}{{1, 3, false}, {4, 12, true}, {14, 22, true}, {24, 36, false}, {39, 47, true}, {49, 61, false}}

// ownerField is the one with the name of a line's column or set.
const ownerField = 1

func fixedText(line string, from, to int) string {
	return strings.TrimSpace(line[min(from, len(line)):min(to, len(line))])
}

// appendFixedFields appends the fields of a fixed line that are not blank.
// Punched cards have a serial number from column 73 on.
func appendFixedFields(fields []string, line string) ([]string, error) {
	const serial = 72
	line = uncommentedFixed(line)
	end := 0
	for _, place := range fixedFields {
		if fixedText(line, end, place.from) != "" {
			return nil, fmt.Errorf("text in column %d is outside the fields of the fixed layout", place.from)
		}
		if field := fixedText(line, place.from, place.to); field != "" {
			fields = append(fields, field)
		}
		end = place.to
	}
	if fixedText(line, end, serial) != "" {
		return nil, fmt.Errorf("text after column %d is outside the fields of the fixed layout", end)
	}
	return fields, nil
}

// uncommentedFixed cuts a fixed line at the first word that begins with "$" and
// is no part of a name.
func uncommentedFixed(line string) string {
	for at := 1; at < len(line); at++ {
		if line[at] == '$' && line[at-1] == ' ' && !inFixedName(line, at) {
			return line[:at]
		}
	}
	return line
}

// inFixedName reports whether the "$" at a place belongs to a name. It does not
// if it stands alone, or opens the third or the fifth field.
func inFixedName(line string, at int) bool {
	if at+1 == len(line) || line[at+1] == ' ' {
		return false
	}
	for k, place := range fixedFields {
		if place.name && place.from <= at && at < place.to {
			return k == ownerField || fixedText(line, place.from, at) != ""
		}
	}
	return false
}

// hasBlankOwner reports whether a line fits the fixed layout, and leaves the
// name of its column or set blank there.
func hasBlankOwner(line string) bool {
	owner, next := fixedFields[ownerField], fixedFields[ownerField+1]
	if fixedText(line, owner.from, owner.to) != "" || fixedText(line, next.from, next.to) == "" {
		return false
	}
	var fields [len(fixedFields)]string
	_, err := appendFixedFields(fields[:0], line)
	return err == nil
}
