package csv

import "fmt"

// EachRow hands on the trimmed cells of each row of text, for a format whose rows are not features.
// The cells are valid only during the call. Lines are numbered from firstLine, and an error gets its line.
func EachRow(text string, delimiter byte, firstLine int, take func(cells []string, line int) error) error {
	rows := rowReader{rest: text, delimiter: delimiter, quote: '"', line: firstLine - 1}
	for {
		cells, line, err := rows.next()
		if err != nil || cells == nil {
			return err
		}
		if isEmptyRow(cells) {
			continue
		}
		if err := take(cells, line); err != nil {
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
}
