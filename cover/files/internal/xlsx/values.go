package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/slscover/slscover/cover/files/internal/lex"
)

const (
	hoursPerDay        = 24
	millisecondsPerDay = hoursPerDay * 60 * 60 * 1000
	// mostDays is beyond the year 9999, where a spreadsheet's dates end.
	mostDays = 3_000_000
	// firstOfMarch1900 is the first day that all spreadsheets number alike. Excel counts a 29 February before it.
	firstOfMarch1900 = 61
)

// text writes a number as what the style takes it to be. It returns "" for a plain number.
// Times are rounded to the millisecond, which is the least that a spreadsheet can show.
func (s style) text(x float64, from1904 bool) string {
	if s.quantity == angle {
		x = toExcelsDigits(x * hoursPerDay)
	}
	switch {
	case math.Abs(x) > mostDays:
		return ""
	case s.hemisphere != "" && x > 0:
		return lex.DecimalText(toExcelsDigits(x)) + "°" + s.hemisphere
	case s.quantity == angle:
		return lex.DecimalText(x)
	case s.quantity == duration, s.quantity == timeOfDay && x < firstOfMarch1900:
		return clockText(x)
	case s.quantity == date, s.quantity == timeOfDay: // a time keeps its date, though that is not shown
		return dateText(x, from1904)
	}
	return ""
}

func toExcelsDigits(x float64) float64 {
	const digits = 15
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it is infinite if out of range
	return rounded
}

// clockText writes days as hours, minutes and seconds. The hours may pass 24.
func clockText(days float64) string {
	const millisecondsPerHour = millisecondsPerDay / hoursPerDay
	total := int64(math.Round(math.Abs(days) * millisecondsPerDay))
	sign := ""
	if days < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s%02d:%s", sign, total/millisecondsPerHour, time.UnixMilli(total).UTC().Format("04:05.999"))
}

// dateText writes a date as in ISO 8601, with its time unless that is midnight.
func dateText(days float64, from1904 bool) string {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	switch {
	case from1904:
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case days >= 0 && days < firstOfMarch1900-1:
		epoch = epoch.AddDate(0, 0, 1)
	}
	at := time.UnixMilli(epoch.UnixMilli() + int64(math.Round(days*millisecondsPerDay))).UTC()
	return strings.TrimSuffix(at.Format("2006-01-02 15:04:05.999"), " 00:00:00")
}

// withoutExponent writes out a long number that the library has shortened.
func withoutExponent(cell string) string {
	if strings.Contains(cell, "E-") || strings.Contains(cell, "E+") {
		if x, ok := lex.PlainNumber(cell); ok {
			return lex.DecimalText(x)
		}
	}
	return cell
}
