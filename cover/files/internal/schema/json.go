// Package schema reads and writes the project's own JSON: instances, plans and curves, in every version.
package schema

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/jsonscan"
)

// WriteJSON writes an object with a line for each key, and for each object in a list.
func WriteJSON[T any](w io.Writer, document T) error {
	data, err := json.Marshal(document)
	if err != nil {
		return err
	}
	return writeInLines(w, jsonscan.Value(data))
}

// writeInLines is WriteJSON for an object that is already text.
func writeInLines(w io.Writer, object jsonscan.Value) error {
	var out bytes.Buffer
	separator := "{"
	for _, m := range object.Object().Members {
		fmt.Fprintf(&out, "%s\n  %q: ", separator, m.Key)
		separator = ","
		if !strings.HasPrefix(string(m.Value), "[{") {
			out.WriteString(string(m.Value))
			continue
		}
		before := "["
		for _, item := range m.Items() {
			out.WriteString(before + "\n    " + string(item))
			before = ","
		}
		out.WriteString("\n  ]")
	}
	out.WriteString("\n}\n")
	_, err := out.WriteTo(w)
	return err
}

// orEmpty makes a nil slice come out as [], not null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
