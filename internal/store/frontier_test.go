package store

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestFrontierBelongsToItsSource(t *testing.T) {
	ctx := t.Context()
	check := func(got, want any, err error) {
		t.Helper()
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Fatalf("%v\n%s", err, diff)
		}
	}
	s, err := Open(ctx, t.TempDir(), Options{})
	check(nil, nil, err)
	defer func() { _ = s.Close() }()
	src, err := s.SaveSource(ctx, Source{Name: "sito", Kind: Crawl})
	check(nil, nil, err)
	lead := func(url string, due int, priority float64, marks ...int64) Lead {
		return Lead{URL: url, Queue: "q", Due: due, Priority: priority, Marks: marks, State: []byte("{}")}
	}
	_, err = s.Apply(ctx, src, Batch{Leads: []Lead{
		lead("a", 1, 0.1, 7), lead("b", 1, 0.2, 7), lead("c", 2, 0.9),
		lead("a", 1, 0.5), lead("b", 1, 0.2, 8),
	}})
	check(nil, nil, err)

	best, err := s.BestLeads(ctx, src, "q", 1, 1)
	check(best, []Lead{lead("a", 1, 0.5)}, err)
	found, err := s.Leads(ctx, src, []string{"c", "d"})
	check(found, []Lead{lead("c", 2, 0.9)}, err)
	marked, err := s.MarkedLeads(ctx, src, []int64{6, 7}, 9)
	check(marked, []string{"a"}, err)
	waiting, err := s.WaitingLeads(ctx, src, 1)
	check(waiting, map[string]int{"q": 2}, err)

	check(nil, nil, s.DropEmptySource(ctx, src))
	heir, err := s.SaveSource(ctx, Source{Name: "altro", Kind: Crawl})
	check(nil, nil, err)
	waiting, err = s.WaitingLeads(ctx, heir, 9)
	check(waiting, map[string]int{}, err)
}
