package schema

import "github.com/slscover/slscover/cover/files/internal/jsonscan"

// A key is all that the format knows of one key of an object that holds a T.
type key[T any] struct {
	name string
	// read takes the key out of an object.
	read func(file *versionedObject, into *T)
	// write returns the key's value, or nil to leave it out, and the version that this value needs.
	write func(from *T) (value any, version int)
}

// required returns a key of the first version that must be there.
func required[T, V any](name string, read func(jsonscan.Value) (V, error), field func(*T) *V) key[T] {
	return key[T]{
		name: name,
		read: func(file *versionedObject, into *T) {
			*field(into) = jsonscan.Need(file.Object, name, read)
		},
		write: func(from *T) (any, int) { return field(from), firstVersion },
	}
}

// optional returns a key that is left out where its field is zero.
func optional[T any, V comparable](name string, since int, read func(jsonscan.Value) (V, error), field func(*T) *V) key[T] {
	var zero V
	return key[T]{
		name: name,
		read: func(file *versionedObject, into *T) {
			*field(into) = readSince(file, since, func(o *jsonscan.Object) V { return jsonscan.Optional(o, name, read, zero) })
		},
		write: func(from *T) (any, int) {
			if *field(from) == zero {
				return nil, 0
			}
			return field(from), since
		},
	}
}

// defaulted returns a key of the first version that is always written, but has a default if it is not there.
func defaulted[T, V any](name string, otherwise V, read func(jsonscan.Value) (V, error), field func(*T) *V) key[T] {
	k := required(name, read, field)
	k.read = func(file *versionedObject, into *T) {
		*field(into) = jsonscan.Optional(file.Object, name, read, otherwise)
	}
	return k
}

// list returns a key with a list of at most so many items, which is left out where its field is nil.
func list[T, V any](name string, since int, read func(jsonscan.Value) (V, error), most int, field func(*T) *[]V) key[T] {
	readItems := pointerTo(jsonscan.ListOf(read, most))
	return key[T]{
		name: name,
		read: func(file *versionedObject, into *T) {
			items := readSince(file, since, func(o *jsonscan.Object) *[]V { return jsonscan.Optional(o, name, readItems, nil) })
			if items != nil {
				*field(into) = *items
			}
		},
		write: func(from *T) (any, int) {
			if *field(from) == nil {
				return nil, 0
			}
			return field(from), since
		},
	}
}

// objects returns a key with a list of at most so many objects, each of which has the given keys.
// An empty list is the same as none.
func objects[T, V any](name string, since int, keys []key[V], most int, field func(*T) *[]V) key[T] {
	k := list(name, since, objectOf(keys), most, field)
	k.write = func(from *T) (any, int) {
		if len(*field(from)) == 0 {
			return nil, 0
		}
		return objectList[V]{keys, *field(from)}, since
	}
	return k
}

// objectOf returns a reader of objects that have the given keys. It reads them all, whatever the version of the file.
func objectOf[V any](keys []key[V]) func(jsonscan.Value) (V, error) {
	return func(v jsonscan.Value) (V, error) {
		var item V
		o := v.Object()
		readKeys(&versionedObject{Object: o, version: latestVersion}, keys, &item)
		return item, o.Err
	}
}

// writtenAs returns the key with another way to write it, for a value that the first version has.
func (k key[T]) writtenAs(value func(from *T) any) key[T] {
	k.write = func(from *T) (any, int) { return value(from), firstVersion }
	return k
}

// pointerTo makes a reader return a pointer, which tells a missing value from a zero one.
func pointerTo[T any](read func(jsonscan.Value) (T, error)) func(jsonscan.Value) (*T, error) {
	return func(v jsonscan.Value) (*T, error) {
		value, err := read(v)
		return &value, err
	}
}

// readKeys takes some keys out of an object, in their order.
func readKeys[T any](file *versionedObject, keys []key[T], into *T) {
	for _, k := range keys {
		k.read(file, into)
	}
}
