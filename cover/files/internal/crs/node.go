package crs

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// A node is a keyword of WKT with what its brackets hold. A nil node holds nothing.
type node struct {
	keyword  string   // in capitals
	values   []string // texts, numbers and bare words
	children []*node
}

var errCutShort = errors.New("it is cut short")

const space = " \t\r\n"

// readNode reads the node that text starts with.
func readNode(text string, depth int) (n *node, rest string, err error) {
	if depth == limits.MaxNesting {
		return nil, "", limits.ErrTooDeep
	}
	keyword, rest := cutWord(text)
	n = &node{keyword: strings.ToUpper(keyword)}
	for {
		rest, err = n.readItem(strings.TrimLeft(rest[1:], space), depth)
		if err != nil {
			return nil, "", err
		}
		rest = strings.TrimLeft(rest, space)
		switch {
		case rest == "":
			return nil, "", errCutShort
		case rest[0] == ']' || rest[0] == ')':
			return n, rest[1:], nil
		case rest[0] != ',':
			return nil, "", fmt.Errorf("a comma is missing before %s", message.Excerpt(rest))
		}
	}
}

func (n *node) readItem(text string, depth int) (rest string, err error) {
	value, rest := cutWord(text)
	switch {
	case strings.HasPrefix(text, `"`):
		value, rest, err = cutQuoted(text)
	case strings.HasPrefix(rest, "[") || strings.HasPrefix(rest, "("):
		child, rest, err := readNode(text, depth+1)
		n.children = append(n.children, child)
		return rest, err
	}
	n.values = append(n.values, value)
	return rest, err
}

// cutWord takes off what stands before the next mark.
func cutWord(text string) (word, rest string) {
	end := strings.IndexAny(text, `[](),"`)
	if end < 0 {
		end = len(text)
	}
	return strings.TrimRight(text[:end], space), text[end:]
}

// cutQuoted takes off a text, in which a quote is doubled.
func cutQuoted(text string) (value, rest string, err error) {
	for end := 1; end < len(text); end++ {
		switch {
		case strings.HasPrefix(text[end:], `""`):
			end++
		case text[end] == '"':
			return strings.ReplaceAll(text[1:end], `""`, `"`), text[end+1:], nil
		}
	}
	return "", "", errCutShort
}

// all returns the children that have one of the keywords.
func (n *node) all(keywords ...string) (found []*node) {
	if n == nil {
		return nil
	}
	for _, child := range n.children {
		if slices.Contains(keywords, child.keyword) {
			found = append(found, child)
		}
	}
	return found
}

// child returns the first of them, or nil.
func (n *node) child(keywords ...string) *node {
	if found := n.all(keywords...); found != nil {
		return found[0]
	}
	return nil
}

func (n *node) value(i int) string {
	if n == nil || i >= len(n.values) {
		return ""
	}
	return n.values[i]
}

func (n *node) name() string { return n.value(0) }

// number returns value i, or NaN unless that is a finite number.
func (n *node) number(i int) float64 {
	x, err := strconv.ParseFloat(n.value(i), 64)
	if err != nil || math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

// id returns the code that EPSG or ESRI has for the node, if it states one.
func (n *node) id() id {
	for _, stated := range n.all("AUTHORITY", "ID") {
		authority := strings.ToUpper(stated.name())
		if code, err := strconv.Atoi(stated.value(1)); err == nil && code > 0 && (authority == "EPSG" || authority == "ESRI") {
			return newID(authority, code)
		}
	}
	return id{}
}
