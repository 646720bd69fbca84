package sites

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/table"
)

// costs reads the column of costs, or returns nil if there is none.
func (r *reader) costs(o Options) (table.Amounts, error) {
	a := table.Amount{Noun: "cost", Column: o.CostColumn, Uniform: o.Cost, Recognise: costColumns}
	column, err := r.Find(a)
	if err != nil {
		return nil, err
	}
	if column == "" {
		if likely := r.likelyCostColumns(); likely != nil && o.Cost == "" {
			r.Note("every site costs 1; if the costs are in the column %s, name it with --cost-column", message.ListNames(likely))
		}
		return nil, nil
	}
	r.noteCurrencies(column)
	costs, err := r.Numbers(a, column, func(cell table.Cell) (float64, error) {
		number, currency := lex.WithoutCurrency(cell.Text)
		r.currency = cmp.Or(r.currency, currency)
		if currency != "" && currency != r.currency {
			return 0, fmt.Errorf("%s is not in %s like the costs before it", message.Excerpt(cell.Text), message.Excerpt(r.currency))
		}
		// Prices seldom have three decimals, so the rest of the file is no proof that this one does.
		if currency != "" && !cell.Shown && strings.IndexByte(number, cmp.Or(cell.Decimal, '.')) >= 0 {
			return lex.ParseNumber(number, lex.EitherMark)
		}
		return lex.ParseNumber(number, cell.Decimal)
	})
	if heading.HasAny(heading.Words(r.currency), multiples...) {
		r.Note("the costs are counted in %s, and so are any bare numbers among them, and the budget", message.Excerpt(r.currency))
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
	return table.NamesWhere(names, func(_ string, words []string) bool {
		return words[0] == "cost" && (len(words) == 1 || len(words) == 2 && slices.Contains(currencyCodes, words[1]))
	})
}

// likelyCostColumns returns the columns whose headings or labels speak of a cost.
func (r *reader) likelyCostColumns() (likely []string) {
	speaksOfCost := func(_ string, words []string) bool { return heading.HasAny(words, costWords...) }
	for _, name := range r.Names {
		if table.NamesWhere(append([]string{name}, table.LabelsOf(r.Layer, name)...), speaksOfCost) != nil {
			likely = append(likely, name)
		}
	}
	return likely
}

// noteCurrencies warns of a sheet that shows the numbers of one column in several currencies.
func (r *reader) noteCurrencies(column string) {
	var currencies []string
	for _, label := range table.LabelsOf(r.Layer, column) {
		if lex.IsCurrency(label) {
			currencies = append(currencies, label)
		}
	}
	if len(currencies) > 1 {
		r.Note("the column %s shows its costs in %s, but they are added up as they stand", message.Excerpt(column), message.ListNames(currencies))
	}
}
