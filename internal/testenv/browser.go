package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// Chromium returns the path of the browser: that in DOTTRINA_CHROMIUM, or else Debian's.
func Chromium(tb testing.TB) string {
	tb.Helper()
	if path := os.Getenv("DOTTRINA_CHROMIUM"); path != "" {
		return path
	}
	return Program(tb, "chromium", "chromium")
}

// Axe returns the source of axe-core, the script that checks a page's accessibility.
func Axe(tb testing.TB) string {
	tb.Helper()
	path := filepath.Join(root(), "internal", "journey", "node_modules", "axe-core", "axe.min.js")
	source, err := os.ReadFile(path)
	if err != nil {
		Missing(tb, "axe-core (run `npm ci` in internal/journey): "+err.Error())
	}
	return string(source)
}
