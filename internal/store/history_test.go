package store_test

import (
	"strconv"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func TestHistoryIsPruned(t *testing.T) {
	s, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = s.Close() }()
	start := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	runs := []store.Run{{Started: start.AddDate(-5, 0, 0), Swept: true}, {Started: start.AddDate(-4, 0, 0)}}
	for hour := range 5 * 24 {
		runs = append(runs, store.Run{Started: start.Add(time.Duration(hour) * time.Hour)})
	}
	for _, run := range runs {
		if _, err := s.StartRun(t.Context(), "a", run); err != nil {
			t.Fatal(err)
		}
	}
	// The latest 50 reach into the third day. One is left of each day before, and the last sweep.
	if kept, err := s.Runs(t.Context(), "a", 1000); err != nil || len(kept) != 53 || !kept[52].Swept {
		t.Errorf("kept %d runs: %v", len(kept), err)
	}
}

func TestRemovingASourceInBatches(t *testing.T) {
	ctx := t.Context()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	s, err := store.Open(ctx, t.TempDir(), store.Options{})
	must(err)
	defer func() { _ = s.Close() }()
	fill := func(name string, n int) store.Source {
		src, err := s.SaveSource(ctx, store.Source{Name: name, Kind: store.Crawl})
		must(err)
		b := store.Batch{Progress: []byte("{}"), Leads: []store.Lead{{URL: "u", State: []byte{0}, Marks: []int64{1}}}}
		b.Changes = append(b.Changes, src.Reject([]record.Origin{{Identifier: "bad"}}, []byte("x"), "why"))
		for i := range n {
			b.Changes = append(b.Changes, src.Publish(&record.Record{Provenance: []record.Origin{{Identifier: strconv.Itoa(i)}}}))
		}
		_, err = s.Apply(ctx, src, b)
		must(err)
		return src
	}
	src, namesake, batches := fill("a", 2100), fill("a.b", 3), 0
	must(s.RemoveSource(ctx, src, func(int) { batches++ }))

	again, err := s.SaveSource(ctx, store.Source{Name: "a", Kind: store.Import})
	must(err)
	leads, err := s.Leads(ctx, again, []string{"u"})
	must(err)
	if batches != 2 || again.Kind != store.Import || len(again.Progress) > 0 || len(leads) > 0 {
		t.Errorf("after %d batches, the name gives %+v with %d leads", batches, again, len(leads))
	}
	for want, src := range map[store.Holdings]store.Source{{Tombstones: 2100}: again, {Records: 3, Rejected: 1}: namesake} {
		if got, err := s.Holdings(ctx, src); err != nil || got != want {
			t.Errorf("%s holds %+v, want %+v: %v", src.Name, got, want, err)
		}
	}
}
