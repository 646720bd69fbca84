package feature

// A Role is what a file is read for. It settles which of a table's columns are its geometry.
type Role struct {
	X, Y, WKT string // columns that the user named
	Planar    bool   // x and y go before longitude and latitude
	Network   bool
}
