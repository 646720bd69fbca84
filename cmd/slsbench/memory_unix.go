//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakBytes returns the most resident memory that a process had, or 0.
func peakBytes(state *os.ProcessState) int64 {
	if state == nil {
		return 0
	}
	usage, known := state.SysUsage().(*syscall.Rusage)
	if !known {
		return 0
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // it has 32 bits on some systems
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
