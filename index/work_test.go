package index

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

// held makes a record of the source whose name starts its identifier.
func held(id, title string, statements ...string) record.Record {
	r := book(id, title, statements...)
	r.Source = id[:1]
	return r
}

// worksIn writes each result as its records, joined by plus signs.
func worksIn(result Result) string {
	var works []string
	for _, id := range result.IDs {
		ids := []string{id}
		for _, c := range result.Copies[id] {
			ids = append(ids, c.ID)
		}
		slices.Sort(ids)
		works = append(works, strings.Join(ids, "+"))
	}
	slices.Sort(works)
	return strings.Join(works, " ")
}

func TestWhichRecordsAreOneWork(t *testing.T) {
	const sbn, isbn, doi = "identifier@SBN=MIL0000001", "identifier@ISBN=88-14-00001-8", "identifier@DOI=10.5555/a"
	for _, c := range []struct {
		name, want string
		records    []record.Record
	}{
		{"through a third", "a1+b1+c1", []record.Record{
			held("a1", "Usura", sbn), held("c1", "Usura", isbn), held("b1", "Usura", sbn, isbn),
		}},
		{"alike, with no key", "a1 b1", []record.Record{held("a1", "Usura"), held("b1", "Usura")}},
		{"one source", "a1 a2 b1", []record.Record{held("a1", "Usura", sbn), held("a2", "Usura", sbn), held("b1", "Mutuo")}},
		{"twice in one source", "a1+b1 a2", []record.Record{
			held("a1", "Usura", sbn), held("a2", "Usura", sbn), held("b1", "Usura", sbn),
		}},
		{"a reprint goes by its SBN number", "a1 a2+b1", []record.Record{
			held("a1", "Usura", isbn), held("a2", "Usura", isbn, sbn), held("b1", "Usura", isbn, sbn),
		}},
		{"chapters with their book's DOI", "a1 a2+b1 b2", []record.Record{
			held("a1", "Usura", doi), held("a2", "Mutuo", doi), held("b1", "Mutuo", doi), held("b2", "Pegno", doi),
		}},
		{"the link withdrawn", "a1 c1", []record.Record{
			held("a1", "Usura", sbn), held("c1", "Usura", isbn), held("b1", "Usura", sbn, isbn),
			{ID: "b1", Deleted: true},
		}},
	} {
		x := open(t, t.TempDir())
		feed := feedOf()
		for _, r := range c.records { // each in a segment of its own
			catchUp(t, x, feed.add(r), 1)
			mustSearch(t, x, Query{})
		}
		if got := worksIn(mustSearch(t, x, Query{})); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestWorksAreCountedAndPagedExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var records []record.Record
	onUsury := map[int]bool{}
	copiesOnUsury := 0
	for i := range 60 {
		for _, source := range []string{"a", "b", "c"} {
			if random.IntN(3) == 0 {
				continue
			}
			title := []string{"Usura", "Mutuo"}[random.IntN(2)]
			if title == "Usura" {
				onUsury[i], copiesOnUsury = true, copiesOnUsury+1
			}
			records = append(records, held(fmt.Sprint(source, i), title, fmt.Sprintf("identifier@SBN=MIL%07d", i),
				fmt.Sprint("date=", 1990+random.IntN(3)), fmt.Sprint("creator=Autore", random.IntN(2))))
		}
	}
	x := indexOf(t, records...)
	if got := mustSearch(t, x, Query{Text: "usura", EveryCopy: true}).Total; got != copiesOnUsury {
		t.Errorf("%d copies, want %d", got, copiesOnUsury)
	}
	for _, order := range []Sort{ByRelevance, ByOldest, ByTitle} {
		all := mustSearch(t, x, Query{Text: "usura", Sort: order, Limit: 100})
		var paged []string
		for offset := 0; offset < all.Total; offset += 7 {
			paged = append(paged, mustSearch(t, x, Query{Text: "usura", Sort: order, Offset: offset, Limit: 7}).IDs...)
		}
		if all.Total != len(onUsury) || len(paged) != all.Total || !slices.Equal(paged, all.IDs) {
			t.Errorf("%s: %d results, want %d; pages give %v of %v", order, all.Total, len(onUsury), paged, all.IDs)
		}
	}
	for facet, counts := range mustSearch(t, x, Query{Text: "usura"}).Facets {
		for _, c := range counts {
			got := mustSearch(t, x, Query{Text: "usura", Filters: map[Facet][]string{facet: {c.Value}}})
			if got.Total != c.Count || facet == FacetSource && got.IDs[0][:1] != c.Value {
				t.Errorf("%s %v leads to %d: %v", facet, c, got.Total, got.IDs)
			}
		}
	}
}
