package bnb

import "slices"

func filled[T any](n int, value T) []T { return slices.Repeat([]T{value}, n) }

// sequence returns 0, 1, …, n − 1.
func sequence(n int) []int32 {
	all := make([]int32, n)
	for j := range all {
		all[j] = int32(j)
	}
	return all
}

// pick returns the items at the given places.
func pick[T any](items []T, places []int32) []T {
	picked := make([]T, len(places))
	for k, at := range places {
		picked[k] = items[at]
	}
	return picked
}

// sized returns s with length n. Its content is undefined.
func sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// cleared returns n zeros in the memory of s.
func cleared[T any](s []T, n int) []T {
	s = sized(s, n)
	clear(s)
	return s
}

// An indexSet is a set of small numbers that can be listed.
type indexSet struct{ items, place []int32 }

func newIndexSet(n int) indexSet { return indexSet{place: slices.Repeat([]int32{none}, n)} }

func (s *indexSet) has(j int32) bool { return s.place[j] != none }

func (s *indexSet) add(j int32) { s.place[j], s.items = int32(len(s.items)), append(s.items, j) }

func (s *indexSet) remove(j int32) {
	last := s.items[len(s.items)-1]
	s.items[s.place[j]], s.place[last] = last, s.place[j]
	s.items, s.place[j] = s.items[:len(s.items)-1], none
}
