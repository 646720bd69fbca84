// Package gpkg reads and writes the feature tables of a GeoPackage (OGC 12-128r18).
package gpkg

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/foreign"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/source"
	"github.com/slscover/slscover/cover/files/internal/wkb"
)

// Detect reports whether data is an SQLite database.
func Detect(data string) bool { return strings.HasPrefix(data, "SQLite format 3\x00") }

// A table is a layer, as the file describes it.
type table struct {
	name, geometry, kind string
	key                  string   // the column of the features' own ids, if there is one
	columns              []string // all the others
	booleans             []bool
	computed, empty      bool
	system               system
}

// A system is a row of gpkg_spatial_ref_sys.
type system struct {
	organization, definition string
	code, id                 int
}

// undefinedCartesian is the standard's id for plain x and y.
const undefinedCartesian = -1

// Layers lists the feature tables.
func Layers(d source.Document) ([]feature.Entry, error) {
	b, err := openDatabase(d)
	if err != nil {
		return nil, err
	}
	var tables []*table
	if err := b.read(true, func(db *sqlite3.Conn) (err error) {
		tables, err = listTables(db)
		return err
	}); err != nil {
		return nil, err
	}
	entries := make([]feature.Entry, len(tables))
	for k, t := range tables {
		entries[k] = feature.Entry{Name: t.name, Holds: t.holds(), Columns: t.columns, Read: func(l *feature.Layer, _ feature.Role) error {
			if err := t.system.state(l); err != nil {
				return err
			}
			return b.read(t.computed, func(db *sqlite3.Conn) error { return t.read(l, db) })
		}}
	}
	return entries, nil
}

func listTables(db *sqlite3.Conn) (tables []*table, err error) {
	kinds := map[string]string{}
	if err := query(db, "SELECT lower(name), type FROM sqlite_schema WHERE type IN ('table', 'view')", func(row *sqlite3.Stmt) error {
		kinds[row.ColumnText(0)] = row.ColumnText(1)
		return nil
	}); err != nil {
		return nil, err
	}
	switch {
	case kinds["gpkg_contents"] == "":
		return nil, &foreign.Error{What: "this is an SQLite database, such as SpatiaLite, but not a GeoPackage"}
	case kinds["gpkg_geometry_columns"] == "":
		return nil, nil
	}
	const sql = `SELECT g.table_name, g.column_name, upper(g.geometry_type_name), lower(g.table_name), g.srs_id AS layer_srs_id, s.*
		FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id)`
	bytes := 0
	err = query(db, sql, func(row *sqlite3.Stmt) error {
		t := &table{name: text(row, 0), geometry: text(row, 1), kind: text(row, 2), computed: kinds[row.ColumnText(3)] != "table", system: readSystem(row)}
		bytes += len(t.name) + len(t.geometry) + len(t.kind) + len(t.system.definition) + len(t.system.organization)
		tables = append(tables, t)
		switch {
		case len(tables) > limits.MaxLayers:
			return limits.ErrTooManyLayers
		case bytes > limits.MaxFileBytes:
			return limits.ErrTooLarge
		}
		return nil
	})
	for _, t := range tables {
		// What is wrong with one layer is reported when that one is read.
		if err == nil {
			err = t.describe(db)
			if errors.Is(err, sqlite3.ERROR) {
				err, t.computed = nil, true
			}
		}
	}
	return tables, err
}

func text(row *sqlite3.Stmt, column int) string {
	return strings.ToValidUTF8(row.ColumnText(column), "\ufffd")
}

func readSystem(row *sqlite3.Stmt) (s system) {
	for i := range row.ColumnCount() {
		switch strings.ToLower(row.ColumnName(i)) {
		case "layer_srs_id":
			s.id = row.ColumnInt(i)
		case "organization":
			s.organization = strings.ToUpper(text(row, i))
		case "organization_coordsys_id":
			s.code = row.ColumnInt(i)
		case "definition", "definition_12_063":
			// GDAL gives a layer without a system one of its own that says so.
			if wkt := strings.TrimSpace(text(row, i)); !strings.EqualFold(wkt, "undefined") && !strings.Contains(wkt, `["Undefined `) {
				s.definition = cmp.Or(s.definition, wkt)
			}
		}
	}
	return s
}

// state gives a layer the system. Its code goes before its definition, as in GDAL.
func (s system) state(l *feature.Layer) error {
	if s.code > 0 && (s.organization == "EPSG" || s.organization == "ESRI") {
		name := fmt.Sprint(s.organization, ":", s.code)
		if known, err := crs.Parse(name); s.definition == "" || err == nil && known.Unit() != "" {
			l.System = known.WithDefinition(s.definition)
			return err
		}
	}
	switch {
	case s.definition != "":
		return l.State(s.definition)
	case s.id == undefinedCartesian:
		l.System = crs.Planar
	}
	return nil
}

