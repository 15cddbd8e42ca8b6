package rdf

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
)

// rapper returns the triples that Raptor reads in a document.
func rapper(t *testing.T, syntax Syntax, document []byte) []Triple {
	t.Helper()
	name := map[Syntax]string{Turtle: "turtle", XML: "rdfxml", NTriples: "ntriples"}[syntax]
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "rapper", "raptor2-utils"),
		"--quiet", "--feature", "noNet", "--input", name, "--output", "ntriples", "-", testBase)
	var complaints strings.Builder
	cmd.Stdin, cmd.Stderr = bytes.NewReader(document), &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("rapper: %v: %.500s", err, &complaints)
	}
	return parse(t, string(out))
}

func TestRapperAgreesOnTheFeatures(t *testing.T) {
	for name, pair := range features {
		if name == "typed nodes and property attributes" {
			continue // Raptor gives no language to a property attribute, though the standard does
		}
		syntax, _ := Detect([]byte(pair[0]))
		wantSame(t, name, parse(t, pair[0]), rapper(t, syntax, []byte(pair[0])))
	}
}

func TestRapperAgreesOnTheCorpusAndItsExports(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "skos"), "*.[nrt]*"))
	if len(files) == 0 {
		t.Fatal("the corpus has no thesauri")
	}
	for _, file := range files {
		name := filepath.Base(file)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			document := testenv.ReadCorpus(t, "skos/"+name)
			ours := parse(t, string(document))
			wantSame(t, "read", ours, rapper(t, Syntax(filepath.Ext(strings.TrimSuffix(name, ".gz"))[1:]), document))
			if testenv.Racing() {
				ours = ours[:min(len(ours), 1000)]
			}
			for _, syntax := range syntaxes {
				var out bytes.Buffer
				if err := Write(&out, syntax, ours); err != nil {
					t.Fatal(err)
				}
				wantSame(t, string(syntax), rapper(t, syntax, out.Bytes()), ours)
			}
		})
	}
}
