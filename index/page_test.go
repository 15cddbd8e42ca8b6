package index_test

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/portal"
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
	site, err := web.New(web.Options{}, portal.Section(portal.Options{Catalogue: follower}))
	if err != nil {
		b.Fatal(err)
	}
	page := func() {
		w := httptest.NewRecorder()
		site.ServeHTTP(w, httptest.NewRequestWithContext(ctx, http.MethodGet, "/search?q="+index.CommonWord, nil))
		if w.Code != http.StatusOK {
			b.Fatalf("status %d", w.Code)
		}
	}
	page() // loads the table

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

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
