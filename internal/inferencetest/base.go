// Package inferencetest makes small bases of facts, and random facts and queries, for tests.
package inferencetest

import (
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// NewBase has some facts, and one thesaurus of animals in place of the built-in one.
func NewBase(tb testing.TB, facts string) inference.Base {
	tb.Helper()
	st, err := store.Open(tb.Context(), tb.TempDir(), store.Options{})
	must(tb, err)
	tb.Cleanup(func() { _ = st.Close() })
	var zoo []rdf.Triple
	for id, label := range map[string]string{"dog": "cane", "whale": "balena", "mammal": "mammifero"} {
		zoo = append(zoo, rdf.About("urn:zoo:"+id, rdf.SKOS+"prefLabel", rdf.Text(label, "it")))
		if id != "mammal" {
			zoo = append(zoo, rdf.About("urn:zoo:"+id, rdf.SKOS+"broader", rdf.IRI("urn:zoo:mammal")))
		}
	}
	must(tb, st.SaveThesaurus(tb.Context(), "zoo", zoo))
	must(tb, st.SaveThesaurus(tb.Context(), thesaurus.BuiltinName, nil))
	b := inference.Base{Store: st, Thesauri: thesaurus.NewLibrary(st)}
	read, err := fact.Read(strings.NewReader(strings.ReplaceAll(facts, "; ", "\n")))
	must(tb, err)
	_, _, err = b.Assert(tb.Context(), nil, read)
	must(tb, err)
	return b
}

// Described reads statements written "term=text".
func Described(id string, kind record.Type, statements ...string) *record.Record {
	r := &record.Record{Type: kind, Provenance: []record.Origin{{Identifier: id}}}
	r.Links = []record.Value{{Term: record.Identifier, Text: id}}
	for _, s := range statements {
		term, text, _ := strings.Cut(s, "=")
		switch v := (record.Value{Term: record.Term(term), Text: text}); term {
		case "isPartOf":
			r.Links = append(r.Links, v)
		case "bibliographicCitation":
			v.Scheme = record.DCMICite
			fallthrough
		default:
			r.DC = append(r.DC, v)
		}
	}
	return r
}

// Publish adds records to the source "s", or replaces them.
func Publish(tb testing.TB, b inference.Base, records ...*record.Record) {
	tb.Helper()
	src, err := b.Store.SaveSource(tb.Context(), store.Source{Name: "s"})
	must(tb, err)
	var batch store.Batch
	for _, r := range records {
		batch.Changes = append(batch.Changes, src.Publish(r))
	}
	_, err = b.Store.Apply(tb.Context(), src, batch)
	must(tb, err)
}

// NewCatalogue has two articles in issues of a journal, and a chapter in a book.
func NewCatalogue(tb testing.TB) inference.Base {
	const issue = "bibliographicCitation=journalTitle=Foro; journalIssueNumber="
	const cites = "references=urn:nir:stato:codice.civile:1942-03-16;262~art2052-com1"
	b := NewBase(tb, "")
	Publish(tb, b,
		Described("1", record.TypeArticle, "creator=Joe", "subject=Cani", "date=2002", issue+"3", cites),
		Described("2", record.TypeArticle, "creator=Tom", "subject=Balene", "date=2002", issue+"4"),
		Described("c", record.TypeArticle, "creator=Joe", "isPartOf=v"),
		Described("v", record.TypeBook, "title=Studi"))
	return b
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
