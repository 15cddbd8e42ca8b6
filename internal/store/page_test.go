package store

import (
	"database/sql"
	"fmt"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

// crawl proposes n pages, spread over ten sites.
func crawl(tb testing.TB, s *Store, n int) Source {
	tb.Helper()
	src, err := s.SaveSource(tb.Context(), Source{Name: "web", Kind: Crawl})
	var b Batch
	for i := range n {
		b.Changes = append(b.Changes, src.Propose(&record.Record{
			Type: record.TypeWeb, Format: record.FormatWeb, Branches: []record.Branch{record.Civil}, Text: "Testo",
			DC:         record.Description{{Term: record.Title, Text: "Titolo"}},
			Provenance: []record.Origin{{Identifier: fmt.Sprintf("https://www.s%d.example/%d", i%10, i)}},
		}, float64(i*7919%1000)/1000, ""))
	}
	if err == nil {
		_, err = s.Apply(tb.Context(), src, b)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return src
}

func TestPagesOfAnOlderStoreJoinTheQueue(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	crawl(t, f.Store, 12)
	f.must(f.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `DELETE FROM pages`)
		f.must(err)
		return enrolPages(ctx, tx)
	}))
	pages, err := f.Queue(ctx, QueueFilter{Source: "web", Site: "s1.example"}, 0, 20)
	if f.must(err); len(pages) != 2 || pages[0].Confidence >= 0 {
		t.Fatalf("the queue of one site is %+v", pages)
	}
	f.must(f.RatePages(ctx, []Page{{ID: pages[0].ID, Confidence: 0.5}}))
	unrated, err := f.UnratedPages(ctx, 20)
	if f.must(err); len(unrated) != 11 {
		t.Errorf("%d pages are unrated, want 11", len(unrated))
	}
}

func TestADecisionPrevailsOverChangesMadeReadyBeforeIt(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	src := crawl(t, f.Store, 2)
	var b Batch
	for i, unwanted := range []string{"off topic", ""} {
		page, err := f.Page(ctx, int64(i+1))
		f.must(err)
		r, err := f.Proposed(ctx, page)
		f.must(err)
		r.Text = "Un altro testo"
		b.Changes = append(b.Changes, src.Propose(&r, 0.5, unwanted))
	}
	f.must(f.Decide(ctx, 1, Decision{Verdict: Accepted}))
	f.must(f.Decide(ctx, 2, Decision{Verdict: NotLaw}))
	got, err := f.Apply(ctx, src, b)
	if f.must(err); got[0] != Updated || got[1] != Skipped {
		t.Errorf("the accepted and the rejected page had the outcomes %v", got)
	}
}

func TestPagesGoWithTheirSource(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	src := crawl(t, f.Store, 3)
	f.must(f.BlockSite(ctx, "s1.example", "anna"))
	f.must(f.RemoveSource(ctx, src, func(int) {}))
	f.must(f.UnblockSite(ctx, "s1.example"))
	shares, err := f.QueueShares(ctx)
	f.must(err)
	r, err := f.Record(ctx, RecordID(f.domain, "web", "https://www.s1.example/1"))
	if f.must(err); len(shares) > 0 || !r.Deleted {
		t.Errorf("the queue has %v; the blocked record is deleted: %v", shares, r.Deleted)
	}
}

func TestCorrectionReachesAllThatRepeatsAValue(t *testing.T) {
	proposed := record.Record{Branches: []record.Branch{record.Civil}, BranchAutomatic: true, DC: record.Description{
		{Term: record.Title, Text: "Home", Automatic: true},
		{Term: record.Subject, Text: record.Civil.Name(), Lang: "it", Automatic: true},
		{Term: record.Subject, Text: "cookie"},
		{Term: record.BibliographicCitation, Text: "rft.atitle=Home&rft.volume=3", Scheme: record.OpenURL},
	}}
	c := Correction{record.Labour, map[record.Term][]string{record.Title: {"Le ferie"}, record.Subject: {}}}
	got := c.Apply(proposed).DC
	texts := strings.Join(got.Texts(record.Title, record.Subject, record.BibliographicCitation), "|")
	if texts != "Le ferie|Diritto del lavoro|rft.atitle=Le+ferie&rft.volume=3" || got[0].Automatic || got[1].Automatic {
		t.Errorf("corrected to %+v", got)
	}
	back := c.with(Correction{Fields: map[record.Term][]string{record.Title: {"Home"}}}, proposed)
	if _, pinned := back.Fields[record.Title]; pinned || len(back.Fields) != 1 || back.Branch != record.Labour {
		t.Errorf("after the title was put back: %+v", back)
	}
}

// BenchmarkQueue times all that a page of the queue asks of its indexes.
func BenchmarkQueue(b *testing.B) {
	const pages = 100_000
	s, err := Open(b.Context(), b.TempDir(), Options{})
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = s.Close() }()
	crawl(b, s, pages)
	for _, view := range []struct {
		name   string
		filter QueueFilter
		offset int
	}{
		{"first", QueueFilter{}, 0},
		{"last", QueueFilter{}, pages - 20},
		{"site", QueueFilter{"web", "s3.example"}, pages/10 - 20},
	} {
		b.Run(view.name, func(b *testing.B) {
			for b.Loop() {
				shares, sharesErr := s.QueueShares(b.Context())
				found, err := s.Queue(b.Context(), view.filter, view.offset, 20)
				if len(shares) != 10 || len(found) != 20 {
					b.Fatal(len(shares), sharesErr, len(found), err)
				}
			}
		})
	}
}
