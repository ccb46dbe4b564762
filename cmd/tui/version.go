package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is what the Go tool stamped on the binary: a tag or, between tags, the time
// and hash of a commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// fullVersion has what a report of a fault needs, too.
func fullVersion() string {
	return fmt.Sprintf("%s (%s, %s/%s)", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
