package xlsx

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/slscover/slscover/cover/files/internal/heading"
)

// A quantity is what a number format takes a cell's number to be.
type quantity uint8

const (
	plainNumber quantity = iota
	date                 // in days from the workbook's epoch
	timeOfDay            // the same, but only the time is shown
	duration             // in days
	angle                // in degrees divided by 24, so that hours, minutes and seconds show it
)

// A style is what the look of a cell says of its meaning.
type style struct {
	quantity quantity
	// label is the text that is shown with the number, such as a unit or a currency.
	label string
	// hemisphere is S or W, if a positive angle is shown with one of those.
	hemisphere string
	struck     bool // its text is struck through
}

var (
	// literals are the parts of a format's code that stand for no part of the value.
	literals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^hms\]][^\]]*\]|\[magenta\]|general|standard|[^\x00-\x7f]|[$;]`)
	// rescaled finds a comma that divides by 1000, or a percentage, in the rest of a code.
	rescaled = regexp.MustCompile(`[0#?],+(?:[^0#?,]|$)|%`)
)

// builtInQuantity returns that of a format which has a number and no code.
func builtInQuantity(id int) quantity {
	switch {
	case id == 46:
		return duration
	case id >= 18 && id <= 21, id == 32, id == 33, id == 45, id == 47:
		return timeOfDay
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return date
	}
	return plainNumber
}

// splitFormat parts a format's code into the symbols that stand for the value, in lower
// case, and the text that is shown with a positive number. That text is not known if
// the code has conditions.
func splitFormat(code string) (symbols, text string) {
	var shown strings.Builder
	firstSection, conditional := true, false
	symbols = literals.ReplaceAllStringFunc(code, func(literal string) string {
		switch {
		case literal == ";":
			firstSection = false
		case !firstSection:
		case literal[0] == '"' || literal[0] == '\\':
			shown.WriteString(strings.Trim(literal[1:], `"`))
		case strings.HasPrefix(literal, "[$"): // a currency and a locale, as in [$€-407]
			currency, _, _ := strings.Cut(strings.Trim(literal[2:], "]"), "-")
			shown.WriteString(currency)
		case literal[0] == '[':
			conditional = conditional || strings.ContainsAny(literal, "<=>")
		case literal == "$" || literal[0] > unicode.MaxASCII:
			shown.WriteString(literal)
		}
		return ""
	})
	if conditional {
		return strings.ToLower(symbols), ""
	}
	return strings.ToLower(symbols), strings.TrimSpace(shown.String())
}

// styleOf interprets a format's code.
func styleOf(code string) (s style) {
	symbols, text := splitFormat(code)
	degrees := strings.ContainsAny(code, "°º˚")
	if degrees {
		if letters := strings.Join(heading.Words(strings.ReplaceAll(text, "º", "")), ""); letters == "s" || letters == "w" {
			s.hemisphere = strings.ToUpper(letters)
		}
	}
	switch {
	case degrees && strings.Contains(symbols, "h"):
		s.quantity = angle
	case strings.Contains(symbols, "["):
		s.quantity = duration
	case strings.ContainsAny(symbols, "yd") || strings.Contains(symbols, "mmm"):
		s.quantity = date
	case strings.ContainsAny(symbols, "hs"):
		s.quantity = timeOfDay
	case !rescaled.MatchString(symbols): // or else the text is not the unit of the number itself
		s.label = text
	}
	return s
}

// takeStyles returns the workbook's styles by their numbers. It takes them away from the
// library, which then gives each number in full, however the sheet rounds it for show.
func takeStyles(book *excelize.File) []style {
	all := book.Styles
	if all == nil || all.CellXfs == nil {
		return nil
	}
	custom := map[int]style{}
	if all.NumFmts != nil {
		const longestCode = 1024 // bytes; Excel allows 255 characters
		for _, format := range all.NumFmts.NumFmt {
			custom[format.NumFmtID] = styleOf(format.FormatCode[:min(len(format.FormatCode), longestCode)])
		}
	}
	styles := make([]style, len(all.CellXfs.Xf))
	for k, xf := range all.CellXfs.Xf {
		if id := xf.NumFmtID; id != nil {
			s, isCustom := custom[*id]
			if !isCustom {
				s.quantity = builtInQuantity(*id)
			}
			styles[k] = s
		}
		if id := xf.FontID; id != nil && all.Fonts != nil && *id >= 0 && *id < len(all.Fonts.Font) {
			strike := all.Fonts.Font[*id].Strike
			styles[k].struck = strike != nil && (strike.Val == nil || *strike.Val)
		}
	}
	all.CellXfs = nil
	return styles
}
