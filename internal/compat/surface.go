package compat

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "add what is new to the lists in docs/surface")

// WantSurface compares what the program offers with the list of that name in docs/surface, from a package
// two folders below the root. With -update it adds the lines that are new. It never removes one.
func WantSurface(t *testing.T, name string, offered []string) {
	t.Helper()
	list := "docs/surface/" + name + ".txt"
	path := filepath.Join("..", "..", list)
	text, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	if gone := without(promised, offered); len(gone) > 0 {
		t.Errorf("%s promises what the program no longer has. Bring it back: programs rely on it. "+
			"Only a line that was never released may be deleted from the list.\n%s", list, strings.Join(gone, "\n"))
	}
	added := without(offered, promised)
	switch {
	case len(added) == 0:
	case *update:
		all := slices.Sorted(slices.Values(append(promised, added...)))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("%s lacks these, which the next release will promise for good. If that is meant, "+
			"run this test with -update.\n%s", list, strings.Join(added, "\n"))
	}
}

// without returns the lines that others lacks, in order and each once.
func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(lines))), func(line string) bool {
		return slices.Contains(others, line)
	})
}
