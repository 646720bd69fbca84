// Package garbage lets the library tell a command that it has just dropped much memory.
//
// When to collect is for the owner of the process to decide, so the library never does.
// Left to itself, the collector lets the heap grow to twice what it holds. A command
// that promises less than that can ask to be told of the best moments to collect.
package garbage

import "sync/atomic"

var handler atomic.Pointer[func()]

// OnDrop sets the function that [Dropped] calls, or none for nil. Only a command may set one.
func OnDrop(f func()) { handler.Store(&f) }

// Dropped calls that function, if there is one.
func Dropped() {
	if f := handler.Load(); f != nil && *f != nil {
		(*f)()
	}
}
