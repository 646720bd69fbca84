package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/slscover/slscover/cover/files/internal/archive"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/source"
	"github.com/slscover/slscover/cover/files/internal/xmlscan"
)

// A workbook is one that the library has opened, with what its sheets share.
type workbook struct {
	file     *excelize.File
	styles   []style
	parts    map[string]string // the member of the archive that holds each sheet
	from1904 bool              // its dates count from that year, and not from 1900
	// wantsCalculation says that its writer asks for every formula to be calculated when it is opened.
	wantsCalculation bool
}

func newWorkbook(file *excelize.File) (*workbook, error) {
	w := &workbook{file: file, styles: takeStyles(file), parts: map[string]string{}}
	if properties := file.WorkBook.WorkbookPr; properties != nil {
		w.from1904 = properties.Date1904
	}
	if calculation := file.WorkBook.CalcPr; calculation != nil && calculation.FullCalcOnLoad != nil {
		w.wantsCalculation = *calculation.FullCalcOnLoad
	}
	text, err := w.part("xl/_rels/workbook.xml.rels")
	if err != nil {
		return nil, err
	}
	targets := relationships{}
	if err := xmlscan.Walk(text, targets); err != nil {
		return nil, err
	}
	for _, sheet := range file.WorkBook.Sheets.Sheet {
		w.parts[sheet.Name] = targets[sheet.ID]
	}
	return w, nil
}

// part returns the text of a member of the archive.
func (w *workbook) part(name string) (string, error) {
	stored, _ := w.file.Pkg.Load(name)
	data, found := stored.([]byte)
	if !found {
		return "", fmt.Errorf("its part %s is missing", message.Excerpt(name))
	}
	text, _, err := source.DecodeText(string(data), "")
	return text, err
}

// relationships holds the member of the archive for each id by which a workbook refers to one.
type relationships map[string]string

// Open implements xmlscan.Handler.
func (r relationships) Open(_ []string, attributes xmlscan.Attributes) error {
	target, absolute := strings.CutPrefix(archive.Slashed(attribute(attributes, "Target")), "/")
	if !absolute {
		target = path.Join("xl", target)
	}
	r[attribute(attributes, "Id")] = target
	return nil
}

// Close implements xmlscan.Handler.
func (relationships) Close([]string, string) error { return nil }

// readSheet reads a feature from each row of a sheet.
func (w *workbook) readSheet(l *feature.Layer, name string, as feature.Role) error {
	r := &sheetReader{as: as, styles: w.styles, from1904: w.from1904, hidden: map[int32]bool{}, struck: map[int32]bool{}}
	if err := w.load(r, name); err != nil {
		return err
	}
	if err := r.table.Read(l, as); err != nil {
		return err
	}
	noteRows(l, r.hidden, "hidden or filtered out")
	noteRows(l, r.struck, "struck through")
	return nil
}

// load hands the XML of a sheet to its reader.
func (w *workbook) load(r *sheetReader, name string) (err error) {
	defer blameFile(&err)
	rows, err := w.file.Rows(name)
	if err != nil {
		return err
	}
	r.nextRow = func() ([]string, error) {
		if !rows.Next() {
			return nil, cmp.Or(rows.Error(), errors.New("the workbook is damaged"))
		}
		return rows.Columns()
	}
	text, err := w.part(w.parts[name])
	if err != nil {
		return fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer limits.Dropped(len(text))
	// Some programs that cannot calculate write 0 as each result, and leave the rest to the spreadsheet.
	r.uncalculated = w.wantsCalculation && !hasResults(text)
	if err := xmlscan.Walk(text, r); err != nil {
		return err
	}
	r.cells = nil // they point into the text
	return rows.Close()
}

// noteRows counts the features in rows that their owner may have meant to leave out.
func noteRows(l *feature.Layer, rows map[int32]bool, look string) {
	count, first := 0, int32(0)
	for _, f := range l.All() {
		if from, to := l.Span(f); !rows[f.Place] || from == to {
			continue
		}
		if count == 0 {
			first = f.Place
		}
		count++
	}
	switch {
	case count == 1:
		l.Note("row %d is %s, but is read like the others; delete it to leave it out", first, look)
	case count > 1:
		l.Note("%d rows, from row %d on, are %s, but are read like the others; delete them to leave them out", count, first, look)
	}
}
