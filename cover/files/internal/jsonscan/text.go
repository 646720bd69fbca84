package jsonscan

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/source"
)

// Parse returns the one JSON value of an instance or a plan.
func Parse(data string) (Value, error) {
	text, guessed, err := source.DecodeText(data, "")
	start := len(text) - len(strings.TrimLeft(text, lex.Space))
	switch {
	case err != nil:
		return "", err
	case guessed != "":
		return "", errors.New("the text is not Unicode; save it as UTF-8")
	case start == len(text):
		return "", errors.New("the file is empty")
	}
	root, err := ValidValue(text, start, false)
	if err != nil {
		return "", err
	}
	if rest := strings.TrimLeft(text[start+len(root):], lex.Space); rest != "" {
		return "", fmt.Errorf("line %d: not valid JSON: %s follows the end", message.LineAt(text, len(text)-len(rest)), message.Excerpt(rest))
	}
	return root, checkSize(root)
}

// ValidValue returns the value that starts at an offset, if it is valid JSON.
// If lenient, it may hold NaN and Infinity, as Python and GDAL write them.
func ValidValue(text string, start int, lenient bool) (Value, error) {
	length, depth := scanValue(text[start:])
	if depth > limits.MaxNesting {
		return "", limits.ErrTooDeep
	}
	v := text[start:min(start+max(length, 1), len(text))]
	defer limits.Dropped(len(v))
	data := []byte(v)
	if lenient {
		for from, to := range nonFinite(v) {
			copy(data[from:to], "[]       ") // of the same length, so that lines keep their numbers
		}
	}
	if json.Valid(data) {
		return Value(v), nil
	}
	err := json.Unmarshal(data, &struct{}{})
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		err = fmt.Errorf("line %d: not valid JSON: %w", message.LineAt(text, start+max(int(syntax.Offset)-1, 0)), err)
	}
	return "", err
}

// nonFinite yields where each NaN, Infinity and -Infinity outside a string starts and ends.
func nonFinite(text string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		if !strings.Contains(text, "NaN") && !strings.Contains(text, "Infinity") {
			return
		}
		for i := 0; i < len(text); i++ {
			switch text[i] {
			case '"':
				i = closingQuote(text, i)
			case 'N', 'I', '-':
				for _, word := range [...]string{"NaN", "Infinity", "-Infinity"} {
					if strings.HasPrefix(text[i:], word) {
						if !yield(i, i+len(word)) {
							return
						}
						i += len(word) - 1
						break
					}
				}
			}
		}
	}
}

// WithoutNonFinite writes null for the numbers that JSON lacks.
func WithoutNonFinite(text string) string {
	var out strings.Builder
	done := 0
	for from, to := range nonFinite(text) {
		out.WriteString(text[done:from] + "null")
		done = to
	}
	if done == 0 {
		return text
	}
	return out.String() + text[done:]
}

// checkSize bounds the memory that the points of a value can take, before any is read.
func checkSize(v Value) error {
	var (
		lists, numbers int
		inList         [limits.MaxNesting + 1]bool
		depth          int
	)
	for i := 0; i < len(v); i++ {
		switch c := v[i]; {
		case c == '"':
			i = closingQuote(string(v), i)
		case c == '[' || c == '{':
			depth++
			inList[depth] = c == '['
			if c == '[' {
				lists++
			}
		case c == ']' || c == '}':
			depth--
		case inList[depth] && v[i:].IsNumber():
			length, _ := scanValue(string(v[i:]))
			numbers, i = numbers+1, i+length-1
		}
	}
	switch {
	case lists > limits.MaxLists:
		return limits.Exceeded(limits.MaxLists, "points and other lists")
	case numbers > limits.MaxNumbers:
		return limits.Exceeded(limits.MaxNumbers, "coordinates and other numbers in lists")
	}
	return nil
}
