// Package shapefile reads an ESRI Shapefile, with the files beside it, as features.
//
// The formats are those of the ESRI Shapefile Technical Description (1998) and of dBASE III.
package shapefile

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/csv"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/source"
)

// Siblings are the extensions of the files that go with a .shp.
var Siblings = []string{".shx", ".dbf", ".prj", ".cpg"}

// Detect reports whether data starts as a .shp file does, or its index.
func Detect(data string) bool { return strings.HasPrefix(data, "\x00\x00\x27\x0a") }

// Read reads each shape as a feature, with its row of the table.
func Read(l *feature.Layer, d source.Document, as feature.Role) error {
	index, err := optional(d, ".shx")
	if err != nil {
		return err
	}
	shapes, err := openShapes(d.Content, index)
	if err != nil {
		return err
	}
	data, err := d.Sibling(".dbf")
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("the Shapefile's .dbf file is missing; keep its .shp, .shx, .dbf and .prj together, in one folder or zip archive")
	} else if err != nil {
		return fmt.Errorf("its .dbf: %w", err)
	}
	t, err := openTable(l, data, d)
	if err != nil {
		return fmt.Errorf("its .dbf: %w", err)
	}
	if err := readSystem(l, d, as); err != nil {
		return err
	}
	l.Noun, l.Decodes = "record", true
	l.SetColumns(t.names)
	return readRecords(l, shapes, t)
}

// optional returns a sibling, or nothing if there is none.
func optional(d source.Document, extension string) (string, error) {
	data, err := d.Sibling(extension)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("its %s: %w", extension, err)
	}
	return data, nil
}

func readSystem(l *feature.Layer, d source.Document, as feature.Role) error {
	data, err := optional(d, ".prj")
	if err != nil {
		return err
	}
	text, _, err := source.DecodeText(data, "")
	text = strings.TrimSpace(text)
	switch {
	case err != nil:
		return errors.New("its .prj is not text")
	case text == "" && !as.CRS:
		return l.Wording.Errorf("the Shapefile's .prj file is missing or empty, so its coordinate system is not known; " +
			"name it with --crs, as in --crs EPSG:4326 for longitude and latitude")
	case text == "":
		return nil
	}
	if err := l.State(text); err != nil {
		return fmt.Errorf("its .prj: %w", err)
	}
	return nil
}

func readRecords(l *feature.Layer, shapes *shapeFile, t *table) error {
	deleted := 0
	for i := range t.rows {
		if !shapes.more() {
			return fmt.Errorf("the .dbf has %d records, but there are only %d shapes", t.rows, i)
		}
		content, err := shapes.next()
		if err == nil && t.isDeleted(i) {
			deleted++
			continue
		}
		before := l.PointCount()
		if err == nil {
			err = addShape(l, content)
		}
		for k := 0; k < len(t.fields) && err == nil; k++ {
			if why := t.whyUnknown(i, k); why != "" && l.PointCount() > before {
				l.MarkFault(i+1, t.names[k], errors.New(why))
			}
			err = l.Set(t.property(i, k))
		}
		if err == nil {
			err = l.EndFeature(i+1, "")
		}
		if err != nil {
			return l.At(i+1, err)
		}
	}
	if shapes.more() {
		return fmt.Errorf("there are more shapes than the %d records of the .dbf", t.rows)
	}
	l.Skipped(deleted, "record", "marked as deleted")
	return nil
}

// ReadTable reads a .dbf that has no shapes, by its columns of geometry.
func ReadTable(l *feature.Layer, d source.Document, as feature.Role) error {
	t, err := openTable(l, d.Content, d)
	if err != nil {
		return err
	}
	sheet := csv.Sheet{}
	unknown := map[string]string{} // so that the cells share their few texts
	err = sheet.Add(t.names)
	for i := 0; i < t.rows && err == nil; i++ {
		var cells []string
		for k := 0; k < len(t.fields) && !t.isDeleted(i); k++ {
			cell := t.property(i, k).Plain()
			if why := t.whyUnknown(i, k); why != "" {
				cell = unknown[why]
				if cell == "" {
					cell = csv.Unknown(why)
					unknown[why] = cell
				}
			}
			cells = append(cells, cell)
		}
		err = sheet.Add(cells)
	}
	if err != nil {
		return err
	}
	l.Note("has no .shp beside it, so it is read as a table")
	return sheet.Read(l, as)
}
