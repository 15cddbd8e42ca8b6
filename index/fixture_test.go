package index

import (
	"context"
	"sort"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

// A listFeed is a log of changes.
type listFeed struct {
	identity string
	changes  []record.Record
}

func (f *listFeed) Identity() string { return f.identity }

func (f *listFeed) Changes(_ context.Context, after int64, limit int) ([]record.Record, error) {
	rest := f.changes[sort.Search(len(f.changes), func(i int) bool { return f.changes[i].Sequence > after }):]
	return rest[:min(limit, len(rest))], nil
}

func (f *listFeed) add(records ...record.Record) *listFeed {
	for _, r := range records {
		r.Sequence = int64(len(f.changes) + 1)
		f.changes = append(f.changes, r)
	}
	return f
}

func feedOf(records ...record.Record) *listFeed { return (&listFeed{identity: "test"}).add(records...) }

// book makes a record from a title and statements written "term=text" or "term@scheme=text".
func book(id, title string, statements ...string) record.Record {
	r := record.Record{ID: id, Source: "catalogue", Type: record.TypeBook}
	r.DC.Add(record.Value{Term: record.Title, Text: title})
	for _, s := range statements {
		name, text, _ := strings.Cut(s, "=")
		switch term, scheme, _ := strings.Cut(name, "@"); term {
		case "Text":
			r.Text, r.Type, r.Source = text, record.TypeWeb, "web"
		case "Branch":
			r.Branches = append(r.Branches, record.Branch(text))
		default:
			r.DC.Add(record.Value{Term: record.Term(term), Scheme: record.Scheme(scheme), Text: text})
		}
	}
	return r
}

func open(tb testing.TB, dir string) *Index {
	tb.Helper()
	x, err := Open(dir)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { mustClose(tb, x) })
	return x
}

func mustClose(tb testing.TB, x *Index) {
	tb.Helper()
	if err := x.Close(); err != nil {
		tb.Error(err)
	}
}

func catchUp(tb testing.TB, x *Index, feed Feed, want int) {
	tb.Helper()
	if n, err := x.CatchUp(tb.Context(), feed); n != want || err != nil {
		tb.Fatalf("CatchUp = %d, %v; want %d changes", n, err, want)
	}
}

func indexOf(tb testing.TB, records ...record.Record) *Index {
	tb.Helper()
	x := open(tb, tb.TempDir())
	catchUp(tb, x, feedOf(records...), len(records))
	return x
}

func mustSearch(tb testing.TB, x *Index, q Query) Result {
	tb.Helper()
	result, err := x.Search(tb.Context(), q)
	if err != nil {
		tb.Fatalf("Search(%+v): %v", q, err)
	}
	return result
}

// ranked returns a query's identifiers in order, parted by spaces.
func ranked(tb testing.TB, x *Index, q Query) string {
	tb.Helper()
	return strings.Join(mustSearch(tb, x, q).IDs, " ")
}
