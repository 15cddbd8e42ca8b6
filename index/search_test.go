package index

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/record"
)

// shelf is a handful of invented records.
var shelf = []record.Record{
	book("danno", "Il danno biologico", "creator=Rossi, Mario", "date=1995", "language=ita",
		"subject=Responsabilità civile", "subject@DDC=346.4503", "identifier@ISBN=978-88-14-00000-1",
		`identifier@SBN=IT\ICCU\MIL\0066910`, "publisher=Milano : Officina", "format=241 p.", "Branch=civil"),
	book("reati", "Reati contro la persona e non punibilità", "creator=De Rosso, Anna", "date=2001",
		"language=it-IT", "subject@DDC=345.45/025", "Branch=criminal"),
	book("legge", "La legge n. 241 del 1990", "creator=Bianchi, Mario", "creator=Rossi, Anna", "date=1991",
		"abstract=Il procedimento amministrativo nelle città", "language=fre", "Branch=administrative",
		"identifier@DOI=10.5555/Abc.12", "isPartOf=Rassegna dei comuni",
		"bibliographicCitation@DCMICite=journalTitle=Rassegna dei comuni; pagination=1-9;"),
	book("area", "Tutela dell’ambiente e aree protette", "references=l. 241/1990", "date=2010",
		"references=art. 2043 c.c.", "Branch=environmental", "Branch=administrative", "language=ger"),
	book("autore", "Diritto di autore: casi", "references=legge 7 agosto 1990, n. 241"),
	book("web", "Un blog", "Text=Il biologico in tavola: quale danno? Decreto-legge 241/2020, 1990 firme.",
		"identifier@URI=https://www.example.org/blog?p=1", "date=2020-05-01"),
}

var searches = []struct{ kind, text, want string }{
	{"everything", " ", "area autore danno legge reati web"},
	{"everything", "*", "area autore danno legge reati web"},
	{"no word", "?!", ""},
	{"all words", "danno biologico", "danno web"},
	{"all words", "danno AND ambiente", ""},
	{"all words", "biologico,danno", "danno web"},
	{"plural", "reato", "reati"},
	{"plural", "leggi", "autore legge web"},
	{"plural", "area protetta", "area"},
	{"accents", "CITTA", "legge"},
	{"accents", "responsabilita'", "danno"},
	{"accents", "responsabilita\u0300", "danno"},
	{"elision", "l'ambiente", "area"},
	{"elision", "quest’ambiente", "area"},
	{"stop words", "il danno della responsabilità", "danno"},
	{"stop words alone", "nelle", "legge"},
	{"non is a word", "NON contro", "reati"},
	{"phrase", `"danno biologico"`, "danno"},
	{"phrase", `«tutela dell'ambiente»`, "area"},
	{"phrase", `“contro la persona”`, "reati"},
	{"phrase keeps stop words", `"contro persona"`, ""},
	{"phrase is exact", `"danni biologici"`, ""},
	{"phrase stays in one value", `"mario rossi"`, ""},
	{"phrase with prefix", `"danno bio*"`, "danno"},
	{"compound", "decreti-legge", "web"},
	{"citation", "l. 241/1990", "area autore legge"},
	{"citation", "art. 2043 c.c.", "area"},
	{"or", "reati OR ambiente", "area reati"},
	{"or binds first", "mario danno OR procedimento", "danno legge"},
	{"group", "(danno civile) OR (aree tutela)", "area danno"},
	{"not", "danno -blog", "danno"},
	{"not", `danno NOT "danno biologico"`, "web"},
	{"not alone", "-(danno OR 241)", "reati"},
	{"not in a field", "mario -autore:bianchi", "danno"},
	{"dash", "danno - blog", "web"},
	{"prefix", "ammin*", "legge"},
	{"prefix longer than the stem", "amministrativ*", "legge"},
	{"prefix is not stemmed", "amministrativa*", ""},
	{"title", "titolo:danno", "danno"},
	{"title", "Title:(biologico danni)", "danno"},
	{"author is not stemmed", "autore:rossi", "danno legge"},
	{"author in any order", `author:"Mario Rossi"`, "danno"},
	{"author in any order", `autore:"Anna De Rosso"`, "reati"},
	{"space after a field", "autore: Bianchi", "legge"},
	{"colon in a title", "Diritto di autore: casi", "autore"},
	{"unknown field", "tavola:quale", "web"},
	{"subject", "soggetto:civile", "danno"},
	{"journal", "rivista:rassegna", "legge"},
	{"publisher", "editore:officina", "danno"},
	{"year", "anno:1995", "danno"},
	{"years", "anno:1991-2001", "danno legge reati"},
	{"years", "year:[2001 TO 1995]", "danno reati"},
	{"years", "anno:2010..", "area web"},
	{"years", "anno:-1991", "legge"},
	{"years", "danno anno:>1995", "web"},
	{"years", "anno:<=1995", "danno legge"},
	{"language", "lingua:ita", "danno reati"},
	{"class", "346.4503", "danno"},
	{"class", "classe:34", "danno reati"},
	{"class", "345.450*", "reati"},
	{"isbn", "9788814000001", "danno"},
	{"isbn", "isbn:978-8814-000001", "danno"},
	{"doi", "https://doi.org/10.5555/abc.12", "legge"},
	{"sbn", "MIL0066910", "danno"},
	{"address", "http://example.org/blog?p=1", "web"},
	{"machine citation", "journalTitle OR pagination", ""},
	{"page count", "241 officina", ""},
	{"stray marks", `) OR "danno biologico`, "danno"},
	{"stray marks", "((reati NOT", "reati"},
}

