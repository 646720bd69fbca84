package feature

import (
	"encoding/binary"
	"iter"
	"math"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// A Property is a named value.
type Property struct {
	Name, Text string
	// Literal says that text is JSON: a number, true, false, null, a list or an object.
	// It may be a string too, until the property has passed through a record.
	Literal bool
}

// MemberProperty returns a member of a JSON object as a property.
func MemberProperty(m jsonscan.Member) Property { return Property{m.Key, string(m.Value), true} }

// Null returns a property without a value.
func Null(name string) Property { return Property{name, "null", true} }

// Number returns a number as a property. JSON lacks those that are not finite.
func Number(name string, x float64) Property {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Null(name)
	}
	return Property{name, lex.DecimalText(x), true}
}

// Plain returns the value as text, and null as none.
func (p Property) Plain() string {
	if p.Literal && p.Text == "null" {
		return ""
	}
	return p.Text
}

// Decoded turns a JSON string into its text, and NaN and Infinity into null.
func (p Property) Decoded() Property {
	switch v := jsonscan.Value(p.Text); {
	case !p.Literal:
	case v.IsString():
		p.Text, p.Literal = v.Text(), false
	default:
		p.Text = jsonscan.WithoutNonFinite(p.Text)
	}
	return p
}

// A Record is the properties of a feature, in about the space that they take in its file.
type Record struct {
	// packed has each name and value behind its length. A value's length is doubled, and odd for JSON.
	packed string
	// columns, if set, holds the names, which all the rows of a table share.
	columns *[]string
	// ID is the feature's own, as JSON, where its format has one apart from the properties.
	ID jsonscan.Value
}

// NewRecord copies the properties, so that it does not keep their file in memory.
func NewRecord(properties []Property, columns *[]string) Record {
	var buffer [binary.MaxVarintLen64]byte
	pieces := func(put func(length []byte, text string)) {
		for _, p := range properties {
			if columns == nil {
				put(binary.AppendUvarint(buffer[:0], uint64(len(p.Name))), p.Name)
			}
			length := 2 * uint64(len(p.Text))
			if p.Literal {
				length++
			}
			put(binary.AppendUvarint(buffer[:0], length), p.Text)
		}
	}
	size := 0
	pieces(func(length []byte, text string) { size += len(length) + len(text) })
	limits.Dropped(size) // a long value may have been copied as it was unescaped
	var packed strings.Builder
	packed.Grow(size)
	pieces(func(length []byte, text string) {
		packed.Write(length)
		packed.WriteString(text)
	})
	return Record{packed: packed.String(), columns: columns}
}

// cutLength reads the varint that text starts with.
func cutLength(text string) (length int, rest string) {
	for i := 0; ; i++ {
		length |= int(text[i]&0x7f) << (7 * i)
		if text[i] < 0x80 {
			return length, text[i+1:]
		}
	}
}

// Stored yields the properties, not yet decoded.
func (r *Record) Stored() iter.Seq2[int, Property] {
	return func(yield func(int, Property) bool) {
		for i, rest := 0, r.packed; rest != ""; i++ {
			var (
				p Property
				n int
			)
			if r.columns != nil {
				p.Name = (*r.columns)[i]
			} else {
				n, rest = cutLength(rest)
				p.Name, rest = rest[:n], rest[n:]
			}
			n, rest = cutLength(rest)
			p.Text, p.Literal, rest = rest[:n/2], n%2 == 1, rest[n/2:]
			if !yield(i, p) {
				return
			}
		}
	}
}

// LookUp returns the first property of a name, trimmed, and with null as no text.
func (r *Record) LookUp(name string) Property {
	for _, p := range r.Stored() {
		if p.Name == name {
			return p.trimmed()
		}
	}
	return Property{}
}

func (p Property) trimmed() Property {
	p = p.Decoded()
	p.Text = strings.TrimSpace(p.Plain())
	return p
}

// OwnID returns the feature's own id, which has no text if there is none.
func (r *Record) OwnID() Property {
	p := Property{"feature_id", string(r.ID), true}.Decoded()
	p.Text = p.Plain()
	return p
}

// Contradicts reports whether a property of the same name has another value.
func (r *Record) Contradicts(first Property) bool {
	if r.columns != nil {
		return false
	}
	for _, p := range r.Stored() {
		if p.Name == first.Name && p.trimmed().Text != first.Text {
			return true
		}
	}
	return false
}

// A nameList holds each name once, in order of appearance, up to MaxNames of them.
type nameList struct {
	names []string
	seen  map[string]bool
}

// add takes the name of a feature's property number i.
func (l *nameList) add(i int, name string) {
	if i < len(l.names) && l.names[i] == name || len(l.names) == limits.MaxNames || l.seen[name] {
		return
	}
	if l.seen == nil {
		l.seen = map[string]bool{}
	}
	l.names, l.seen[name] = append(l.names, name), true
}

// PropertyNames returns the names in some records.
func PropertyNames(records []*Record) []string {
	var list nameList
	for k, r := range records {
		if k > 0 && r.columns != nil && r.columns == records[k-1].columns {
			continue
		}
		for i, p := range r.Stored() {
			list.add(i, p.Name)
		}
	}
	return list.names
}
