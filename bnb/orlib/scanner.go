package orlib

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
)

// A scanner reads numbers. After its first error it reads nothing more.
type scanner struct {
	text []byte
	at   int
	ones int // of the matrix so far
	err  error
}

// word returns the next word, which is empty at the end.
func (s *scanner) word() []byte {
	for s.at < len(s.text) && s.text[s.at] <= ' ' {
		s.at++
	}
	start := s.at
	for s.at < len(s.text) && s.text[s.at] > ' ' {
		s.at++
	}
	return s.text[start:s.at]
}

// atMost returns a count of numbers, or as many as can still be read if that is fewer.
func (s *scanner) atMost(count int) int {
	if s.err != nil {
		return 0
	}
	return min(count, len(s.text)-s.at)
}

// number returns the next word, unless it is too long to be a number.
func (s *scanner) number() []byte {
	word := s.word()
	if len(word) > maxWordBytes {
		s.fail(word, fmt.Sprintf("a number of at most %d characters", maxWordBytes))
		return nil
	}
	return word
}

func (s *scanner) line() int {
	return 1 + bytes.Count(bytes.TrimRight(s.text[:s.at], " \t\r\n"), []byte("\n"))
}

func (s *scanner) fail(word []byte, expected string) {
	if s.err != nil {
		return
	}
	found := "the end of the file"
	if len(word) > 0 {
		found = fmt.Sprintf("%.20q", word[:min(len(word), maxWordBytes)]) // fmt would copy it all
	}
	s.err = fmt.Errorf("line %d: expected %s, found %s", s.line(), expected, found)
}

func (s *scanner) whole(what string, least, most int) int {
	if s.err != nil {
		return 0
	}
	word := s.number()
	n, err := strconv.Atoi(string(word))
	if err != nil || n < least || n > most {
		s.fail(word, fmt.Sprintf("%s from %d to %d", what, least, most))
		return 0
	}
	return n
}

func (s *scanner) cost() float64 {
	word := s.number()
	x, err := strconv.ParseFloat(string(word), 64)
	if err != nil || !(x >= 0) || math.IsInf(x, 0) {
		s.fail(word, "a cost of at least 0")
	}
	return x
}

// end checks that nothing is left.
func (s *scanner) end() {
	if s.err != nil {
		return
	}
	if word := s.word(); len(word) > 0 {
		s.fail(word, "the end of the file")
	}
}
