// Package jsonscan walks JSON in place.
package jsonscan

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/geom"
)

// A Value is the text of a valid JSON value, or "" for one that is absent.
//
// Readers walk values in place. Unlike decoding into structs, that keeps the
// order and digits of properties, tells null from 0, names the item in an
// error, and allocates nothing before a limit can be checked.
type Value string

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

// IsNull reports whether the value is null or absent.
func (v Value) IsNull() bool { return v == "" || v == "null" }

// IsObject reports whether the value is an object.
func (v Value) IsObject() bool { return v != "" && v[0] == '{' }

// IsList reports whether the value is a list.
func (v Value) IsList() bool { return v != "" && v[0] == '[' }

// IsString reports whether the value is a string.
func (v Value) IsString() bool { return v != "" && v[0] == '"' }

// IsNumber reports whether the value is a number.
func (v Value) IsNumber() bool { return v != "" && (v[0] == '-' || v[0] >= '0' && v[0] <= '9') }

// Items yields the items of a list, or the keys and values of an object in turn.
func (v Value) Items() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if !v.IsList() && !v.IsObject() {
			return
		}
		item, rest := v[1:].cutItem()
		for i := 0; item != "" && yield(i, item); i++ {
			item, rest = rest.cutItem()
		}
	}
}

// cutItem takes the next item off the rest of a list or an object. It is "" at the end.
func (v Value) cutItem() (item, rest Value) {
	for len(v) > 1 && (v[0] <= ' ' || v[0] == ',' || v[0] == ':') {
		v = v[1:]
	}
	if len(v) <= 1 {
		return "", ""
	}
	length, _ := scanValue(string(v))
	return v[:length], v[length:]
}

// Text returns the content of a string, "" for null, and otherwise the JSON.
func (v Value) Text() string {
	switch {
	case v.IsNull():
		return ""
	case !v.IsString():
		return string(v)
	case !strings.Contains(string(v), `\`):
		return string(v[1 : len(v)-1])
	}
	var s string
	_ = json.Unmarshal([]byte(v), &s) // v is a valid string
	return s
}

// IsNot returns an error that reads on from the value's name.
func (v Value) IsNot(kind string) error {
	switch {
	case v == "":
		return errors.New("is missing")
	case v.IsString():
		return fmt.Errorf("is the text %s, not %s", message.Excerpt(v.Text()), kind)
	}
	return fmt.Errorf("is %s, not %s", strings.Trim(message.Excerpt(string(v)), `"`), kind)
}

// Number reads a finite number.
func (v Value) Number() (float64, error) {
	x, err := strconv.ParseFloat(string(v), 64)
	if err != nil {
		return 0, v.IsNot("a finite number")
	}
	return x, nil
}

// Integer reads a whole number.
func (v Value) Integer() (int, error) {
	x, err := v.Number()
	if err != nil || x != float64(int(x)) {
		return 0, v.IsNot("a whole number")
	}
	return int(x), nil
}

// Boolean reads true or false.
func (v Value) Boolean() (bool, error) {
	if v != "true" && v != "false" {
		return false, v.IsNot("true or false")
	}
	return v == "true", nil
}

// Label returns a name, which may be written as a number.
func (v Value) Label() (string, error) {
	if !v.IsString() && !v.IsNumber() {
		return "", v.IsNot("text")
	}
	return v.Text(), nil
}

// Point reads a list of coordinates.
func (v Value) Point() (geom.Point, error) { return readList(v, Value.Number, limits.MaxColumns) }

// Points reads a list of points.
func (v Value) Points() ([]geom.Point, error) { return readList(v, Value.Point, limits.MaxPositions) }

// ListOf returns a reader of lists of at most limit items.
func ListOf[T any](read func(Value) (T, error), limit int) func(Value) ([]T, error) {
	return func(v Value) ([]T, error) { return readList(v, read, limit) }
}

// readList allocates the list and nothing else, as a loop over items would here.
func readList[T any](v Value, read func(Value) (T, error), limit int) ([]T, error) {
	if !v.IsList() {
		return nil, v.IsNot("a list")
	}
	// Counting first refuses a long list at no cost in memory, and sizes a shorter one.
	n := 0
	for item, rest := v[1:].cutItem(); item != ""; item, rest = rest.cutItem() {
		n++
		if n > limit {
			return nil, fmt.Errorf("has %w", limits.Exceeded(limit, "items"))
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
