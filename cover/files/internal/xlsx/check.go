package xlsx

import (
	"archive/zip"
	"fmt"
	"path"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/archive"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/source"
	"github.com/slscover/slscover/cover/files/internal/xmlscan"
)

// checkParts holds a workbook to the limits before the library sees it. The
// library keeps a structure for every element outside the sheets, and takes
// a sheet that is cut short for a whole one.
func checkParts(members []*zip.File, budget *archive.Budget) error {
	left := uint64(limits.MaxWorkbookBytes)
	for _, member := range members {
		if member.UncompressedSize64 > left {
			return limits.Exceeded(limits.MaxWorkbookBytes>>20, "MiB for a workbook, once unzipped; save the sheet as CSV")
		}
		left -= member.UncompressedSize64
	}
	var c census
	for _, member := range members {
		data, err := budget.Read(member)
		if extension := strings.ToLower(path.Ext(member.Name)); err == nil && (extension == ".xml" || extension == ".rels") && archive.IsContent(member) {
			var text string
			text, _, err = source.DecodeText(data, "")
			if err == nil {
				err = xmlscan.Walk(text, &c)
			}
		}
		if err != nil {
			return fmt.Errorf("%s: %w", message.Excerpt(member.Name), err)
		}
		limits.Dropped(len(data))
	}
	return nil
}

// A census counts the elements that the library would hold at once.
type census struct {
	inRow, listed, others int
	// rows counts those of a sheet that have a value, so that too many are refused before the slow reading.
	rows   int
	filled bool
}

// Open implements xmlscan.Handler.
func (c *census) Open(path []string, _ xmlscan.Attributes) error {
	switch path[0] {
	case "worksheet":
		c.countInSheet(path)
	case "sst", "calcChain":
		c.listed++
	case "pivotCacheRecords", "externalLink": // copies of data, which are never decoded
	default:
		c.others++
	}
	switch {
	case c.listed > limits.MaxWorkbookTexts:
		return limits.Exceeded(limits.MaxWorkbookTexts, "XML elements for a workbook's texts and formulas")
	case c.rows > limits.MaxFeatures+1:
		return limits.Exceeded(limits.MaxFeatures, "rows")
	case max(c.inRow, c.others) > limits.MaxFeatures:
		return limits.Exceeded(limits.MaxFeatures, "XML elements in a row, or in a workbook's styles and drawings")
	}
	return nil
}

func (c *census) countInSheet(path []string) {
	c.inRow++
	switch {
	case len(path) == 1:
		c.rows = 0
	case path[1] != "sheetData" || len(path) == rowDepth && path[rowDepth-1] == "row":
		c.inRow, c.filled = 0, false
	case len(path) == valueDepth && !c.filled:
		c.rows, c.filled = c.rows+1, true
	}
}

// Close implements xmlscan.Handler.
func (*census) Close([]string, string) error { return nil }
