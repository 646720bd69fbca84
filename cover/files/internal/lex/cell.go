package lex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/message"
)

// blanks are the ways in which people leave a number out.
var blanks = []string{"", "-", "–", "—", "na", "n/a", "null", "none", "nan", `\n`, ArcGISNull, "<na>", "(null)"}

// ArcGISNull is what ArcGIS puts in an empty cell of any type.
const ArcGISNull = "<null>"

// IsBlank reports whether a cell leaves its number out.
func IsBlank(cell string) bool { return len(cell) <= len(ArcGISNull) && isAmong(blanks, cell) }

func isAmong(list []string, cell string) bool {
	return slices.ContainsFunc(list, func(item string) bool { return strings.EqualFold(item, cell) })
}

// errorValues are what a spreadsheet shows for a formula that has failed. It writes them to CSV
// in its own language, so the commonest are also here in German, French, Spanish, Italian and Dutch.
var errorValues = []string{
	"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!",
	"#GETTING_DATA", "#FIELD!", "#BLOCKED!", "#CONNECT!", "#BUSY!", "#UNKNOWN!",
	"#NV", "#WERT!", "#BEZUG!", "#ZAHL!", "#VALEUR!", "#NOM?", "#N/D", "#¡VALOR!", "#¡REF!", "#VALORE!", "#RIF!", "#N/B", "#WAARDE!", "#VERW!",
}

// CheckCell returns an error if a cell holds a spreadsheet's error, such as #N/A, in place of its value.
func CheckCell(cell string) error {
	if strings.HasPrefix(cell, "#") && isAmong(errorValues, cell) {
		return fmt.Errorf("%s is a spreadsheet's error, not a value; correct the cell or clear it", message.Excerpt(cell))
	}
	return nil
}
