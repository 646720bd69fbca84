package feature

import (
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/message"
)

// Remarks are what a reader has seen of a column, besides its name and its values.
// They matter only if the column is used.
type Remarks struct {
	// Labels may name its unit. They are from further rows of the header, and from a sheet's number formats.
	Labels []string
	// Fault names its first cell whose value the file does not give, such as a formula without a result.
	Fault error
	// Twin is a later column with the same heading and other values.
	Twin string
}

// Remark returns the remarks on a column, for a reader to add to.
func (l *Layer) Remark(column string) *Remarks {
	if l.Remarks == nil {
		l.Remarks = map[string]*Remarks{}
	}
	if l.Remarks[column] == nil {
		l.Remarks[column] = new(Remarks)
	}
	return l.Remarks[column]
}

// MarkFault records that the file does not give the value of a cell.
func (l *Layer) MarkFault(place int, column string, why error) {
	if remarks := l.Remark(column); remarks.Fault == nil {
		remarks.Fault = l.InColumn(place, column, why)
	}
}

// InColumn puts a cell's place and column before an error.
func (l *Layer) InColumn(place int, column string, err error) error {
	return l.At(place, fmt.Errorf("column %s: %w", message.Excerpt(column), err))
}
