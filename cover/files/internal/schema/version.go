package schema

import (
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/jsonscan"
)

// The versions of instances and plans. A key that changes a file's meaning, and
// that version 1 lacks, is a field of the file's struct of later keys.
const (
	firstVersion     = 1
	laterKeysVersion = 2
	// northVersion is that of an instance whose winds blow on a map with its own north.
	northVersion  = 3
	latestVersion = 3
)

// versionWith returns the version of a file with the given later keys: the
// first, unless one of them is set.
func versionWith[Keys comparable](later Keys) int {
	if later == *new(Keys) {
		return firstVersion
	}
	return laterKeysVersion
}

// A versionedObject is an instance or a plan, being read.
type versionedObject struct {
	*jsonscan.Object
	version int
}

// versioned opens an instance or a plan, unless a later release wrote it.
func versioned(root jsonscan.Value, kind string) (versionedObject, error) {
	o := root.Object()
	if o.Err != nil {
		return versionedObject{}, fmt.Errorf("the %s %w", kind, o.Err)
	}
	version := jsonscan.Optional(o, "version", jsonscan.Value.Integer, firstVersion)
	if o.Err == nil && (version < firstVersion || version > latestVersion) {
		return versionedObject{}, fmt.Errorf("the %s is of version %d, and this release reads versions %d to %d", kind, version, firstVersion, latestVersion)
	}
	return versionedObject{o, version}, o.Err
}

// laterKeys reads the keys that version 1 lacks. In a file of that version they
// mean nothing, as they always did, and ignored says whether any is set.
func laterKeys[Keys comparable](file versionedObject, read func(*jsonscan.Object) Keys) (keys Keys, ignored bool) {
	if file.version > firstVersion {
		return read(file.Object), false
	}
	return keys, read(&jsonscan.Object{Members: append([]jsonscan.Member(nil), file.Members...)}) != keys
}
