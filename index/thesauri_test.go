package index_test

import (
	"bytes"
	"testing"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func TestKnownItemsComeFirst(t *testing.T) {
	measure := index.KnownItems(t)
	literal := measure(func(text string) index.Query { return index.Query{Text: text} })

	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	check(t, err)
	defer func() { check(t, st.Close()) }()
	keeper := dictionary.Keep(thesaurus.NewLibrary(st))
	withThesauri := func(which string) {
		d, err := keeper.Dictionary(t.Context())
		check(t, err)
		expanded := map[string]bool{}
		got := measure(func(text string) index.Query {
			return index.Query{Text: text, Expand: func(words string) (index.Concept, bool) {
				c, _, ok := d.Expand(words, text)
				if ok {
					expanded[text] = true
				}
				return c, ok
			}}
		})
		t.Logf("%s expanded %d of the queries", which, len(expanded))
		if got < literal || len(expanded) == 0 {
			t.Errorf("with %s the MRR is %.3f; want some expansion, and %.3f or more", which, got, literal)
		}
	}
	withThesauri("the built-in thesaurus")

	data, err := rdf.Inflate(bytes.NewReader(testenv.ReadCorpus(t, "skos/eurovoc-all.nt.gz")))
	check(t, err)
	triples, err := rdf.Parse(data, "")
	check(t, err)
	check(t, st.SaveThesaurus(t.Context(), "eurovoc", triples))
	withThesauri("all of EuroVoc beside it")
}
