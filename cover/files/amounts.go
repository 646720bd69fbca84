package files

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// setUniform gives every site the radius and the cost that the options name.
func (in *Input) setUniform(o Options) error {
	if o.Radius != "" {
		radius, err := in.Length(o.Radius)
		if err == nil && radius <= 0 {
			err = fmt.Errorf("%s is not above 0", message.Excerpt(o.Radius))
		}
		if err != nil {
			return fmt.Errorf("--radius: %w", err)
		}
		for j := range in.Problem.Sites {
			in.Problem.Sites[j].Radius = radius
		}
	}
	if o.Cost != "" {
		cost, err := lex.ParseNumber(o.Cost, 0)
		if err != nil {
			return fmt.Errorf("--cost: %w", err)
		}
		for j := range in.Problem.Sites {
			in.Problem.Sites[j].Cost = cost
		}
	}
	return nil
}

// An amount is a number that each site or route has, from a column or from a flag.
type amount struct {
	noun    string // also the flag
	column  string // as in the options
	uniform string // what stands for an empty cell, as the user is told it, or "" if nothing does
	// recognise picks the columns that are taken to hold it, when none is named.
	recognise func(names []string) []string
	hasNoFlag bool // only a column can give it
}

// find returns the column to read, or "" if there is none.
func (t siteTable) find(a amount) (string, error) {
	if a.column != "" {
		return named(t.names, "--"+a.noun+"-column", a.column)
	}
	found := a.recognise(t.names)
	switch {
	case found == nil:
	case a.uniform != "":
		t.Note("--%s overrides the column %s", a.noun, message.ListNames(found))
	case len(found) > 1:
		return "", fmt.Errorf("the columns %s could all be the %s; choose with --%[2]s-column", message.ListNames(found), a.noun)
	default:
		t.Note("the %s is from the column %s", a.noun, message.ListNames(found))
		return found[0], nil
	}
	return "", nil
}

// namesWhere returns the names that pass a test of their words. Each has at least one word.
func namesWhere(names []string, passes func(name string, words []string) bool) (found []string) {
	for _, name := range names {
		if len(name) > heading.LongestName {
			continue
		}
		if words := heading.Words(name); len(words) > 0 && passes(name, words) {
			found = append(found, name)
		}
	}
	return found
}

// amounts has a number for each row, or NaN for an empty cell. It is nil without a column.
type amounts []float64

func (a amounts) or(row int, otherwise float64) float64 {
	if a == nil || math.IsNaN(a[row]) {
		return otherwise
	}
	return a[row]
}

// A numberCell is a cell that is not blank, with what is known of its decimal mark.
type numberCell struct {
	row     *feature.Feature
	text    string
	decimal byte
	shown   bool // the cell or its column shows that mark, and not just the rest of the file
}

// numbers reads a column. The decimal mark is the one that the column shows, or else the file.
func (t siteTable) numbers(a amount, column string, read func(numberCell) (float64, error)) (amounts, error) {
	if err := t.checkColumn(column); err != nil {
		return nil, err
	}
	var shown byte
	for _, f := range t.rows {
		if cell := f.LookUp(column); !cell.Literal {
			shown = lex.Agreed(shown, lex.DecimalMarkOf(strings.TrimFunc(cell.Text, func(r rune) bool { return r < '0' || r > '9' })))
		}
	}
	values := make(amounts, len(t.rows))
	var empty tally
	for i, f := range t.rows {
		var err error
		switch cell := f.LookUp(column); {
		case f.Contradicts(cell):
			err = errors.New("it is given twice, with different values")
		case lex.IsBlank(cell.Text) && a.hasNoFlag:
			err = fmt.Errorf("no %s; fill it in, with 0 if there is none", a.noun)
		case lex.IsBlank(cell.Text) && a.uniform == "":
			err = fmt.Errorf("no %s; fill it in, or give --%[1]s-column with --%[1]s for the empty cells", a.noun)
		case lex.IsBlank(cell.Text):
			values[i] = math.NaN()
			empty.add(f)
		case cell.Literal:
			values[i], err = read(numberCell{f, cell.Text, '.', true})
		default:
			values[i], err = read(numberCell{f, cell.Text, cmp.Or(shown, t.Decimal), shown != 0})
		}
		if err != nil {
			return nil, t.InColumn(int(f.Place), column, err)
		}
	}
	if empty.count > 0 {
		t.Note("the column %s has %s, read as %s", message.Excerpt(column), empty.describe(t.Layer, "empty cell"), a.uniform)
	}
	return values, nil
}
