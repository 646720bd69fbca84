package files

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// costs reads the column of costs, or returns nil if there is none.
func (in *Input) costs(t siteTable, o Options) (amounts, error) {
	a := amount{noun: "cost", column: o.CostColumn, uniform: o.Cost, recognise: costColumns}
	column, err := t.find(a)
	if err != nil {
		return nil, err
	}
	if column == "" {
		if likely := t.likelyCostColumns(); likely != nil && o.Cost == "" {
			t.Note("every site costs 1; if the costs are in the column %s, name it with --cost-column", message.ListNames(likely))
		}
		return nil, nil
	}
	t.noteCurrencies(column)
	costs, err := t.numbers(a, column, func(cell numberCell) (float64, error) {
		number, currency := lex.WithoutCurrency(cell.text)
		in.currency = cmp.Or(in.currency, currency)
		if currency != "" && currency != in.currency {
			return 0, fmt.Errorf("%s is not in %s like the costs before it", message.Excerpt(cell.text), message.Excerpt(in.currency))
		}
		// Prices seldom have three decimals, so the rest of the file is no proof that this one does.
		if currency != "" && !cell.shown && strings.IndexByte(number, cmp.Or(cell.decimal, '.')) >= 0 {
			return lex.ParseNumber(number, lex.EitherMark)
		}
		return lex.ParseNumber(number, cell.decimal)
	})
	if hasAny(heading.Words(in.currency), multiples...) {
		t.Note("the costs are counted in %s, and so are any bare numbers among them, and the budget", message.Excerpt(in.currency))
	}
	return costs, err
}

var (
	currencyCodes = []string{"usd", "eur", "gbp", "chf", "cad", "aud", "nzd", "jpy", "inr"}
	// multiples are the words for thousands and more that pass for part of a currency, as in $5K.
	multiples = []string{"k", "m", "b", "mm", "mn", "bn", "mio", "mil", "mln", "mrd", "tsd"}
	// costWords are in the headings of columns that may hold costs, but are not taken unasked.
	costWords = []string{"cost", "costs", "price", "prices", "capex", "kosten", "preis", "cout", "prix", "coste", "costo", "precio", "prezzo", "prijs", "custo"}
)

// costColumns returns the columns that are recognised as costs.
func costColumns(names []string) []string {
	return namesWhere(names, func(_ string, words []string) bool {
		return words[0] == "cost" && (len(words) == 1 || len(words) == 2 && slices.Contains(currencyCodes, words[1]))
	})
}

// likelyCostColumns returns the columns whose headings or labels speak of a cost.
func (t siteTable) likelyCostColumns() (likely []string) {
	speaksOfCost := func(_ string, words []string) bool { return hasAny(words, costWords...) }
	for _, name := range t.names {
		if namesWhere(append([]string{name}, labelsOf(t.Layer, name)...), speaksOfCost) != nil {
			likely = append(likely, name)
		}
	}
	return likely
}

// noteCurrencies warns of a sheet that shows the numbers of one column in several currencies.
func (t siteTable) noteCurrencies(column string) {
	var currencies []string
	for _, label := range labelsOf(t.Layer, column) {
		if lex.IsCurrency(label) {
			currencies = append(currencies, label)
		}
	}
	if len(currencies) > 1 {
		t.Note("the column %s shows its costs in %s, but they are added up as they stand", message.Excerpt(column), message.ListNames(currencies))
	}
}
