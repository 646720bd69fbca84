package heuristic

import (
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/slice"
)

// An indexSet is a set of small numbers that can be listed.
type indexSet struct{ items, place []int32 }

func newIndexSet(n int) indexSet { return indexSet{place: slice.Filled[int32](n, instance.None)} }

func (s *indexSet) add(j int32) {
	s.place[j] = int32(len(s.items))
	s.items = append(s.items, j)
}

func (s *indexSet) remove(j int32) {
	last := s.items[len(s.items)-1]
	at := s.place[j]
	s.items[at] = last
	s.place[last] = at
	s.items = s.items[:len(s.items)-1]
	s.place[j] = instance.None
}
