// Package foreign knows the formats that are not read, and the commands that convert them.
package foreign

import (
	"fmt"
	"regexp"
	"strings"
)

// An Error says that a file must be converted before it can be read.
type Error struct {
	// What says what is wrong with the file, as in "this is a DXF drawing".
	What string
	// Member is the path within an archive, if the file is in one.
	Member string
	// Flags are any that ogr2ogr needs, and Layer the one to convert, if not all.
	Flags, Layer string
	// Table says that the file holds sheets, which become a workbook.
	Table bool
	// Unkeyed says that the format has no column of unique numbers for its features, as a database has.
	Unkeyed bool
	// Advice, if set, says what to do with a file that GDAL does not convert.
	Advice string
}

func (e *Error) Error() string {
	if e.Advice != "" {
		return e.What + "; " + e.Advice
	}
	return e.What
}

// RowColumn is the key of a GeoPackage that was made from an unkeyed format. It only counts the rows.
const RowColumn = "gpkg_row"

// ownColumns names the two columns that a GeoPackage adds. By default they are fid and geom, and
// the conversion fails if the file has a geom of its own, or a fid that repeats or is text.
const ownColumns = "-lco FID=" + RowColumn + " -lco GEOMETRY_NAME=gpkg_geom "

// Command returns the ogr2ogr command that converts a dataset, for a POSIX shell.
// The output is named for the stem, and is not a file that exists.
func (e *Error) Command(dataset, stem string, exists func(string) bool) string {
	format, extension, flags := "GPKG", ".gpkg", "-nlt CONVERT_TO_LINEAR "
	if e.Table {
		format, extension, flags = "XLSX", ".xlsx", ""
	}
	if e.Flags != "" {
		flags = e.Flags + " "
	}
	if e.Unkeyed && !e.Table {
		flags += ownColumns
	}
	output := stem + extension
	for n := 2; exists(output); n++ {
		output = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
	command := fmt.Sprintf("ogr2ogr -f %s %s%s %s", format, flags, quotePath(output), quotePath(dataset))
	if e.Layer != "" {
		command += " " + quote(e.Layer)
	}
	return command
}

var plainWord = regexp.MustCompile(`^[\w./+:@-]+$`)

func quote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// quotePath also keeps a path from being taken for a flag.
func quotePath(name string) string {
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	return quote(name)
}
