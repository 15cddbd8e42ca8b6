package search

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"testing"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func TestASurveyIsKeptUntilTheIndexChanges(t *testing.T) {
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = st.Close() }()
	f := NewFollower(st)
	ctx, stop := context.WithCancel(t.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() { f.Run(ctx, "", slog.Default()) })

	for total := worthKeeping; total <= 2*worthKeeping; total += worthKeeping {
		addBooks(t, st, total)
		for !f.Ready() || f.Indexed() < int64(total) {
			time.Sleep(10 * time.Millisecond)
		}
		for range 2 {
			got, err := f.Survey(ctx, index.Query{})
			if kept := f.surveys.Load().byQuery.Len(); err != nil || got.Total != total || kept != 1 ||
				got.Facets[index.FacetSource][0].Count != total {
				t.Fatalf("%d of %d, with %v and %d kept: %v", got.Total, total, got.Facets, kept, err)
			}
			clear(got.Facets[index.FacetSource]) // which must not reach the next caller
		}
	}
}

// addBooks makes the store hold so many.
func addBooks(t *testing.T, st *store.Store, total int) {
	source, err := st.SaveSource(t.Context(), store.Source{Name: "books", Kind: store.Import})
	var batch store.Batch
	for i := range total {
		batch.Changes = append(batch.Changes, source.Publish(&record.Record{
			DC:         record.Description{{Term: record.Title, Text: "Manuale"}},
			Provenance: []record.Origin{{Identifier: fmt.Sprint(i)}},
		}))
	}
	if err == nil {
		_, err = st.Apply(t.Context(), source, batch)
	}
	if err != nil {
		t.Fatal(err)
	}
}
