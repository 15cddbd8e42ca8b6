package server_test

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// The names are none of the built-in thesaurus's.
var thesauri = map[string]string{
	"api": `
		:sciame a s:Concept; s:prefLabel "sciame"@it, "swarm"@en; s:altLabel "nugolo"@it;
			s:definition "Le api che lasciano <b>l'alveare</b>."@it; s:narrower :regina .
		:regina a s:Concept; s:prefLabel "ape regina"@it .
		:vecchio a s:Concept; s:prefLabel "esame di api"@it; <http://purl.org/dc/terms/isReplacedBy> :sciame .`,
	"bees": `:swarming a s:Concept; s:prefLabel "sciamatura"@it; s:exactMatch :sciame .`,
}

func apiary(t *testing.T) *sitetest.Site {
	t.Helper()
	site := sitetest.Start(t, config.Settings{})
	ctx, st := t.Context(), site.Store
	source, err := st.SaveSource(ctx, store.Source{Name: "s", Kind: store.Import})
	errs := []error{err}
	for name, turtle := range thesauri {
		triples, err := rdf.Parse([]byte("@prefix s: <"+rdf.SKOS+"> . @prefix : <urn:x:> ."+turtle), "")
		errs = append(errs, err, st.SaveThesaurus(ctx, name, triples))
	}
	var batch store.Batch
	for title, heading := range map[string]string{
		"Sciami": "Varie", "Nugoli": "Varie", "Monarchie": "Ape regina", "Partenze": "Sciamatura",
		"Scelto": "Varie", "Negato": "Sciamatura",
	} {
		batch.Changes = append(batch.Changes, source.Publish(&record.Record{
			Provenance: []record.Origin{{Identifier: title}}, DC: record.Description{
				{Term: record.Title, Text: title}, {Term: record.Subject, Text: heading},
				{Term: record.References, Text: "urn:nir:stato:legge:2004;313", Scheme: record.URI},
			},
		}))
	}
	_, err = st.Apply(ctx, source, batch)
	revision, revisionErr := st.ThesauriRevision(ctx)
	key := func(title string) string { return st.RecordKey(store.RecordID(store.DefaultDomain, "s", title)) }
	classified := store.Reclassing{Added: []store.Classification{
		{Target: key("Scelto"), Concept: "urn:x:sciame", Label: "sciame"},
		{Target: key("Negato"), Concept: "urn:x:sciame", Denied: true},
		{Target: "urn:nir:stato:legge:2004;313~art3..10", Concept: "urn:x:sciame", Label: "sciame"},
	}}
	if err := errors.Join(append(errs, err, revisionErr,
		st.EditThesaurus(ctx, revision, store.ThesaurusEdit{Thesaurus: "api"}, classified))...); err != nil {
		t.Fatal(err)
	}
	site.Eventually("the index has the classifications", func() bool {
		page := site.Stranger().Get("/search?q=concetto:api/sciame&sort=title")
		return page.Says(".summary h3") == "Monarchie|Partenze|Scelto"
	})
	return site
}

func TestSearchIsExpandedUntilSwitchedOff(t *testing.T) {
	site := apiary(t)
	reader := site.Stranger()
	page := reader.Get("/search?q=sciame").Want(".expansion", "nugolo").Want(".expansion", "ape regina").
		Want(".expansion", "3 documents").Want(".summary mark", "Nugoli")
	page.Follow(".expansion a").Want("h1", "swarm")
	literal := page.Follow(".switch").Want(".toolbar h2", "2 documents")
	for _, a := range literal.Find(".orders a, .facets a, .downloads a, .save-search").EachIter() {
		if address := a.AttrOr("href", ""); !strings.Contains(address, "expand=no") {
			t.Errorf("%s expands the search again", address)
		}
	}
	literal.Follow(".switch").Want(".toolbar h2", "5 documents")
	for literal, want := range map[bool]int{false: 1, true: 0} {
		got, err := search.Query(t.Context(), site.Store, index.Query{Text: "sciame", Limit: 9, Literal: literal})
		if err != nil || len(got.Expansions) != want || got.Added != 3*want {
			t.Errorf("through the server, literal %v: %d added by %v: %v", literal, got.Added, got.Expansions, err)
		}
	}
	reader.Get("/search?q=concetto:ignoto").Want(".nothing", "no such entry")
}

func TestDictionary(t *testing.T) {
	site := apiary(t)
	reader := site.Stranger()
	list := reader.Get("/").Follow(`header a[href="/subjects"]`).Want(".model-written", "model-written").
		Follow(`.thesauri a:contains("api")`).
		Want(".terms li", "ape regina|esame di api see swarm|swarm")
	list.Follow(`.views a:contains("Tree")`).Want(".concept-tree details li", "ape regina")
	list.Submit(".dictionary form", "term", "nugo").Want(".terms", "nugolo see swarm")
	reader.Get("/subjects/api/vecchio").Want("h1", "swarm").Want(".definition", "<b>l'alveare</b>").
		Want(".details", "Italian sciame; nugolo").Want(".neighbours", "sciamatura (bees, the same)").
		Want(".cited-with", "313").Want("#literature", "All 3 documents").
		Want(".provisions", "art. 3 to art. 10").Follow(".provisions a").Want(".law-concepts", "swarm")
	reader.Get("/subjects/api/ignoto").WantStatus(http.StatusNotFound)
	site.SignIn("redattrice", store.Editor).Get("/subjects/api/sciame").
		Want(`a[href="/admin/thesauri/api/sciame"]`, "Edit")
}

func TestRecordsAndArticlesShowTheirConcepts(t *testing.T) {
	reader := apiary(t).Stranger()
	details := reader.Get("/search?q=scelto").Follow(".summary h3 a").
		Want(`.details a[href="/subjects/api/sciame"]`, "swarm").Says(".details")
	if strings.Contains(details, "sciame") {
		t.Errorf("the classification is shown more than once: %s", details)
	}
	for article, want := range map[string]int{"": 0, "~art2": 0, "~art9": 1, "~art10-com2": 1, "~art11": 0} {
		if got := reader.Get("/law/urn:nir:stato:legge:2004%3B313" + article).Find(".law-concepts a"); got.Length() != want {
			t.Errorf("%q has %d concepts, want %d", article, got.Length(), want)
		}
	}
}
