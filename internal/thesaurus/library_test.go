package thesaurus

import (
	"errors"
	"fmt"
	"testing"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func concept(id, label, broader, dewey string) []rdf.Triple {
	return []rdf.Triple{
		rdf.About("urn:x:"+id, rdf.RDF+"type", rdf.IRI(rdf.SKOS+"Concept")),
		rdf.About("urn:x:"+id, rdf.SKOS+"prefLabel", rdf.Text(label, "it")),
		rdf.About("urn:x:"+id, rdf.SKOS+"broader", rdf.IRI("urn:x:"+broader)),
		rdf.About("urn:x:"+id, rdf.SKOS+"notation", rdf.Typed(dewey, Datatypes[record.DDC])),
	}
}

func TestEditsOutliveImportsAndHarvests(t *testing.T) {
	ctx := t.Context()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	st, err := store.Open(ctx, t.TempDir(), store.Options{})
	must(err)
	defer func() { _ = st.Close() }()
	src, err := st.SaveSource(ctx, store.Source{Name: "s"})
	must(err)
	const id = "oai:dottrina.localhost:s:1"
	library := NewLibrary(st)
	// renew imports the thesaurus and harvests the record again, and says what the record is about.
	renew := func(title string) (*Set, string) {
		var triples []rdf.Triple
		for _, c := range [][4]string{
			{"p", "privato", "", "346"}, {"c", "contratti", "p", "346.02"}, {"d", "danno", "p"}, {"m", "mora", "p"},
		} {
			triples = append(triples, concept(c[0], c[1], c[2], c[3])...)
		}
		must(st.SaveThesaurus(ctx, "x", triples))
		_, err := st.Apply(ctx, src, store.Batch{Changes: []*store.Change{src.Publish(&record.Record{
			Provenance: []record.Origin{{Identifier: "1"}}, DC: record.Description{
				{Term: record.Title, Text: title}, {Term: record.Subject, Text: "346.45022", Scheme: record.DDC},
				{Term: record.Subject, Text: "DANNI - Italia"},
			},
		})}})
		set, setErr := library.Current(ctx)
		r, recordErr := st.Record(ctx, id)
		must(errors.Join(err, setErr, recordErr))
		var labels []string
		for _, c := range set.About(&r) {
			if c.Thesaurus.Name == "x" {
				labels = append(labels, c.Label("en"))
			}
		}
		return set, fmt.Sprint(labels)
	}

	set, about := renew("Primo")
	if about != "[contratti danno]" {
		t.Errorf("by code and heading, it is about %s", about)
	}
	edit := store.ThesaurusEdit{Thesaurus: "x", Added: []rdf.Triple{
		rdf.About("urn:x:m", rdf.SKOS+"prefLabel", rdf.Text("default", "en")),
	}}
	must(st.EditThesaurus(ctx, set.Revision, edit, store.Reclassing{Added: []store.Classification{
		{Target: st.RecordKey(id), Concept: "urn:x:m", Label: "mora"},
		{Target: st.RecordKey(id), Concept: "urn:x:d", Denied: true},
	}}))
	if err := st.EditThesaurus(ctx, set.Revision, edit, store.Reclassing{}); !errors.Is(err, store.ErrStale) {
		t.Errorf("an edit of an old revision: %v", err)
	}
	if set, about = renew("Secondo"); about != "[contratti default]" {
		t.Errorf("after the edit, it is about %s", about)
	}
	for _, name := range []string{"urn:x:c", "x/c", "Contratti", "x/346.02"} {
		if c, err := set.Find(name); err != nil || c.Name() != "x/c" {
			t.Errorf("%s is %v: %v", name, c, err)
		}
	}
}
