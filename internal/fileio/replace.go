package fileio

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace gives the named file the content that write produces, whole or not
// at all. It follows symbolic links, dangling ones too, and keeps the permissions
// of an existing file. A device, a pipe or a descriptor such as /dev/stdout
// cannot be replaced, and is written to where it stands.
func Replace(path string, write func(io.Writer) error) error {
	t, err := resolve(path)
	if err == nil {
		err = t.replace(write)
	}
	return writeError(path, err)
}

func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	// The temporary file's name would only confuse.
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("write %s: %w", path, err)
}

func (t target) replace(write func(io.Writer) error) error {
	if t.isStream() {
		f, err := t.openStream()
		if err != nil {
			return err
		}
		return errors.Join(fill(f, write), f.Close())
	}
	temporary := filepath.Join(filepath.Dir(t.path), "."+rand.Text()+".tmp")
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if t.info != nil {
		err = f.Chmod(t.info.Mode().Perm())
	}
	if err == nil {
		err = fill(f, write)
	}
	err = errors.Join(err, f.Sync(), f.Close())
	if err == nil {
		err = os.Rename(temporary, t.path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
	}
	return err
}

func fill(f *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriter(f)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// CheckReplace returns the error that [Replace] would give for a missing or
// unwritable folder or descriptor, and changes nothing.
func CheckReplace(path string) error {
	abandon := errors.New("abandoned")
	if t, err := resolve(path); err == nil && t.isStream() && t.descriptor < 0 && (t.held || !t.info.IsDir()) {
		return nil // opening a pipe would wait for its reader
	}
	if err := Replace(path, func(io.Writer) error { return abandon }); !errors.Is(err, abandon) {
		return err
	}
	return nil
}
