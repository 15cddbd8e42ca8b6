package testenv

import (
	"runtime/debug"
	"slices"
)

// Racing reports whether the race detector is on, under which a test may take less of the corpus.
func Racing() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
