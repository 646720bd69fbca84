package jsonscan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// An Object is a JSON object whose members are being taken out. It keeps the
// first error, so that a reader is a plain list of its keys.
type Object struct {
	Members []Member
	missing []string // optional keys that were asked for in vain
	Err     error
}

// A Member is a key with its value.
type Member struct {
	Key string
	Value
}

// Object opens the value as an object.
func (v Value) Object() *Object { return new(Object).Open(v) }

// Open makes o the object v, in the memory that it had.
func (o *Object) Open(v Value) *Object {
	*o = Object{Members: o.Members[:0], missing: o.missing[:0]}
	if !v.IsObject() {
		o.Err = v.IsNot("an object")
		return o
	}
	for i, item := range v.Items() {
		switch {
		case i == 2*limits.MaxColumns:
			o.Members, o.Err = nil, fmt.Errorf("has %w", limits.Exceeded(limits.MaxColumns, "keys"))
			return o
		case i%2 == 0:
			o.Members = append(o.Members, Member{Key: item.Text()})
		default:
			o.Members[i/2].Value = item
		}
	}
	return o
}

// ObjectOf returns a reader of objects that opens them all in the same memory.
func ObjectOf[T any](read func(*Object) (T, error)) func(Value) (T, error) {
	var o Object
	return func(v Value) (T, error) { return read(o.Open(v)) }
}

// Fail keeps an error, if it is the first.
func (o *Object) Fail(err error) {
	if o.Err == nil {
		o.Err = err
	}
}

// Take removes a member and returns its value, or "" if there is none.
func (o *Object) Take(key string) Value {
	named := func(m Member) bool { return m.Key == key }
	i := slices.IndexFunc(o.Members, named)
	if i < 0 {
		o.missing = append(o.missing, key)
		return ""
	}
	v := o.Members[i].Value
	o.Members = slices.Delete(o.Members, i, i+1)
	if slices.ContainsFunc(o.Members, named) {
		o.Fail(fmt.Errorf("the key %q is repeated", key))
	}
	return v
}

// Need reads a member that must be there.
func Need[T any](o *Object, key string, read func(Value) (T, error)) T {
	x, err := read(o.Take(key))
	if err != nil {
		o.Fail(fmt.Errorf("%s %w", key, err))
	}
	return x
}

// Optional reads a member that may be absent or null.
func Optional[T any](o *Object, key string, read func(Value) (T, error), otherwise T) T {
	v := o.Take(key)
	if v.IsNull() {
		return otherwise
	}
	x, err := read(v)
	if err != nil {
		o.Fail(fmt.Errorf("%s %w", key, err))
	}
	return x
}

// RefuseTypos fails if a key that is left looks like one that was missed. That
// is the likelier cause of any earlier error, so it takes its place.
func (o *Object) RefuseTypos() {
	for _, m := range o.Members {
		for _, key := range o.missing {
			if isTypo(strings.ToLower(strings.TrimSpace(m.Key)), key) {
				o.Err = fmt.Errorf("the key %s should be %q", message.Excerpt(m.Key), key)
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
