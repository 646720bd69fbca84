// Package archive reads the members of zip archives within the limits.
package archive

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/source"
)

// Detect reports whether data is a zip archive.
func Detect(data string) bool {
	return strings.HasPrefix(data, "PK\x03\x04") || strings.HasPrefix(data, "PK\x05\x06")
}

// A Budget counts what has been taken from one file, with the archives within it.
type Budget struct {
	bytes, members int
	charged        map[*zip.File]int // a member that is read again counts once
}

// Clone returns a budget that has as much left, and is spent apart.
func (b *Budget) Clone() Budget { return Budget{bytes: b.bytes, members: b.members} }

// Spent returns the bytes that have been unzipped.
func (b *Budget) Spent() int { return b.bytes }

// Open lists the members of an archive that lies at some depth within the file.
func (b *Budget) Open(data string, depth int) ([]*zip.File, error) {
	// The directory is read whole, so its entries are counted first, by their signature.
	b.members += strings.Count(data, "PK\x01\x02")
	if b.members > limits.MaxFeatures {
		return nil, limits.Exceeded(limits.MaxFeatures, "files in an archive")
	}
	if depth > limits.MaxNesting {
		return nil, limits.ErrTooDeep
	}
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to the disk
		return nil, fmt.Errorf("the archive is damaged or cut short: %w", err)
	}
	return archive.File, nil
}

// Read returns the content of a member.
func (b *Budget) Read(member *zip.File) (string, error) {
	left := limits.MaxFileBytes - b.bytes + b.charged[member]
	if member.UncompressedSize64 > uint64(left) {
		return "", limits.ErrTooLarge
	}
	content, err := open(member)
	if err != nil {
		return "", err
	}
	data, err := source.ReadSized(content, int(member.UncompressedSize64), left)
	err = errors.Join(err, content.Close())
	if err != nil {
		return "", err
	}
	if b.charged == nil {
		b.charged = map[*zip.File]int{}
	}
	b.bytes += len(data) - b.charged[member]
	b.charged[member] = len(data)
	return data, nil
}

// Head returns the first bytes of a member, or fewer if it is short or damaged.
func Head(member *zip.File, bytes int) string {
	content, err := open(member)
	if err != nil {
		return ""
	}
	defer func() { _ = content.Close() }()
	head, _ := io.ReadAll(io.LimitReader(content, int64(bytes))) // Read reports the damage
	return string(head)
}

func open(member *zip.File) (io.ReadCloser, error) {
	const encrypted = 1
	if member.Flags&encrypted != 0 {
		return nil, errors.New("it has a password; unzip it first")
	}
	content, err := member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		err = errors.New("it is compressed by a method other than Deflate; unzip it first")
	}
	return content, err
}

// Slashed returns a member's name as a clean path, though Windows may have written it.
func Slashed(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }

// IsContent leaves out folders, and what macOS and Office leave beside a file.
func IsContent(member *zip.File) bool {
	name := Slashed(member.Name)
	return !strings.HasSuffix(member.Name, "/") && !strings.Contains("/"+name, "/__MACOSX/") &&
		!strings.HasPrefix(path.Base(name), "._") && !strings.HasPrefix(path.Base(name), "~$")
}
