//go:build !(amd64 || arm64) || purego

package vec

func assembled() []form { return nil }
