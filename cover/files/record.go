package files

import (
	"encoding/binary"
	"iter"
	"strings"
)

// A property is a named value.
type property struct {
	name, text string
	// literal says that text is JSON: a number, true, false, null, a list or an object.
	// It may be a string too, until the property has passed through a record.
	literal bool
}

// plain returns the value as text, and null as none.
func (p property) plain() string {
	if p.literal && p.text == "null" {
		return ""
	}
	return p.text
}

// decoded turns a JSON string into its text, and NaN and Infinity into null.
func (p property) decoded() property {
	switch v := value(p.text); {
	case !p.literal:
	case v.isString():
		p.text, p.literal = v.text(), false
	default:
		p.text = withoutNonFinite(p.text)
	}
	return p
}

// A record is the properties of a feature, in about the space that they take in its file.
type record struct {
	// packed has each name and value behind its length. A value's length is doubled, and odd for JSON.
	packed string
	// columns, if set, holds the names, which all the rows of a table share.
	columns *[]string
	// id is the feature's own, as JSON, where its format has one apart from the properties.
	id value
}

// newRecord copies the properties, so that it does not keep their file in memory.
func newRecord(properties []property, columns *[]string) record {
	var buffer [binary.MaxVarintLen64]byte
	pieces := func(put func(length []byte, text string)) {
		for _, p := range properties {
			if columns == nil {
				put(binary.AppendUvarint(buffer[:0], uint64(len(p.name))), p.name)
			}
			length := 2 * uint64(len(p.text))
			if p.literal {
				length++
			}
			put(binary.AppendUvarint(buffer[:0], length), p.text)
		}
	}
	size := 0
	pieces(func(length []byte, text string) { size += len(length) + len(text) })
	reclaim(size) // a long value may have been copied as it was unescaped
	var packed strings.Builder
	packed.Grow(size)
	pieces(func(length []byte, text string) {
		packed.Write(length)
		packed.WriteString(text)
	})
	return record{packed: packed.String(), columns: columns}
}

// cutLength reads the varint that text starts with.
func cutLength(text string) (length int, rest string) {
	for i := 0; ; i++ {
		if length |= int(text[i]&0x7f) << (7 * i); text[i] < 0x80 {
			return length, text[i+1:]
		}
	}
}

// stored yields the properties, not yet decoded.
func (r *record) stored() iter.Seq2[int, property] {
	return func(yield func(int, property) bool) {
		for i, rest := 0, r.packed; rest != ""; i++ {
			var (
				p property
				n int
			)
			if r.columns != nil {
				p.name = (*r.columns)[i]
			} else {
				n, rest = cutLength(rest)
				p.name, rest = rest[:n], rest[n:]
			}
			n, rest = cutLength(rest)
			if p.text, p.literal, rest = rest[:n/2], n%2 == 1, rest[n/2:]; !yield(i, p) {
				return
			}
		}
	}
}

// lookUp returns the first property of a name, trimmed, and with null as no text.
func (r *record) lookUp(name string) property {
	for _, p := range r.stored() {
		if p.name == name {
			return p.trimmed()
		}
	}
	return property{}
}

func (p property) trimmed() property {
	p = p.decoded()
	p.text = strings.TrimSpace(p.plain())
	return p
}

// ownID returns the feature's own id, which has no text if there is none.
func (r *record) ownID() property {
	p := property{"feature_id", string(r.id), true}.decoded()
	p.text = p.plain()
	return p
}

// contradicts reports whether a property of the same name has another value.
func (r *record) contradicts(first property) bool {
	if r.columns != nil {
		return false
	}
	for _, p := range r.stored() {
		if p.name == first.name && p.trimmed().text != first.text {
			return true
		}
	}
	return false
}

// A nameList holds each name once, in order of appearance, up to maxNames of them.
type nameList struct {
	names []string
	seen  map[string]bool
}

// add takes the name of a feature's property number i.
func (l *nameList) add(i int, name string) {
	if i < len(l.names) && l.names[i] == name || len(l.names) == maxNames || l.seen[name] {
		return
	}
	if l.seen == nil {
		l.seen = map[string]bool{}
	}
	l.names, l.seen[name] = append(l.names, name), true
}

// propertyNames returns the names in some records.
func propertyNames(records []*record) []string {
	var list nameList
	for k, r := range records {
		if k > 0 && r.columns != nil && r.columns == records[k-1].columns {
			continue
		}
		for i, p := range r.stored() {
			list.add(i, p.name)
		}
	}
	return list.names
}
