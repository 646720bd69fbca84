package fileio

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// A target is where a path leads.
type target struct {
	path string
	info fs.FileInfo // nil if there is no file yet
	// held says that the path names a file by a process's descriptor. Whoever
	// holds that would not see a replacement.
	held bool
	// descriptor is its number if the process is this one, or else −1.
	descriptor int
}

// descriptorPath matches a descriptor's name once links to its folder are followed.
var descriptorPath = regexp.MustCompile(`^(?:/dev|(/proc/\d+)(?:/task/\d+)?)/fd/(\d+)$`)

// resolve follows symbolic links one at a time. So it stops at a descriptor,
// and passes through a link to a file that does not exist yet.
func resolve(path string) (target, error) {
	const mostLinks = 40 // as in Linux
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return target{}, err
		}
		t := target{path: filepath.Join(folder, name), descriptor: -1}
		t.findDescriptor()
		if t.held {
			return t, nil
		}
		t.info, err = os.Lstat(t.path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return t, nil
		case err != nil || t.info.Mode()&fs.ModeSymlink == 0:
			return t, err
		}
		path, err = os.Readlink(t.path)
		if err != nil {
			return target{}, err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path // Join would cancel ".." against a link
		}
	}
	return target{}, errors.New("too many levels of symbolic links")
}

func (t *target) findDescriptor() {
	whole := t.path
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(whole) {
		here, _ = filepath.EvalSymlinks(here) // without it, the path matches nothing
		whole = filepath.Join(here, whole)
	}
	match := descriptorPath.FindStringSubmatch(whole)
	t.held = match != nil
	if !t.held {
		return
	}
	self, _ := filepath.EvalSymlinks("/proc/self") // empty where there is none
	if number, err := strconv.Atoi(match[2]); err == nil && (match[1] == "" || match[1] == self) {
		t.descriptor = number
	}
}

// isStream reports whether the target is written to in place.
func (t target) isStream() bool { return t.held || t.info != nil && !t.info.Mode().IsRegular() }

// openStream opens such a target, so that what is written follows what it holds.
func (t target) openStream() (*os.File, error) {
	switch {
	case t.descriptor >= 0:
		return duplicate(t.descriptor)
	case t.held:
		return os.OpenFile(t.path, os.O_WRONLY|os.O_APPEND, 0)
	}
	return os.OpenFile(t.path, os.O_WRONLY, 0)
}

// SameTarget reports whether two paths are the same, or [Replace] would put what it writes to the one
// in place of what it wrote to the other. The file need not exist yet.
func SameTarget(a, b string) bool {
	first, errFirst := resolve(a)
	second, errSecond := resolve(b)
	if a == b || errFirst != nil || errSecond != nil || first.isStream() || second.isStream() {
		return a == b
	}
	firstFolder, errFirst := os.Stat(filepath.Dir(first.path))
	secondFolder, errSecond := os.Stat(filepath.Dir(second.path))
	return errFirst == nil && errSecond == nil && os.SameFile(firstFolder, secondFolder) && filepath.Base(first.path) == filepath.Base(second.path)
}

// HarmlessStderr returns standard error under another descriptor. If it is a closed pipe, a
// write then only fails, whereas one to os.Stderr would end the process.
func HarmlessStderr() *os.File {
	const standardError = 2
	if file, err := duplicate(standardError); err == nil {
		return file
	}
	return os.Stderr
}
