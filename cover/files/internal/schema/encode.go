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
		value, ofKey := k.write(from)
		if value == nil {
			continue
		}
		if !bytes.HasSuffix(text, []byte("{")) {
			text = append(text, ',')
		}
		text = append(strconv.AppendQuote(text, k.name), ':')
		var ofValue int
		text, ofValue, err = appendValue(text, value)
		if err != nil {
			return nil, 0, err
		}
		version = max(version, ofKey, ofValue)
	}
	return text, version, nil
}

// A keyed value has keys of its own, which may need a later version than the key that holds it.
type keyed interface {
	appendTo(text []byte) (_ []byte, version int, err error)
}

func appendValue(text []byte, value any) (_ []byte, version int, err error) {
	if value, ok := value.(keyed); ok {
		return value.appendTo(text)
	}
	data, err := json.Marshal(value)
	return append(text, data...), firstVersion, err
}

// An object is an item that is written with the given keys.
type object[V any] struct {
	keys []key[V]
	item *V
}

func (o object[V]) appendTo(text []byte) (_ []byte, version int, err error) {
	text, version, err = appendKeys(append(text, '{'), o.keys, o.item)
	return append(text, '}'), version, err
}

// An objectList is written with an [object] for each item.
type objectList[V any] struct {
	keys  []key[V]
	items []V
}

func (l objectList[V]) appendTo(text []byte) (_ []byte, version int, err error) {
	version = firstVersion
	text = append(text, '[')
	for i := range l.items {
		if i > 0 {
			text = append(text, ',')
		}
		var ofItem int
		text, ofItem, err = object[V]{l.keys, &l.items[i]}.appendTo(text)
		if err != nil {
			return nil, 0, err
		}
		version = max(version, ofItem)
	}
	return append(text, ']'), version, nil
}
