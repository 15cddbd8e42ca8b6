package testenv

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

// NoLinkCheck turns the link check off in a folder's settings file. A server that ran when it fell due
// would request the addresses in its records.
func NoLinkCheck(tb testing.TB, dir string) {
	tb.Helper()
	const section = "\n[schedule]\nlink_check = \"never\"\n"
	path := filepath.Join(dir, "dottrina.toml")
	settings, _ := os.ReadFile(path) // there may be none
	if bytes.Contains(settings, []byte(section)) {
		return
	}
	if err := os.WriteFile(path, append(settings, section...), 0o600); err != nil {
		tb.Fatal(err)
	}
}
