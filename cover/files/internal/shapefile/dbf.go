package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/source"
)

// blockBytes is the length of a table's header, and of the description of each field after it.
const blockBytes = 32

// A table is a .dbf file.
type table struct {
	fields      []field
	names       []string
	body        string // the rows, each of which starts with its mark of deletion
	rows, width int
	decode      func(string) string
}

type field struct {
	kind     byte
	from, to int // in a row
	decimals int // of a number
}

// openTable reads the header, and settles the code page.
func openTable(l *feature.Layer, data string, d source.Document) (*table, error) {
	if len(data) < blockBytes {
		return nil, errors.New("it is cut short, within its header")
	}
	rows, start, width := little(data[4:]), little(data[8:])&0xffff, little(data[8:])>>16
	switch {
	case start < blockBytes || width == 0:
		return nil, errors.New("it is not a dBASE table")
	case start+rows*width > int64(len(data)):
		return nil, fmt.Errorf("it is cut short: it has %d of its %d bytes", len(data), start+rows*width)
	case rows > limits.MaxFeatures:
		return nil, limits.Exceeded(limits.MaxFeatures, "records")
	}
	t := &table{body: data[start:], rows: int(rows), width: int(width)}
	// Clipper keeps the high byte of a text's length where others keep decimals.
	if !t.describe(data[blockBytes:start], true) && !t.describe(data[blockBytes:start], false) {
		return nil, errors.New("its fields are wider than its records")
	}
	declared, err := optional(d, ".cpg")
	if err != nil {
		return nil, err
	}
	const languageDriver = 29
	t.decode, err = newDecoder(l, t.sample(), d.Encoding, declared, data[languageDriver])
	if err != nil {
		return nil, err
	}
	for k, name := range t.names {
		t.names[k] = t.decode(name)
	}
	t.names = heading.Distinct(t.names)
	return t, nil
}

// describe reads the fields, and reports whether they fit in a record.
func (t *table) describe(blocks string, longText bool) bool {
	const end, nameBytes, lengthAt = '\r', 11, 16
	t.fields, t.names = nil, nil
	at := 1
	for ; len(blocks) >= blockBytes && blocks[0] != end; blocks = blocks[blockBytes:] {
		f := field{kind: blocks[nameBytes], from: at, to: at + int(blocks[lengthAt]), decimals: int(blocks[lengthAt+1])}
		if f.kind == 'C' && longText {
			f.to += int(blocks[lengthAt+1]) << 8
		}
		t.fields, t.names, at = append(t.fields, f), append(t.names, unpadded(blocks[:nameBytes])), f.to
	}
	return at == t.width || at < t.width && !longText
}

func unpadded(text string) string {
	text, _, _ = strings.Cut(text, "\x00")
	return strings.Trim(text, " ")
}

func (t *table) isDeleted(row int) bool { return t.body[row*t.width] == '*' }

func (t *table) cell(row, k int) string { return t.body[row*t.width:][t.fields[k].from:t.fields[k].to] }

// sample returns some of the texts that are not ASCII, which show the code page.
func (t *table) sample() (texts []string) {
	const most = 10_000
	add := func(text string) {
		text = unpadded(text)
		if !source.IsASCII(text) {
			texts = append(texts, text)
		}
	}
	for _, name := range t.names {
		add(name)
	}
	for k, f := range t.fields {
		for row := 0; row < t.rows && f.kind == 'C' && f.from < f.to && len(texts) < most; row++ {
			add(t.cell(row, k))
		}
	}
	return texts
}

// readKinds are the types of field whose values are written as text in the table itself.
const readKinds = "CVNFLD"

// whyUnknown says why the table does not give the value of a cell, or returns "" if it does.
func (t *table) whyUnknown(row, k int) string {
	// GDAL fills a field with asterisks for a null, and dBASE for a number that does not fit. With
	// room for so many digits before the point, we take them for a null.
	const roomyDigits = 6
	f, cell := t.fields[k], t.cell(row, k)
	switch {
	case f.kind == 'C':
		return ""
	case f.kind == 'N' || f.kind == 'F':
		wholeDigits := len(cell)
		if f.decimals > 0 {
			wholeDigits -= len(".") + f.decimals
		}
		isNull := wholeDigits >= roomyDigits && strings.Trim(cell, "*") == ""
		if strings.HasPrefix(unpadded(cell), "*") && !isNull {
			return "asterisks stand in place of its number, which may have been too wide for the field; widen the field, or fill in the cell"
		}
	case !f.isBinaryNumber() && strings.IndexByte(readKinds, f.kind) < 0 && strings.Trim(cell, " \x00") != "":
		return fmt.Sprintf("a field of type %q, such as a memo, is not read; make it one of text or of numbers", f.kind)
	}
	return ""
}

func (f field) isBinaryNumber() bool {
	return f.kind == 'I' && f.to-f.from == 4 || (f.kind == 'B' || f.kind == 'O') && f.to-f.from == 8
}

// property returns a cell, with numbers and truth values as JSON, and dates as in ISO 8601.
func (t *table) property(row, k int) feature.Property {
	name, kind, cell := t.names[k], t.fields[k].kind, t.cell(row, k)
	null, text := feature.Null(name), unpadded(cell)
	switch {
	case kind == 'I' && t.fields[k].isBinaryNumber():
		return feature.Number(name, float64(int32(little(cell))))
	case t.fields[k].isBinaryNumber():
		return feature.Number(name, math.Float64frombits(binary.LittleEndian.Uint64([]byte(cell))))
	case text == "" || strings.IndexByte(readKinds, kind) < 0: // a memo lies in another file
		return null
	case kind == 'N' || kind == 'F':
		return number(name, t.decode(text))
	case kind == 'L' && strings.ContainsAny(text, "TtYyFfNn"):
		return feature.Property{Name: name, Text: strconv.FormatBool(strings.ContainsAny(text, "TtYy")), Literal: true}
	case kind == 'L' || kind == 'D' && strings.Trim(text, "0") == "":
		return null
	case kind == 'D' && len(text) == len("20060102"):
		text = text[:4] + "-" + text[4:6] + "-" + text[6:]
	}
	return feature.Property{Name: name, Text: t.decode(text)}
}

func number(name, text string) feature.Property {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return feature.Property{Name: name, Text: strconv.FormatInt(whole, 10), Literal: true}
	}
	// Some writers use the decimal mark of their country. None groups digits.
	if x, ok := lex.PlainNumber(strings.Replace(text, ",", ".", 1)); ok {
		return feature.Number(name, x)
	}
	if text[0] == '*' {
		return feature.Null(name)
	}
	return feature.Property{Name: name, Text: text}
}
