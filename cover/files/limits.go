package files

import (
	"errors"
	"fmt"
	"runtime"
)

// The limits on one input file. Together they bound a reader's memory.
const (
	maxFileBytes  = 256 << 20  // after decompression, and for all that is read of an archive
	maxTextBytes  = 512 << 20  // once converted to UTF-8
	maxNesting    = 64         // of JSON, XML, WKT and archives
	maxFeatures   = 1_000_000  // features, rows, sites, or members of an archive
	maxPositions  = 5_000_000  // points of all geometries, or vertices, or edges
	maxColumns    = 16_384     // of a row or a feature; a spreadsheet has no more
	maxProperties = 20_000_000 // cells or properties in all
	maxNames      = 100_000    // different names of properties that are searched for a column
	maxTagBytes   = 1 << 20    // of one XML tag
	maxLists      = 20_000_000 // of an instance or a plan, where each point is one
	maxNumbers    = 40_000_000 // in those lists
)

// A limitError says that input is past a limit, so that no other reading of it is worth a try.
type limitError struct {
	limit int
	items string
}

func (e limitError) Error() string {
	return fmt.Sprintf("more than the limit of %d %s", e.limit, e.items)
}

func errLimit(limit int, items string) error { return limitError{limit, items} }

func isLimit(err error) bool { return err != nil && errors.As(err, new(limitError)) }

var errTooDeep = errLimit(maxNesting, "levels of nesting")

// bytesPerItem is about what a step leaves behind for each point or site, in tables and copies.
const bytesPerItem = 128

// reclaim frees memory of about the given size that has just been dropped, if it
// is much. Left to itself, the collector would first let the heap grow to twice
// what it holds, which for input near the limits is more than is promised.
func reclaim(bytes int) {
	const large = 32 << 20
	if bytes >= large {
		runtime.GC()
	}
}
