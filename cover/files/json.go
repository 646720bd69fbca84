package files

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/geom"
)

// A value is the text of a valid JSON value, or "" for one that is absent.
//
// Readers walk values in place. Unlike decoding into structs, that keeps the
// order and digits of properties, tells null from 0, names the item in an
// error, and allocates nothing before a limit can be checked.
type value string

const jsonSpace = " \t\r\n"

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func skipSpace(text string) string {
	for text != "" && isSpace(text[0]) {
		text = text[1:]
	}
	return text
}

// closingQuote returns where the string that opens at i ends, which is past s if it never does.
func closingQuote(s string, i int) int {
	for i++; i < len(s) && s[i] != '"'; i++ {
		if s[i] == '\\' {
			i++
		}
	}
	return i
}

// structural marks the bytes at which scanValue has something to do.
var structural = [256]bool{'"': true, '[': true, ']': true, '{': true, '}': true}

// scanValue returns the length of the value that s starts with, and how deeply it nests.
func scanValue(s string) (length, deepest int) {
	if !structural[s[0]] {
		for length < len(s) && s[length] > ' ' && s[length] != ',' && !structural[s[length]] {
			length++
		}
		return length, 0
	}
	depth := 0
	for i := 0; i < len(s); i++ {
		if !structural[s[i]] {
			continue
		}
		switch s[i] {
		case '"':
			i = closingQuote(s, i)
		case '[', '{':
			depth++
			deepest = max(deepest, depth)
		default:
			depth--
		}
		if depth == 0 {
			return i + 1, deepest
		}
	}
	return len(s), deepest
}

func (v value) isNull() bool   { return v == "" || v == "null" }
func (v value) isObject() bool { return v != "" && v[0] == '{' }
func (v value) isList() bool   { return v != "" && v[0] == '[' }
func (v value) isString() bool { return v != "" && v[0] == '"' }
func (v value) isNumber() bool { return v != "" && (v[0] == '-' || v[0] >= '0' && v[0] <= '9') }

// items yields the items of a list, or the keys and values of an object in turn.
func (v value) items() iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		if !v.isList() && !v.isObject() {
			return
		}
		item, rest := v[1:].cutItem()
		for i := 0; item != "" && yield(i, item); i++ {
			item, rest = rest.cutItem()
		}
	}
}

// cutItem takes the next item off the rest of a list or an object. It is "" at the end.
func (v value) cutItem() (item, rest value) {
	for len(v) > 1 && (v[0] <= ' ' || v[0] == ',' || v[0] == ':') {
		v = v[1:]
	}
	if len(v) <= 1 {
		return "", ""
	}
	length, _ := scanValue(string(v))
	return v[:length], v[length:]
}

// text returns the content of a string, "" for null, and otherwise the JSON.
func (v value) text() string {
	switch {
	case v.isNull():
		return ""
	case !v.isString():
		return string(v)
	case !strings.Contains(string(v), `\`):
		return string(v[1 : len(v)-1])
	}
	var s string
	_ = json.Unmarshal([]byte(v), &s) // v is a valid string
	return s
}

// isNot returns an error that reads on from the value's name.
func (v value) isNot(kind string) error {
	switch {
	case v == "":
		return errors.New("is missing")
	case v.isString():
		return fmt.Errorf("is the text %s, not %s", excerpt(v.text()), kind)
	}
	return fmt.Errorf("is %s, not %s", strings.Trim(excerpt(string(v)), `"`), kind)
}

func (v value) number() (float64, error) {
	x, err := strconv.ParseFloat(string(v), 64)
	if err != nil {
		return 0, v.isNot("a finite number")
	}
	return x, nil
}

func (v value) integer() (int, error) {
	x, err := v.number()
	if err != nil || x != float64(int(x)) {
		return 0, v.isNot("a whole number")
	}
	return int(x), nil
}

func (v value) boolean() (bool, error) {
	if v != "true" && v != "false" {
		return false, v.isNot("true or false")
	}
	return v == "true", nil
}

// label returns a name, which may be written as a number.
func (v value) label() (string, error) {
	if !v.isString() && !v.isNumber() {
		return "", v.isNot("text")
	}
	return v.text(), nil
}

func (v value) point() (geom.Point, error) { return readList(v, value.number, maxColumns) }

func (v value) points() ([]geom.Point, error) { return readList(v, value.point, maxPositions) }

// listOf returns a reader of lists of at most limit items.
func listOf[T any](read func(value) (T, error), limit int) func(value) ([]T, error) {
	return func(v value) ([]T, error) { return readList(v, read, limit) }
}

// readList allocates the list and nothing else, as a loop over items would here.
func readList[T any](v value, read func(value) (T, error), limit int) ([]T, error) {
	if !v.isList() {
		return nil, v.isNot("a list")
	}
	// Counting first refuses a long list at no cost in memory, and sizes a shorter one.
	n := 0
	for item, rest := v[1:].cutItem(); item != ""; item, rest = rest.cutItem() {
		if n++; n > limit {
			return nil, fmt.Errorf("has %w", errLimit(limit, "items"))
		}
	}
	list := slices.Grow([]T(nil), n)
	for item, rest := v[1:].cutItem(); item != ""; item, rest = rest.cutItem() {
		x, err := read(item)
		if err != nil {
			return nil, fmt.Errorf("item %d %w", len(list), err)
		}
		list = append(list, x)
	}
	return slices.Clip(list), nil
}
