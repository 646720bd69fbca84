package fileio

import (
	"archive/zip"
	"compress/flate"
	"io"
)

// ReplaceZip is Replace for a zip archive, which it compresses for speed rather than size.
func ReplaceZip(path string, write func(*zip.Writer) error) error {
	return Replace(path, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
		if err := write(archive); err != nil {
			return err
		}
		return archive.Close()
	})
}
