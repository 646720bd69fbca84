package files

import (
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/internal/words"
)

// notesOf returns the notes of some layers, each once, since a file may serve twice.
func notesOf(layers []*feature.Layer) []string {
	var notes []string
	noted := map[string]bool{}
	for _, l := range layers {
		for _, note := range l.Notes {
			if !noted[note] {
				noted[note] = true
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// forTerminal keeps a file's control characters out of the notes and the error.
func forTerminal(in Input, err error) (Input, error) {
	if err != nil && escaped(err.Error()) != err.Error() {
		err = escapedError{err}
	}
	for i, note := range in.Notes {
		in.Notes[i] = escaped(note)
	}
	return in, err
}

// escaped is [words.Escaped], but with U+FFFD for each byte that is not UTF-8.
func escaped(text string) string { return words.Escaped(string([]rune(text))) }

// An escapedError is one whose message may hold a file's text.
type escapedError struct{ error }

func (e escapedError) Error() string { return escaped(e.error.Error()) }
func (e escapedError) Unwrap() error { return e.error }
