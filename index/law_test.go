package index

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/record"
)

// citing makes a record that has only the identifiers of some citations.
func citing(id, title, citations string, statements ...string) record.Record {
	for _, ref := range cite.Find(citations, "") {
		statements = append(statements, "references@URI="+string(ref.ID))
	}
	return book(id, title, statements...)
}

var commentaries = []record.Record{
	citing("aquiliana", "Il danno ingiusto", "art. 2043 c.c.; Cass. civ. n. 26972/2008"),
	citing("morale", "Il danno morale", "artt. 2043 e 2059 c.c.; Cass. n. 26972/2008"),
	citing("penale", "La colpa", "Cass. pen. n. 26972/2008"),
	citing("avvio", "L'avvio", "art. 7, comma 1, l. 7 agosto 1990, n. 241", "isPartOf@URI=oai:x:rivista"),
	citing("oblio", "Il danno da trattamento", "art. 17 reg. (UE) 2016/679"),
	book("codice", "Codice civile", "creator=Cassese, Ada"),
}

func found(t *testing.T, x *Index, q Query) string {
	t.Helper()
	return strings.Join(slices.Sorted(slices.Values(mustSearch(t, x, q).IDs)), " ")
}

func TestCitationsAreFoundInAnySpelling(t *testing.T) {
	x := indexOf(t, commentaries...)
	for text, want := range map[string]string{
		"art. 2043 c.c.":                           "aquiliana morale",
		"articolo 2043 codice civile":              "aquiliana morale",
		`"art. 2043 c.c." morale`:                  "morale",
		"ingiusto dell'art. 2043 c.c.":             "aquiliana",
		"artt. 2043 e 2059 c.c.":                   "morale",
		"(art. 2059 c.c. OR GDPR) danno":           "morale oblio",
		"Regolamento (UE) 2016/679":                "oblio",
		"l. 241/90":                                "avvio",
		"art. 7 legge n. 241 del 1990":             "avvio",
		"art. 7, comma 2, l. 241/90":               "",
		"Cass. 26972/2008":                         "aquiliana morale penale",
		"ECLI:IT:CASS:2008:26972CIV":               "aquiliana morale",
		"cites:ECLI:IT:CASS:2008:26972":            "aquiliana morale penale",
		"cites:urn:nir:stato:legge:1990-08-07;241": "avvio",
		`cita:"codice civile"`:                     "aquiliana morale",
		"cita:art. 2043 c.c. morale":               "morale",
		"cita:c.c.":                                "aquiliana morale",
		"cita: art. 2059 c.c.":                     "morale",
		"cita:(GDPR OR l. 241/90)":                 "avvio oblio",
		"danno -cites:GDPR":                        "aquiliana morale",
		// Recognition takes nothing away.
		"codice civile":          "aquiliana codice morale",
		"Cassese codice civile":  "codice",
		`"codice civile"`:        "codice",
		"titolo:(codice civile)": "codice",
		"danno -GDPR":            "aquiliana morale oblio",
		// Identifiers are not words.
		"stato OR urn OR rivista": "",
	} {
		if got := found(t, x, Query{Text: text}); got != want {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
	}
	if got := ranked(t, x, Query{Text: "codice civile", Limit: 1}); got != "codice" {
		t.Errorf("%s comes before the book of that title", got)
	}
	if _, err := x.Search(t.Context(), Query{Text: "cites:danno"}); !errors.Is(err, ErrCitation) {
		t.Errorf("got %v for a value that is no citation", err)
	}
}

func TestEveryCitedLawLeadsToAsManyAsItCounts(t *testing.T) {
	x := indexOf(t, commentaries...)
	counts := mustSearch(t, x, Query{}).Facets[FacetCites]
	if len(counts) != 9 || counts[0] != (Count{"ECLI:IT:CASS:2008:26972", 3}) {
		t.Errorf("got %v", counts)
	}
	for _, c := range counts {
		if got := mustSearch(t, x, Query{Filters: map[Facet][]string{FacetCites: {c.Value}}}); got.Total != c.Count {
			t.Errorf("%v leads to %d", c, got.Total)
		}
	}
	if got := mustSearch(t, x, Query{FacetLimit: 2}).Facets[FacetCites]; !slices.Equal(got, counts[:2]) {
		t.Errorf("the first two are %v", got)
	}
}

func TestQueryTellsAndHighlightsItsCitations(t *testing.T) {
	q := Query{Text: "GDPR -cites:Cost. cita:GDPR"}
	if got := fmt.Sprint(q.Citations()); got != "[celex:32016R0679]" {
		t.Errorf("got %s", got)
	}
	const text = "Tra art. 2 Cost. e art. 17 del regolamento 2016/679/UE, oggi."
	var marked []string
	for start, end := range q.Highlights(text) {
		marked = append(marked, text[start:end])
	}
	if !slices.Equal(marked, []string{"art. 17 del regolamento 2016/679/UE"}) {
		t.Errorf("marked %q", marked)
	}
}

func TestQueryByRelation(t *testing.T) {
	x := indexOf(t, commentaries...)
	const unknown QueryError = "no such type"
	related := func(relationType, id string) ([]string, error) {
		if relationType != "isPartOf" {
			return nil, unknown
		}
		return map[string][]string{"oai:x:a,b(1)": {"oblio", "avvio", "gone", "oblio"}}[id], nil
	}
	for text, want := range map[string]string{
		"rel:isPartOf:oai:x:a,b(1)":                   "avvio oblio",
		`rel:"isPartOf:oai:x:a,b(1)" danno`:           "oblio",
		`danno -rel:isPartOf:"oai:x:a,b(1)"`:          "aquiliana morale",
		"(colpa OR rel:isPartOf:oai:x:a,b(1)) -avvio": "oblio penale",
		"rel:isPartOf:oai:x:other":                    "",
	} {
		if got := found(t, x, Query{Text: text, Related: related}); got != want {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
	}
	for text, want := range map[string]error{"absent rel:likes:oai:x:1": unknown, "rel:isPartOf": ErrRelation} {
		if _, err := x.Search(t.Context(), Query{Text: text, Related: related}); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
}

func TestThePartsOfALawAreReportedBeyondTheLimit(t *testing.T) {
	const law = "urn:nir:stato:legge:1990;24"
	x := indexOf(t,
		book("a", "A", "references="+law+"~art1", "references="+law+"1~art2", "references=ECLI:IT:COST:2005:7"),
		book("b", "B", "references="+law+"~art3-com1", "references=ECLI:IT:COST:2005:7"))
	got := mustSearch(t, x, Query{FacetLimit: 1, PartsOf: law}).Facets[FacetCites]
	want := []Count{{"ECLI:IT:COST:2005:7", 2}, {law, 2}, {law + "~art1", 1}, {law + "~art3", 1}, {law + "~art3-com1", 1}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
