//go:build !linux

package main

func addressLimit() (bytes uint64, limited bool) { return 0, false }
