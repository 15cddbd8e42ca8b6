package index

import (
	"fmt"
	"math"
	"testing"

	"github.com/dottrina/dottrina/record"
)

func signed(name string) Query {
	return Query{Filters: map[Facet][]string{FacetAuthor: {name}}, NoFacets: true}
}

func TestAnAuthorHasOneName(t *testing.T) {
	feed := feedOf(
		book("a", "Uno", "creator=Anna Rossi", "creator=ROSSI, Anna"),
		book("b", "Due", "creator=Rossi, Anna <1950- >"),
		book("c", "Tre", "creator=Rossi, Anna"),
	)
	x := open(t, t.TempDir())
	check := func(changes int, facet string, finds map[string]string) {
		t.Helper()
		catchUp(t, x, feed, changes)
		if got := fmt.Sprint(mustSearch(t, x, Query{}).Facets[FacetAuthor]); got != facet {
			t.Errorf("the authors are %s, want %s", got, facet)
		}
		for name, want := range finds {
			if got := ranked(t, x, signed(name)); got != want {
				t.Errorf("%s finds %q, want %q", name, got, want)
			}
		}
	}
	asOne := map[string]string{
		"Rossi, Anna": "c b a", "anna rossi": "c b a", "Rossi, Anna (1950-)": "c b a",
		"Rossi, Anna (1800-1870)": "", "Rossi, A.": "",
	}
	check(3, "[{Rossi, Anna 3}]", asOne)

	feed.add(book("d", "Quattro", "creator=Rossi, Anna (1890-1960)"))
	check(1, "[{Rossi, Anna 2} {Rossi, Anna (1890-1960) 1} {Rossi, Anna <1950- > 1}]",
		map[string]string{"Rossi, Anna": "c a", "Rossi, Anna <1950- >": "b", "Rossi, Anna (1890-1960)": "d"})

	feed.add(record.Record{ID: "d", Deleted: true})
	check(1, "[{Rossi, Anna 3}]", asOne)
}

func TestEveryListedAuthorFindsWhatWasCounted(t *testing.T) {
	records := italianCatalogues(t)
	written := map[string]bool{}
	for _, r := range records {
		for _, name := range r.DC.Texts(record.Creator) {
			written[name] = true
		}
	}
	x := indexOf(t, records...)
	listed := mustSearch(t, x, Query{FacetLimit: math.MaxInt32}).Facets[FacetAuthor]
	for _, c := range listed {
		if total := mustSearch(t, x, signed(c.Value)).Total; total != c.Count {
			t.Errorf("%s is listed with %d works, and finds %d", c.Value, c.Count, total)
		}
	}
	if t.Logf("%d headings, %d authors", len(written), len(listed)); len(listed) >= len(written) {
		t.Error("no headings were joined")
	}
}