func TestWhatPeopleType(t *testing.T) {
	x := indexOf(t, shelf...)
	for _, c := range searches {
		ids := mustSearch(t, x, Query{Text: c.text}).IDs
		if slices.Sort(ids); strings.Join(ids, " ") != c.want {
			t.Errorf("%s: %q finds %q, want %q", c.kind, c.text, ids, c.want)
		}
	}
}

func TestRanking(t *testing.T) {
	for kind, c := range map[string]struct {
		text          string
		better, worse record.Record
	}{
		"title over abstract": {"usura", book("", "Usura"), book("", "Banche", "abstract=Usura")},
		"exact form":          {"legge", book("", "Legge penale"), book("", "Leggi penali")},
		"short title":         {"usura", book("", "Usura"), book("", "Usura, banche e mercati finanziari")},
		"repeated in a title": {"usura", book("", "Note sull'usura"), book("", "Usura ; Usura e banche ; Usura oggi")},
		"in a row":            {"diritto di voto", book("", "Diritto di voto"), book("", "Voto e diritto")},
		"title over variants": {"usura", book("", "Usura"), book("", "Banche", "alternative=Usura")},
		"title over a long page": {
			"usura", book("", "Note in tema di usura bancaria"),
			book("", "Notizie", "Text="+strings.Repeat("usura e altro ", 500)),
		},
	} {
		// The worse is the later, which would win a tie.
		c.better.ID, c.worse.ID = "better", "worse"
		if got := ranked(t, indexOf(t, c.better, c.worse), Query{Text: c.text}); got != "better worse" {
			t.Errorf("%s: %s", kind, got)
		}
	}
}

func TestOrdersAndPages(t *testing.T) {
	x := indexOf(t, append(slices.Clone(shelf), book("untitled", "", "date=9999"))...)
	for order, want := range map[Sort]string{
		"":       "web area reati danno legge untitled autore",
		ByNewest: "web area reati danno legge untitled autore",
		ByOldest: "legge danno reati area web untitled autore",
		ByTitle:  "web danno autore legge reati area untitled",
	} {
		var got []string
		for offset := 0; offset < 12; offset += 2 {
			got = append(got, mustSearch(t, x, Query{Sort: order, Offset: offset, Limit: 2}).IDs...)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: %v, want %s", order, got, want)
		}
	}
}

