package proof

import (
	"bufio"
	"math/big"
	"strconv"
)

// A file numbers the constraints of a certificate, and writes them unless it is a rehearsal.
// The format wants their count first, and where each is last used, so each is derived twice.
type file struct {
	out  *bufio.Writer // nil in the rehearsal; it keeps the first error
	next int
	line []byte
}

// A place is the number of a constraint, once it has been derived in a pass over the record.
type place struct {
	index int
	file  *file
}

// lower and upper return the numbers of a variable's bounds.
func lower(variable int32) int { return 2 * int(variable) }
func upper(variable int32) int { return 2*int(variable) + 1 }

// forever says of a constraint that any later one may use it.
const forever = -1

// A list is pairs of an index and a value, as a constraint and a reason have them.
type list struct {
	text  []byte
	count int
	mute  bool // it is for a rehearsal
}

func (f *file) newList() *list { return &list{mute: f.out == nil} }

func (l *list) reset() { l.text, l.count = l.text[:0], 0 }

func (l *list) open(index int) {
	l.text = append(l.text, ' ')
	l.text = strconv.AppendInt(l.text, int64(index), 10)
	l.text = append(l.text, ' ')
	l.count++
}

// add appends a whole value, unless it is 0.
func (l *list) add(index int, value int64) {
	if value != 0 && !l.mute {
		l.open(index)
		l.text = strconv.AppendInt(l.text, value, 10)
	}
}

// addHalf appends half of one. The format's own checker wants fractions in their lowest terms.
func (l *list) addHalf(index int, value int64) {
	if value%2 == 0 {
		l.add(index, value/2)
		return
	}
	l.add(index, value)
	if !l.mute {
		l.text = append(l.text, "/2"...)
	}
}

func (l *list) addRat(index int, value *big.Rat) {
	if value.Sign() != 0 && !l.mute {
		l.open(index)
		l.text = append(l.text, value.RatString()...)
	}
}

func (l *list) String() string { return strconv.Itoa(l.count) + string(l.text) }

// A claim is a constraint as text: its sense, its right-hand side and its coefficients.
type claim string

// absurd is 0 ≥ 1.
const absurd claim = "G 1 0"

func newClaim(atMost bool, limit int64, coefficients *list) claim {
	sense := "G "
	if atMost {
		sense = "L "
	}
	return claim(sense + strconv.FormatInt(limit, 10) + " " + coefficients.String())
}

// put writes some text.
func (f *file) put(texts ...string) {
	for _, text := range texts {
		if f.out != nil {
			_, _ = f.out.WriteString(text)
		}
	}
}

// state adds a constraint of the problem.
func (f *file) state(c claim) {
	f.put("c", strconv.Itoa(f.next), " ", string(c), "\n")
	f.next++
}

// derive adds a constraint with its reason, which may have a list, and returns its number.
func (f *file) derive(c claim, reason string, terms *list, lastUse int) int {
	if f.out != nil {
		f.line = append(append(append(append(append(strconv.AppendInt(append(f.line[:0], 'd'), int64(f.next), 10), ' '), c...), " { "...), reason...), ' ')
		if terms != nil {
			f.line = append(append(strconv.AppendInt(f.line, int64(terms.count), 10), terms.text...), ' ')
		}
		f.line = append(strconv.AppendInt(append(f.line, "} "...), int64(lastUse), 10), '\n')
		_, _ = f.out.Write(f.line)
	}
	f.next++
	return f.next - 1
}

// unsplit derives a claim that follows from each of two assumptions, one of which must hold.
func (f *file) unsplit(c claim, results, assumptions [2]int, lastUse int) int {
	reason := "uns"
	for k := range results {
		reason += " " + strconv.Itoa(results[k]) + " " + strconv.Itoa(assumptions[k])
	}
	return f.derive(c, reason, nil, lastUse)
}
