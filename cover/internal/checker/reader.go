package checker

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"strconv"
	"strings"
)

// A reader takes a part word by word. After its first error it returns zeros.
type reader struct {
	ctx  context.Context
	in   *bufio.Reader
	text []byte
	line int
	err  error
}

// read checks one part, which must have nothing after what the check takes.
func read(ctx context.Context, proof fs.FS, name string, check func(*reader)) error {
	file, err := proof.Open(name)
	if err != nil {
		return err
	}
	if info, err := file.Stat(); err == nil && info.Size() > maxPartBytes {
		return errors.Join(fmt.Errorf("%s is past the limit of %d GiB", name, maxPartBytes>>30), file.Close())
	}
	r := &reader{ctx: ctx, in: bufio.NewReaderSize(file, 1<<16), line: 1}
	check(r)
	if r.err == nil {
		r.require(len(r.next()) == 0, "more follows the end")
	}
	if r.err != nil {
		r.err = fmt.Errorf("%s: line %d: %w", name, r.line, r.err)
	}
	return errors.Join(r.err, file.Close())
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *reader) require(holds bool, format string, args ...any) {
	if !holds {
		r.fail(format, args...)
	}
}

// next returns the next word, which is empty at the end. It is valid until the next call.
func (r *reader) next() []byte {
	r.text = r.text[:0]
	for size := 0; r.err == nil; size++ {
		c, err := r.in.ReadByte()
		switch {
		case errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return r.text
		case err != nil:
			r.err = err
		case size > maxWordBytes:
			r.fail("a word is past the limit of %d bytes", maxWordBytes)
		case c > ' ':
			r.text = append(r.text, c)
		case len(r.text) > 0:
			r.err = r.in.UnreadByte()
			return r.text
		case c == '\n':
			r.line++
			r.err = r.ctx.Err()
		}
	}
	return nil
}

func (r *reader) word() string {
	text := r.next()
	r.require(len(text) > 0, "it ends too soon")
	return string(text)
}

// expect reads some words.
func (r *reader) expect(words string) {
	for want := range strings.FieldsSeq(words) {
		got := r.word()
		if got != want {
			r.fail("%.40q is not %q", got, want)
		}
	}
}

// within returns a word as a whole number between two others.
func (r *reader) within(text []byte, least, most int) int {
	n, err := strconv.Atoi(string(text))
	if err != nil || n < least || n > most {
		r.fail("%.40q is not a whole number from %d to %d", string(text), least, most)
		return 0
	}
	return n
}

func (r *reader) count(most int) int  { return r.within(r.next(), 0, most) }
func (r *reader) index(below int) int { return r.count(below - 1) }

// indices reads a count, and so many indices in rising order.
func (r *reader) indices(below int) (all []int) {
	for count, least := r.count(below), 0; count > 0 && r.err == nil; count-- {
		all = append(all, r.within(r.next(), least, below-1))
		least = all[len(all)-1] + 1
	}
	return all
}

// one is shared, as most coefficients are 1. No number is changed once it has been read.
var one = big.NewRat(1, 1)

func (r *reader) number() *big.Rat {
	text := r.next()
	if string(text) != "1" {
		return r.parse(new(big.Rat), text)
	}
	return one
}

// parse sets x to a whole number or a fraction.
func (r *reader) parse(x *big.Rat, text []byte) *big.Rat {
	if n, err := strconv.ParseInt(string(text), 10, 64); err == nil {
		return x.SetInt64(n)
	}
	above, below, isFraction := strings.Cut(string(text), "/")
	if !isFraction {
		below = "1"
	}
	p, okAbove := new(big.Int).SetString(above, 10)
	q, okBelow := new(big.Int).SetString(below, 10)
	if !okAbove || !okBelow || q.Sign() <= 0 {
		r.fail("%.40q is not a whole number or a fraction", string(text))
		return x.SetInt64(0)
	}
	return x.SetFrac(p, q)
}
