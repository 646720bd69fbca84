//go:build unix

package fileio

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// duplicate returns a file that shares the position and the mode of a descriptor
// that the process was started with.
func duplicate(descriptor int) (*os.File, error) {
	// One that closes on exec was not inherited: it is the runtime's, or an input.
	if flags, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC != 0 {
		return nil, errors.New("that descriptor is not open")
	}
	if mode, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFL, 0); err != nil || mode&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, errors.New("that descriptor is not open for writing")
	}
	own, err := unix.Dup(descriptor)
	if err != nil {
		return nil, err
	}
	unix.CloseOnExec(own)
	return os.NewFile(uintptr(own), "output"), nil
}
