package main

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func instanceToIndex(t *testing.T) (*instance, *store.Store) {
	in := newInstance(t)
	in.run(0, "thesaurus", "import", in.file("campi.ttl", `@prefix s: <http://www.w3.org/2004/02/skos/core#> .
<x:api> s:prefLabel "api"@it . <x:sciami> s:prefLabel "sciami"@it ; s:broader <x:api> .`))
	in.run(0, "import", in.file("libri.csv", "id,title,subject,date\n1,Lo sciame,sciami,2020\n2,Alveari,api,2019\n"))
	st, err := store.Open(t.Context(), filepath.Join(in.dir, "data"), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = st.Close() })
	return in, st
}

func TestIndexFollowsItsProfile(t *testing.T) {
	in, st := instanceToIndex(t)
	index := func(status int, args ...string) string {
		stdout, stderr := in.run(status, append([]string{"thesaurus", "index"}, args...)...)
		return stdout + stderr
	}
	index(0, "profile", "set", "p", "--thesaurus", "campi", "--depth", "1")
	index(0, "profile", "set", "p", "--law=false", "--language", "ITA")
	wantText(t, index(0, "profile", "list"), "p\tcampi, it, 1 level, authors, see-also")
	wantText(t, index(0, "--all", "--profile", "p", "--to", "md"), "- api: 1, 2\n", "**1** Alveari")
	wantText(t, index(1, "rule", "add", "p", "move", "api", "sciami"), "under itself")
	index(0, "rule", "add", "p", "promote", " Sciàmi")
	wantText(t, index(0, "--filter", "year=2020", "--profile", "p", "--to", "md"), "\n- sciami: 1\n")
	index(0, "profile", "set", "p", "--thesaurus", "diritto")
	wantText(t, index(0, "--query", "alveari", "--profile", "p"), "<!DOCTYPE html>", "rule 1 of profile p no longer applies")
	index(2)
	index(2, "--all", "--out", "indice.pdf")
	index(2, "--all", "--query", "api")
	wantText(t, index(1, "--query", "elefanti"), "nothing to index")

	if runs, err := st.Runs(t.Context(), "task:"+indexing.TaskName, 9); len(runs) != 3 || runs[0].File != "alveari" {
		t.Error(runs, err)
	}
	x := indexing.Indexer{Store: st, Thesauri: thesaurus.NewLibrary(st)}
	all := indexing.Request{Selection: indexing.Selection{All: true}}
	if _, err := x.Make(t.Context(), all, 1); !errors.Is(err, indexing.ErrTooMany) {
		t.Error(err)
	}
}

func TestIndexOfAnActFollowsItsClassifiedRanges(t *testing.T) {
	in, st := instanceToIndex(t)
	in.run(0, "act", "import", in.file("api.txt", "LEGGE 1 marzo 2001, n. 9101\nNorme sulle api.\n"+
		"Art. 1\n(Oggetto)\n1. Le api sono tutelate.\nArt. 2\n(Sciami)\n1. Si applica l'articolo 924 del codice civile.\n"+
		"Art. 2-bis\n(Cattura)\n1. La cattura è libera.\nArt. 3\n(Danni)\n1. I danni sono risarciti.\n"))
	const urn = "urn:nir:stato:legge:2001;9101"
	revision, _ := st.ThesauriRevision(t.Context())
	if err := st.EditThesaurus(t.Context(), revision, store.ThesaurusEdit{}, store.Reclassing{Added: []store.Classification{
		{Target: urn + "~art2..9", Concept: "x:sciami"}, {Target: urn + "~art1-com7", Concept: "x:api"},
		{Target: urn + "~art3", Concept: "x:sciami", Denied: true}, {Target: urn + "0~art3", Concept: "x:api"},
	}}); err != nil {
		t.Fatal(err)
	}
	text, _ := in.run(0, "thesaurus", "index", "--act", "l. 9101/2001", "--to", "md")
	wantText(t, text, "- api: 1\n  - sciami: 2, 2-bis\n", "- art. 924: 2\n", "**2-bis** Cattura")
	text, _ = in.run(0, "thesaurus", "index", "--act", urn, "--articles", "2-bis-3", "--json")
	if ix := decode[bookindex.Index](t, text); len(ix.Units) != 2 || len(ix.Law) != 0 || ix.Unindexed[0] != "3" {
		t.Error(text)
	}
	in.run(1, "thesaurus", "index", "--act", urn, "--articles", "3..9")
}