// describe finds a table's columns.
func (t *table) describe(db *sqlite3.Conn) error {
	err := query(db, "PRAGMA table_xinfo("+quote(t.name)+")", func(row *sqlite3.Stmt) error {
		const name, kind, primary, hidden = 1, 2, 5, 6
		t.computed = t.computed || row.ColumnInt(hidden) != 0 // a generated column
		switch column, kind := row.ColumnText(name), strings.ToUpper(row.ColumnText(kind)); {
		case strings.EqualFold(column, t.geometry):
		case row.ColumnInt(primary) == 1 && kind == "INTEGER":
			t.key = column
		default:
			t.columns, t.booleans = append(t.columns, column), append(t.booleans, kind == "BOOLEAN")
		}
		return nil
	})
	if err != nil || t.computed {
		return err
	}
	return query(db, "SELECT NOT EXISTS (SELECT 1 FROM "+quote(t.name)+")", func(row *sqlite3.Stmt) error {
		t.empty = row.ColumnBool(0)
		return nil
	})
}

func (t *table) holds() feature.Geometry {
	switch kind := t.kind; {
	case t.empty:
		return feature.Nothing
	case strings.HasSuffix(kind, "POINT"):
		return feature.Points
	case strings.HasSuffix(kind, "STRING") || strings.HasSuffix(kind, "CURVE"):
		return feature.Lines
	case strings.HasSuffix(kind, "POLYGON") || strings.HasSuffix(kind, "SURFACE"):
		return feature.Polygons
	}
	return feature.Unknown
}

func (t *table) read(l *feature.Layer, db *sqlite3.Conn) error {
	// Under its table's name, a column that is not there is an error, and not a string.
	selected, order := []string{"t." + quote(t.geometry), "NULL"}, ""
	if t.key != "" {
		selected[1], order = "t."+quote(t.key), " NOT INDEXED"
	}
	names := slices.Clone(t.columns)
	for k, name := range t.columns {
		selected, names[k] = append(selected, "t."+quote(name)), strings.ToValidUTF8(name, "\ufffd")
	}
	l.Noun, l.IDsName, l.Decodes = "feature", t.key != foreign.RowColumn, true
	l.SetColumns(names)
	parser := wkb.Parser{Layer: l}
	return query(db, "SELECT "+strings.Join(selected, ", ")+" FROM "+quote(t.name)+" t"+order, func(row *sqlite3.Stmt) error {
		place, id := l.FeatureCount()+1, ""
		err := addGeometry(&parser, row.ColumnRawBlob(0))
		if errors.Is(err, wkb.ErrArc) {
			err = &foreign.Error{What: err.Error(), Layer: t.name}
		}
		for k := 0; k < len(names) && err == nil; k++ {
			err = l.Set(property(row, k+2, names[k], t.booleans[k]))
			if err != nil {
				err = fmt.Errorf("column %s: %w", message.Excerpt(names[k]), err)
			}
		}
		if err != nil {
			return l.At(place, err)
		}
		if row.ColumnType(1) == sqlite3.INTEGER {
			id = strconv.FormatInt(row.ColumnInt64(1), 10)
		}
		return l.EndFeature(place, jsonscan.Value(id))
	})
}

func property(row *sqlite3.Stmt, column int, name string, boolean bool) feature.Property {
	switch row.ColumnType(column) {
	case sqlite3.INTEGER:
		if boolean {
			return feature.Property{Name: name, Text: strconv.FormatBool(row.ColumnBool(column)), Literal: true}
		}
		return feature.Property{Name: name, Text: strconv.FormatInt(row.ColumnInt64(column), 10), Literal: true}
	case sqlite3.FLOAT:
		return feature.Number(name, row.ColumnFloat(column))
	case sqlite3.TEXT:
		return feature.Property{Name: name, Text: text(row, column)}
	case sqlite3.BLOB:
		const longestID = 64 // such as a UUID; a photograph is of no use to a plan
		if blob := row.ColumnRawBlob(column); len(blob) <= longestID {
			return feature.Property{Name: name, Text: strings.ToUpper(hex.EncodeToString(blob))}
		}
	}
	return feature.Null(name)
}

// A geometry starts with "GP", a version, flags and the id of its system. Its envelope may follow.
const (
	geometryMagic       = "GP"
	geometryHeaderBytes = 8
	littleEndianFlag    = 1
	envelopeShift       = 1
	emptyFlag           = 1 << 4
	extendedFlag        = 1 << 5
)

func addGeometry(p *wkb.Parser, blob []byte) error {
	if len(blob) == 0 {
		return nil
	}
	envelopeBytes := [...]int{0, 32, 48, 48, 64, -1, -1, -1}
	if len(blob) >= geometryHeaderBytes && string(blob[:len(geometryMagic)]) == geometryMagic {
		switch flags := blob[3]; {
		case flags&emptyFlag != 0:
			return nil
		case flags&extendedFlag == 0:
			if n := envelopeBytes[flags>>envelopeShift&7]; n >= 0 && geometryHeaderBytes+n <= len(blob) {
				return p.Parse(blob[geometryHeaderBytes+n:])
			}
		}
	}
	return errors.New("its geometry is not in the GeoPackage's standard form")
}
