package files

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	pathname "path"
	"slices"
	"strings"
)

// kmz reads an archive's main document and all that it links to within the
// archive. Each member is read once, so links may form cycles.
type kmz struct {
	*layer
	encoding       string
	bytes, members int      // so far, with those of archives within it
	outside        []string // links that lead to no member
	unlinked       []string // documents that no link leads to
}

func (l *layer) parseKMZ(d document) error {
	z := kmz{layer: l, encoding: d.encoding}
	if err := z.readArchive(d.content, 1); err != nil {
		return err
	}
	l.skippedLinks(z.outside)
	if z.unlinked != nil {
		l.skipped(len(z.unlinked), "KML file", "that the main one does not link to: "+listNames(z.unlinked))
	}
	return nil
}

func (z *kmz) readArchive(data string, depth int) error {
	// The directory is read whole, so its entries are counted first, by their signature.
	if z.members += strings.Count(data, "PK\x01\x02"); z.members > maxFeatures {
		return errLimit(maxFeatures, "files in an archive")
	}
	if depth > maxNesting {
		return errTooDeep
	}
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to the disk
		return err
	}
	main := mainDocument(archive.File)
	if main == nil {
		return errors.New("this is a workbook or a zip archive without KML; save a sheet as CSV, or a layer as GeoJSON")
	}
	members, queued := membersByName(archive.File), map[*zip.File]bool{main: true}
	for queue := []*zip.File{main}; len(queue) > 0; queue = queue[1:] {
		links, err := z.readMember(queue[0], depth)
		if err != nil {
			return fmt.Errorf("%s: %w", excerpt(queue[0].Name), err)
		}
		for _, link := range links {
			switch target := members.linked(queue[0], link); {
			case target == nil && len(z.outside) == maxFeatures:
				return errLimit(maxFeatures, "links")
			case target == nil:
				z.outside = append(z.outside, link)
			case !queued[target]:
				queue, queued[target] = append(queue, target), true
			}
		}
	}
	for _, file := range archive.File {
		if isKML(file) && !queued[file] {
			z.unlinked = append(z.unlinked, file.Name)
		}
	}
	return nil
}

func (z *kmz) readMember(file *zip.File, depth int) (links []string, err error) {
	left := maxFileBytes - z.bytes
	if file.UncompressedSize64 > uint64(left) {
		return nil, errTooLarge
	}
	content, err := file.Open()
	if err != nil {
		return nil, err
	}
	data, err := readSized(content, int(file.UncompressedSize64), left)
	if err = errors.Join(err, content.Close()); err != nil {
		return nil, err
	}
	z.bytes += len(data)
	defer reclaim(len(data))
	if isArchive(data) {
		return nil, z.readArchive(data, depth+1)
	}
	d, err := newDocument(data, z.encoding)
	if err != nil {
		return nil, err
	}
	if !strings.HasPrefix(skipSpace(d.content), "<") {
		return nil, errors.New("this is not KML")
	}
	z.noteGuess(d)
	defer func() { z.pending = nil }() // it points into the text
	return z.parseXML(d.content)
}

// isKML leaves out the twins that macOS adds to an archive.
func isKML(file *zip.File) bool {
	return strings.EqualFold(pathname.Ext(file.Name), ".kml") && !strings.HasPrefix(pathname.Base(file.Name), "._")
}

// mainDocument returns the first KML file at the top of an archive, or else the first of all.
func mainDocument(files []*zip.File) *zip.File {
	for _, anywhere := range []bool{false, true} {
		if i := slices.IndexFunc(files, func(f *zip.File) bool { return isKML(f) && (anywhere || !strings.ContainsAny(f.Name, `/\`)) }); i >= 0 {
			return files[i]
		}
	}
	return nil
}

// members finds the files of an archive by their names, exact or in lower case.
type members map[string]*zip.File

func slashed(name string) string { return pathname.Clean(strings.ReplaceAll(name, `\`, "/")) }

func membersByName(files []*zip.File) members {
	m := make(members, len(files))
	for _, file := range files {
		if !strings.HasSuffix(file.Name, "/") {
			name := slashed(file.Name)
			if m[name] = file; m[strings.ToLower(name)] == nil {
				m[strings.ToLower(name)] = file
			}
		}
	}
	return m
}

// linked returns the member that a link in another leads to, or nil.
func (m members) linked(from *zip.File, link string) *zip.File {
	spellings := []string{link}
	if address, err := url.Parse(link); err == nil && address.Scheme == "" && address.Host == "" {
		spellings = append(spellings, address.Path)
	}
	// A link is relative to its document, but some writers start from the top.
	for _, folder := range []string{pathname.Dir(slashed(from.Name)), "."} {
		for _, spelling := range spellings {
			name := pathname.Join(folder, slashed(spelling))
			if pathname.IsAbs(slashed(spelling)) || !fs.ValidPath(strings.ToValidUTF8(name, "?")) {
				continue
			}
			for _, file := range []*zip.File{m[name], m[strings.ToLower(name)]} {
				if file != nil {
					return file
				}
			}
		}
	}
	return nil
}
