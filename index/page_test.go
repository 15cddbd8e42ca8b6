package index_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// BenchmarkResultsPage sets the portal's whole page, from the query to the HTML, against bleve alone
// in a second index of the same store.
func BenchmarkResultsPage(b *testing.B) {
	st := storeOf(b, index.Synthetic(200_000))
	twin, err := index.Open(b.TempDir())
	check(b, err)
	defer func() { check(b, twin.Close()) }()
	_, err = search.Update(b.Context(), st)
	check(b, err)
	_, err = twin.CatchUp(b.Context(), st)
	check(b, err)

	follower := search.NewFollower(st)
	ctx, stop := context.WithCancel(b.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() { follower.Run(ctx, "", slog.Default()) })
	for !follower.Ready() {
		time.Sleep(10 * time.Millisecond)
	}
	site, err := web.New(web.Options{}, portal.Section(portal.Options{Catalogue: follower, Subjects: follower}))
	if err != nil {
		b.Fatal(err)
	}
	measure := func(name, address, shows string) {
		b.Run(name, func(b *testing.B) {
			page := func() {
				w := httptest.NewRecorder()
				site.ServeHTTP(w, httptest.NewRequestWithContext(ctx, http.MethodGet, address, nil))
				if w.Code != http.StatusOK || !strings.Contains(w.Body.String(), shows) {
					b.Fatalf("status %d; want a page with %s", w.Code, shows)
				}
			}
			page() // loads the table and the thesauri
			var bare time.Duration
			for b.Loop() {
				page()
				b.StopTimer()
				start := time.Now()
				twin.BareSearch(b, index.CommonWord)
				bare += time.Since(start)
				b.StartTimer()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(bare), "×bleve")
		})
	}
	measure("word", "/search?q="+index.CommonWord, "summaries")
	check(b, st.SaveThesaurus(ctx, "made-up", broadConcept()))
	measure("expanded word", "/search?q="+index.CommonWord, "expansion")
}

// broadConcept has the common word as its name, two synonyms and 1,000 narrower concepts. All their
// names are words of the records.
func broadConcept() (triples []rdf.Triple) {
	const top = "urn:made-up:0"
	name := func(uri, property string, words ...uint64) {
		var text []string
		for _, rank := range words {
			text = append(text, index.MadeUpWord(rank))
		}
		triples = append(triples, rdf.About(uri, rdf.SKOS+property, rdf.Text(strings.Join(text, " "), "it")))
	}
	name(top, "prefLabel", 1)
	name(top, "altLabel", 100)
	name(top, "altLabel", 30, 200)
	for i := range uint64(1000) {
		uri := fmt.Sprint("urn:made-up:", i+1)
		name(uri, "prefLabel", 20+i%50, 300+i)
		triples = append(triples, rdf.About(uri, rdf.SKOS+"broader", rdf.IRI(top)))
	}
	return triples
}

func storeOf(b *testing.B, records []record.Record) *store.Store {
	st, err := store.Open(b.Context(), b.TempDir(), store.Options{})
	check(b, err)
	b.Cleanup(func() { check(b, st.Close()) })
	for _, name := range []string{"0", "1"} {
		source, saveErr := st.SaveSource(b.Context(), store.Source{Name: name, Kind: store.Import})
		var batch store.Batch
		for _, r := range records {
			if r.Source == name {
				r.Provenance = []record.Origin{{Identifier: r.ID}}
				batch.Changes = append(batch.Changes, source.Publish(&r))
			}
		}
		_, err := st.Apply(b.Context(), source, batch)
		check(b, errors.Join(saveErr, err))
	}
	return st
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
