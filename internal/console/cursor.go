//go:build !windows

package console

import "os"

// movesCursor reports whether a terminal obeys the escape sequences that redraw progress.
func movesCursor(*os.File) bool { return os.Getenv("TERM") != "dumb" }
