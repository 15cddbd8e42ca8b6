package index

import (
	"fmt"
	"testing"

	"github.com/dottrina/dottrina/record"
)

func TestJournalAndOnlineFacets(t *testing.T) {
	article := func(id string, statements ...string) record.Record {
		r := book(id, "Usura", statements...)
		r.Type = record.TypeArticle
		return r
	}
	const kev = "bibliographicCitation@" + string(record.OpenURL) + "="
	x := indexOf(t,
		article("kev", "isPartOf=Una collana", kev+"rft.jtitle=Foro+finto", "identifier=doi:10.5555/a"),
		article("cite", `bibliographicCitation@DCMICite=journalTitle=Lex\; ius; journalVolume=3`),
		article("plain", "isPartOf=urn:ISSN:0000-0000", "isPartOf=Foro finto ; 3",
			"identifier=https://example.org/a", "identifier=http://example.org/b"),
		article("chapter", "isPartOf=Scritti", kev+"rft.btitle=Scritti", "identifier=ftp://example.org/a"),
		book("book", "Usura", "isPartOf=Una collana", "relation=https://example.org/c"),
	)
	all := mustSearch(t, x, Query{}).Facets
	if got := fmt.Sprint(all[FacetJournal], all[FacetOnline]); got != "[{Foro finto 2} {Lex; ius 1}] [{yes 2}]" {
		t.Errorf("got %s", got)
	}
	if got := mustSearch(t, x, Query{FacetLimit: 1}).Facets[FacetJournal]; len(got) != 1 {
		t.Errorf("the first journal is %v", got)
	}
	for facet, value := range map[Facet]string{FacetJournal: "Foro finto", FacetOnline: "yes"} {
		if got := ranked(t, x, Query{Filters: map[Facet][]string{facet: {value}}}); got != "plain kev" {
			t.Errorf("%s finds %q", facet, got)
		}
	}
}