func TestFacetsCountTheResults(t *testing.T) {
	got := mustSearch(t, indexOf(t, shelf...), Query{Text: "mario OR anna OR aree", Limit: 1}).Facets
	want := map[Facet][]Count{
		FacetBranch:   {{"administrative", 2}, {"civil", 1}, {"criminal", 1}, {"environmental", 1}},
		FacetType:     {{"book", 4}},
		FacetCites:    {},
		FacetJournal:  {{"Rassegna dei comuni", 1}},
		FacetOnline:   {{"yes", 1}},
		FacetSite:     {},
		FacetSource:   {{"catalogue", 4}},
		FacetYear:     {{"2010", 1}, {"2001", 1}, {"1995", 1}, {"1991", 1}},
		FacetLanguage: {{"it", 2}, {"de", 1}, {"fr", 1}},
		FacetAuthor:   {{"Bianchi, Mario", 1}, {"De Rosso, Anna", 1}, {"Rossi, Anna", 1}, {"Rossi, Mario", 1}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestFilters(t *testing.T) {
	x := indexOf(t, shelf...)
	for want, filters := range map[string]map[Facet][]string{
		"area legge":  {FacetBranch: {"administrative"}},
		"area":        {FacetBranch: {"administrative", "environmental"}},
		"web legge":   {FacetYear: {"1991", "2015-2025"}},
		"reati danno": {FacetLanguage: {"ita"}, FacetType: {"book", "web"}},
		"danno":       {FacetAuthor: {"Rossi, Mario"}, FacetSource: nil},
		"":            {FacetSource: {"nowhere"}},
	} {
		if got := ranked(t, x, Query{Filters: filters}); got != want {
			t.Errorf("%v finds %q, want %q", filters, got, want)
		}
	}
}

func TestFaultyQueries(t *testing.T) {
	var many strings.Builder
	for i := range maxExpansion + 1 {
		fmt.Fprintf(&many, "a%d ", i)
	}
	x := indexOf(t, book("a", "Indice", "Text="+many.String()))
	for want, q := range map[QueryError]Query{
		ErrTooLong:  {Text: strings.Repeat("(", maxQueryLength+1)},
		ErrTooBroad: {Text: "a*"},
		ErrYear:     {Text: "anno:ieri"},
		ErrSort:     {Sort: "colour"},
		ErrFacet:    {Filters: map[Facet][]string{"colour": {"red"}}},
	} {
		if _, err := x.Search(t.Context(), q); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := x.Search(ctx, Query{Text: "indice"}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gives %v", err)
	}
	if got := ranked(t, x, Query{Text: "a5000*"}); got != "a" {
		t.Errorf("after those, a search finds %q", got)
	}
}

func TestHighlights(t *testing.T) {
	const text = "Le leggi dell’ambiente e il danno biologico: Responsabilità"
	for query, want := range map[string]string{
		"la legge e l'ambiente":     "leggi|ambiente",
		`danno "danno biologico"`:   "danno biologico",
		"respons* -leggi anno:2000": "Responsabilità",
		"":                          "",
	} {
		var got []string
		for start, end := range (Query{Text: query}).Highlights(text) {
			got = append(got, text[start:end])
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q marks %q, want %s", query, got, want)
		}
	}
}

func FuzzAnyTextGetsAnAnswer(f *testing.F) {
	f.Add(`cita:(artt. 2 AND 3 Cost.) -GDPR art. 7, lett. a) l. 241/90 "Cass. 1/2008" rel:a:"b"`)
	x := indexOf(f, shelf...)
	for _, c := range searches {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		q := Query{Text: text}
		if _, err := x.Search(t.Context(), q); err != nil && !errors.As(err, new(QueryError)) {
			t.Fatal(err)
		}
		done := 0
		for start, end := range q.Highlights(text) {
			if start < done || end <= start || end > len(text) {
				t.Fatalf("highlight %d:%d after %d", start, end, done)
			}
			done = end
		}
	})
}
