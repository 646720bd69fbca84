package files

import "fmt"

// The limits on one input file. Together they bound a reader's memory.
const (
	maxFileBytes  = 256 << 20  // after decompression
	maxNesting    = 64         // of JSON, XML and WKT
	maxFeatures   = 1_000_000  // features, rows, or sites
	maxPositions  = 5_000_000  // points of all geometries, or vertices, or edges
	maxColumns    = 16_384     // of a row or a feature; a spreadsheet has no more
	maxProperties = 20_000_000 // cells or properties in all
)

func errLimit(limit int, items string) error {
	return fmt.Errorf("more than the limit of %d %s", limit, items)
}

var errTooDeep = errLimit(maxNesting, "levels of nesting")
