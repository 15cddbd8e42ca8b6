package index

import "testing"

func TestRecentlyAdded(t *testing.T) {
	feed := feedOf()
	put := func(arrival int64, id, title, year string) {
		r := book(id, title, "date="+year)
		r.Arrival = arrival
		feed.add(r)
	}
	put(1, "first", "Il danno", "2020")
	put(2, "second", "Il danno morale", "1950")
	put(3, "third", "La prova", "1990")
	put(1, "first", "Il danno, corretto", "2020") // an update is no arrival
	x := open(t, t.TempDir())
	catchUp(t, x, feed, 4)
	for _, c := range []struct {
		q      Query
		want   string
		latest int64
	}{
		{Query{Sort: ByAdded}, "third second first", 3},
		{Query{Sort: ByAdded, After: 1}, "third second", 3},
		{Query{Text: "danno", Sort: ByNewest, Limit: 1}, "first", 2},
		{Query{Text: "danno", After: 2}, "", 0},
	} {
		if got, latest := ranked(t, x, c.q), mustSearch(t, x, c.q).Latest; got != c.want || latest != c.latest {
			t.Errorf("%+v finds %q up to %d, want %q up to %d", c.q, got, latest, c.want, c.latest)
		}
	}
}

func TestFacetsCanBeSpared(t *testing.T) {
	got := mustSearch(t, indexOf(t, book("a", "Il danno")), Query{Text: "danno", NoFacets: true})
	if got.Total != 1 || got.Facets != nil {
		t.Errorf("got %+v", got)
	}
}
