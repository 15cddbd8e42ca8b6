package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// Oxigraph returns the paths of Node.js, and of the script for it that runs that SPARQL engine.
func Oxigraph(tb testing.TB) (node, script string) {
	tb.Helper()
	dir := filepath.Join(root(), "internal", "journey")
	if _, err := os.Stat(filepath.Join(dir, "node_modules", "oxigraph")); err != nil {
		Missing(tb, "Oxigraph (run `npm ci` in internal/journey): "+err.Error())
	}
	return Program(tb, "node", "nodejs"), filepath.Join(dir, "oxigraph.mjs")
}
