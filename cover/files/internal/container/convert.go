package container

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/foreign"
)

// datasetOf returns what GDAL opens for a file: for one in a File Geodatabase, its folder.
func datasetOf(name string) string {
	name = strings.TrimRight(name, `/\`)
	if folder := filepath.Dir(name); extensionOf(folder) == ".gdb" {
		return name[:len(name)-len(filepath.Base(name))-1]
	}
	return name
}

// withConversion adds the command that converts a file to an error that calls for one.
func (d Disk) withConversion(err error, name string) error {
	format, ok := errors.AsType[*foreign.Error](err)
	if !ok || format.Advice != "" {
		return err
	}
	advice := "convert it with"
	if d.isStandardInput(name) {
		advice, name = "save it as a file named input, and convert that with", "input"
	}
	dataset := datasetOf(name)
	stem := siblingName(filepath.Base(dataset), "")
	switch {
	case format.Member != "" && extensionOf(name) == ".zip":
		dataset = "/vsizip/" + name + "/" + format.Member
	case format.Member != "":
		dataset = "/vsizip/{" + name + "}/" + format.Member
	case withoutGzip(name) != name:
		dataset = "/vsigzip/" + name
	}
	return fmt.Errorf("%w; %s: %s", err, advice, format.Command(dataset, stem, d.exists))
}

// inContainer parts the name of a layer in an archive, if its member has layers itself.
var inContainer = regexp.MustCompile(`(?i)^(.*\.(?:gpkg|xlsx|xlsm))/(.*)$`)

// WithReprojection adds to a complaint the ogr2ogr command that takes a layer to longitude and latitude.
func (d Disk) WithReprojection(complaint string, l *feature.Layer) error {
	e, file := &foreign.Error{What: complaint, Layer: l.Name}, l.Path
	if extensionOf(file) == ".zip" {
		e.Member, e.Layer = l.Name, ""
		if parts := inContainer.FindStringSubmatch(l.Name); parts != nil {
			e.Member, e.Layer = parts[1], parts[2]
		}
	}
	if d.FS == nil && file == standardInputName {
		file = standardInputPath
	}
	e.Unkeyed = extensionOf(cmp.Or(e.Member, file)) != ".gpkg"
	flags := []string{"-t_srs", "EPSG:4326"}
	// The file may state no system, or a name that GDAL does not know.
	if authority, code := l.System.Code(); code != 0 {
		flags = append(flags, "-s_srs", fmt.Sprintf("%s:%d", authority, code))
	} else if l.Name == "" && extensionOf(file) != ".shp" {
		flags = append(flags, "-s_srs", l.System.Label())
	}
	switch columns := l.GeometryColumns; {
	case columns == nil:
	case e.Layer != "" && strings.HasPrefix(extensionOf(cmp.Or(e.Member, file)), ".xls"):
		flags, e.Layer = append(flags, "--config", "OGR_XLSX_HEADERS", "FORCE", "-dialect", "SQLite", "-nln", path.Base(e.Layer), "-sql", sheetQuery(e.Layer, columns)), ""
	case len(columns) == 2:
		flags = append(flags, "-oo", "X_POSSIBLE_NAMES="+columns[0], "-oo", "Y_POSSIBLE_NAMES="+columns[1])
	default:
		flags = append(flags, "-oo", "GEOM_POSSIBLE_NAMES="+columns[0], "-oo", "KEEP_GEOM_COLUMNS=NO")
	}
	for i, flag := range flags {
		flags[i] = shellWord(flag)
	}
	e.Flags = strings.Join(flags, " ")
	return d.withConversion(e, file)
}

// sheetQuery gives a sheet its geometry, for which GDAL's reader of workbooks has no option.
func sheetQuery(sheet string, columns []string) string {
	name := func(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
	geometry := fmt.Sprintf("GeomFromText(%s)", name(columns[0]))
	if len(columns) == 2 {
		geometry = fmt.Sprintf("MakePoint(%s + 0.0, %s + 0.0)", name(columns[0]), name(columns[1]))
	}
	return fmt.Sprintf("SELECT *, %s AS converted FROM %s", geometry, name(sheet))
}

func shellWord(word string) string {
	if regexp.MustCompile(`^[\w:=-]+$`).MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
