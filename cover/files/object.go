package files

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
)

// An object is a JSON object whose members are being taken out. It keeps the
// first error, so that a reader is a plain list of its keys.
type object struct {
	members []member
	missing []string // optional keys that were asked for in vain
	err     error
}

type member struct {
	key string
	value
}

func (m member) property() property { return property{m.key, string(m.value), true} }

func (v value) object() *object { return new(object).open(v) }

// open makes o the object v, in the memory that it had.
func (o *object) open(v value) *object {
	if *o = (object{members: o.members[:0], missing: o.missing[:0]}); !v.isObject() {
		o.err = v.isNot("an object")
		return o
	}
	for i, item := range v.items() {
		switch {
		case i == 2*maxColumns:
			o.members, o.err = nil, fmt.Errorf("has %w", errLimit(maxColumns, "keys"))
			return o
		case i%2 == 0:
			o.members = append(o.members, member{key: item.text()})
		default:
			o.members[i/2].value = item
		}
	}
	return o
}

// objectOf returns a reader of objects that opens them all in the same memory.
func objectOf[T any](read func(*object) (T, error)) func(value) (T, error) {
	var o object
	return func(v value) (T, error) { return read(o.open(v)) }
}

func (o *object) fail(err error) {
	if o.err == nil {
		o.err = err
	}
}

// take removes a member and returns its value, or "" if there is none.
func (o *object) take(key string) value {
	named := func(m member) bool { return m.key == key }
	i := slices.IndexFunc(o.members, named)
	if i < 0 {
		o.missing = append(o.missing, key)
		return ""
	}
	v := o.members[i].value
	if o.members = slices.Delete(o.members, i, i+1); slices.ContainsFunc(o.members, named) {
		o.fail(fmt.Errorf("the key %q is repeated", key))
	}
	return v
}

// need reads a member that must be there.
func need[T any](o *object, key string, read func(value) (T, error)) T {
	x, err := read(o.take(key))
	if err != nil {
		o.fail(fmt.Errorf("%s %w", key, err))
	}
	return x
}

// optional reads a member that may be absent or null.
func optional[T any](o *object, key string, read func(value) (T, error), otherwise T) T {
	v := o.take(key)
	if v.isNull() {
		return otherwise
	}
	x, err := read(v)
	if err != nil {
		o.fail(fmt.Errorf("%s %w", key, err))
	}
	return x
}

// refuseTypos fails if a key that is left looks like one that was missed. That
// is the likelier cause of any earlier error, so it takes its place.
func (o *object) refuseTypos() {
	for _, m := range o.members {
		for _, key := range o.missing {
			if isTypo(strings.ToLower(strings.TrimSpace(m.key)), key) {
				o.err = fmt.Errorf("the key %s should be %q", excerpt(m.key), key)
			}
		}
	}
}

// isTypo reports whether got is key, but for a plural or two letters swapped.
func isTypo(got, key string) bool {
	for i := 1; i < len(key) && len(got) == len(key); i++ {
		if got == key[:i-1]+key[i:i+1]+key[i-1:i]+key[i+1:] {
			return true
		}
	}
	return strings.TrimSuffix(got, "s") == strings.TrimSuffix(key, "s")
}

// formatVersion is that of the instance and plan files.
const formatVersion = 1

// versioned opens an instance or a plan, unless a later release wrote it.
func versioned(root value, kind string) (*object, error) {
	o := root.object()
	if o.err != nil {
		return nil, fmt.Errorf("the %s %w", kind, o.err)
	}
	if version := optional(o, "version", value.integer, 1); o.err == nil && (version < 1 || version > formatVersion) {
		return nil, fmt.Errorf("the %s is of version %d, and this release reads version %d", kind, version, formatVersion)
	}
	return o, o.err
}

// writeJSON writes an object with a line for each key, and for each object in a list.
func writeJSON[T any](w io.Writer, document T) error {
	data, err := json.Marshal(document)
	if err != nil {
		return err
	}
	var out bytes.Buffer
	separator := "{"
	for _, m := range value(data).object().members {
		fmt.Fprintf(&out, "%s\n  %q: ", separator, m.key)
		if separator = ","; !strings.HasPrefix(string(m.value), "[{") {
			out.WriteString(string(m.value))
			continue
		}
		before := "["
		for _, item := range m.items() {
			out.WriteString(before + "\n    " + string(item))
			before = ","
		}
		out.WriteString("\n  ]")
	}
	out.WriteString("\n}\n")
	_, err = out.WriteTo(w)
	return err
}
