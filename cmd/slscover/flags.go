package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/alecthomas/kong"
)

// refuseRepeats names a flag whose later value would replace an earlier one.
func refuseRepeats(command *kong.Context) error {
	seen := map[*kong.Flag]bool{}
	for _, step := range command.Path {
		if flag := step.Flag; flag != nil && !flag.IsCumulative() {
			if seen[flag] {
				return fmt.Errorf("--%s is given twice, but may be given only once", flag.Name)
			}
			seen[flag] = true
		}
	}
	return nil
}

// version names this build. The go command takes the module's version from a tag
// or a commit, where it knows one.
func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return fmt.Sprintf("slscover %s %s %s/%s", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
