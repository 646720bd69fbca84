package main

import "syscall"

// addressLimit returns the process's limit on its address space, in bytes, as ulimit -v sets it.
func addressLimit() (bytes uint64, limited bool) {
	const unlimited = 1 << 62 // or more
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil {
		return 0, false
	}
	return limit.Cur, limit.Cur < unlimited
}
