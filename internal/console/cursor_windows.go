package console

import (
	"os"

	"golang.org/x/sys/windows"
)

// movesCursor asks a console to obey the escape sequences that redraw progress, which it would
// otherwise print, and reports whether it will.
func movesCursor(f *os.File) bool {
	var mode uint32
	console := windows.Handle(f.Fd())
	return windows.GetConsoleMode(console, &mode) == nil &&
		windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
