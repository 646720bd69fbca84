package schema

import (
	"bytes"
	"encoding/json"
	"strconv"
)

// appendKeys appends the keys that are not left out, as members of a JSON object. Each gets a
// comma in front, unless it follows the opening brace. It returns the version that their values need.
func appendKeys[T any](text []byte, keys []key[T], from *T) (_ []byte, version int, err error) {
	version = firstVersion
	for _, k := range keys {
		value, needed := k.write(from)
		if value == nil {
			continue
		}
		data, err := json.Marshal(value)
		if err != nil {
			return nil, 0, err
		}
		if !bytes.HasSuffix(text, []byte("{")) {
			text = append(text, ',')
		}
		text = append(strconv.AppendQuote(text, k.name), ':')
		text = append(text, data...)
		version = max(version, needed)
	}
	return text, version, nil
}

// An object is written with the given keys, which are all of the version of the key that holds it.
type object[V any] struct {
	keys []key[V]
	item *V
}

// MarshalJSON implements json.Marshaler.
func (o object[V]) MarshalJSON() ([]byte, error) { return o.appendTo(nil) }

func (o object[V]) appendTo(text []byte) ([]byte, error) {
	text, _, err := appendKeys(append(text, '{'), o.keys, o.item)
	return append(text, '}'), err
}

// An objectList is written with an [object] for each item.
type objectList[V any] struct {
	keys  []key[V]
	items []V
}

// MarshalJSON implements json.Marshaler.
func (l objectList[V]) MarshalJSON() (text []byte, err error) {
	text = []byte("[")
	for i := range l.items {
		if i > 0 {
			text = append(text, ',')
		}
		text, err = object[V]{l.keys, &l.items[i]}.appendTo(text)
		if err != nil {
			return nil, err
		}
	}
	return append(text, ']'), nil
}
