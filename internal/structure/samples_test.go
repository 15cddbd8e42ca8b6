package structure_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the outlines in testdata")

type sample struct{ name, text string }

// samples are invented acts, each named for the oddity that it has.
func samples(tb testing.TB) (all []sample) {
	tb.Helper()
	names, err := filepath.Glob("testdata/*.*")
	if err != nil {
		tb.Fatal(err)
	}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		if !strings.HasSuffix(name, ".outline") && !strings.HasSuffix(name, "README.md") {
			all = append(all, sample{name, string(data)})
		}
	}
	return all
}

func TestSamples(t *testing.T) {
	for _, s := range samples(t) {
		t.Run(filepath.Base(s.name), func(t *testing.T) {
			nodes, golden := read(t, s.text).Body.Children, s.name+".outline"
			if *update {
				if err := os.WriteFile(golden, []byte(outline(nodes)), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(golden)
			if err != nil {
				t.Fatal(err)
			}
			check(t, nodes, string(want))
		})
	}
}
