package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/store"
)

func TestDossiers(t *testing.T) {
	in := newInstance(t)
	in.run(0, "user", "add", "anna")
	st, err := store.Open(t.Context(), filepath.Join(in.dir, "data"), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = st.Close() }()
	library := dossier.Library{Indexer: &indexing.Indexer{Store: st}}
	anna, _ := st.User(t.Context(), "anna")
	root := &dossier.Node{Kind: dossier.Heading, Title: "Dispensa", Children: []*dossier.Node{
		{ID: 1, Kind: dossier.Note, Title: "Premessa"}, {ID: 2, Kind: dossier.Record, Ref: "record:a:b", Title: "Sparito"},
	}}
	id, err := library.Create(t.Context(), anna, root)
	if err != nil {
		t.Fatal(err)
	}
	says := func(status int, want string, args ...string) {
		t.Helper()
		if stdout, stderr := in.run(status, args...); !strings.Contains(stdout+stderr, want) {
			t.Errorf("%q printed %q and %q, without %q", args, stdout, stderr, want)
		}
	}
	says(0, "private", "dossier", "list")
	says(0, "2 Sparito (missing", "dossier", "show", "1")
	says(0, `"missing":"gone"`, "dossier", "show", "1", "--json")
	says(0, "## 1 Premessa", "dossier", "export", "1", "--to", "md")
	says(1, "no edition", "dossier", "export", "1", "--copy", "edition")
	says(2, "html, md or epub", "dossier", "export", "1", "--to", "pdf")
	says(2, "not the number", "dossier", "show", "primo")
	says(1, "no dossier 2", "dossier", "show", "2")
	file := filepath.Join(t.TempDir(), "d.epub")
	says(0, "part 2 is missing", "dossier", "export", "1", "--out", file)
	if book, _ := os.ReadFile(file); strings.Index(string(book), "mimetypeapplication/epub+zip") != 30 {
		t.Errorf("the file starts %.80q", book)
	}

	says(1, "not proposed", "dossier", "publish", "1")
	says(1, "not published", "dossier", "withdraw", "1")
	if err := library.Propose(t.Context(), id); err != nil {
		t.Fatal(err)
	}
	says(0, ":dossiers:1", "dossier", "publish", "1")
	says(0, `"total":1`, "search", "premessa", "--json")
	says(0, "withdrawn", "dossier", "withdraw", "1", "--reason", "superato")
	says(0, `"total":0`, "search", "premessa", "--json")
	says(0, `"reply":"superato"`, "dossier", "list", "--json")
}
