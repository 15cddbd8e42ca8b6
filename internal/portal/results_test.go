package portal

import (
	"context"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

func TestResultsShowWhyEachWasFound(t *testing.T) {
	site := siteOf(t, library()...)
	page := visit(t, site, "/search?q=il+danno+salute", http.StatusOK)
	wantText(t, page, "mark", "danno|Danni|danni|salute")
	wantText(t, page, ".imprint", "Danni; rimedi, 3, 1-9, 2002")

	snippet := textOf(visit(t, site, "/search?q=peculato", http.StatusOK), ".snippet")
	if !strings.Contains(snippet, "il peculato d’uso") || len(snippet) > snippetLength+10 {
		t.Errorf("snippet: %q", snippet)
	}
}

func TestEveryFacetLeadsToAsManyAsItSays(t *testing.T) {
	site := siteOf(t, library()...)
	for _, address := range []string{"/search", "/search?q=trattato&branch=civil&year=1960-1969"} {
		links := visit(t, site, address, http.StatusOK).Find(".facets a")
		if links.Length() < 5 {
			t.Fatalf("%s: %d facet values", address, links.Length())
		}
		for _, a := range links.EachIter() {
			got := textOf(visit(t, site, a.AttrOr("href", ""), http.StatusOK), ".toolbar h2")
			if !strings.HasPrefix(got, a.Find(".count").Text()+" document") {
				t.Errorf("%q leads to %s", a.Text(), got)
			}
		}
	}
}

func TestFiltersComeOffOneByOne(t *testing.T) {
	site := siteOf(t, library()...)
	page := visit(t, site, "/search?q=trattato&language=fr&year=1960-1969", http.StatusOK)
	wantText(t, page, ".toolbar h2", "5 documenti")
	page = follow(t, site, page, `.chip:contains("Francese")`)
	wantText(t, page, ".toolbar h2", "10 documenti")
	wantText(t, follow(t, site, page, ".chip"), ".toolbar h2", "45 documenti")
}

func TestSortingAndPaging(t *testing.T) {
	site := siteOf(t, library()...)
	page := follow(t, site, visit(t, site, "/search?q=trattato&page=2", http.StatusOK), `a:contains("Titolo")`)
	wantText(t, page, "[aria-current]", "Titolo|1")
	page = follow(t, site, follow(t, site, page, "[rel=next]"), "[rel=next]")
	wantText(t, page, ".summary:first-child h3", "Trattato, volume 40")
	wantText(t, page, ".pager a", "Precedente|1|2|3")

	beyond := request(t, site, http.MethodGet, "/search?q=trattato&page=99999999999999999999")
	if got := beyond.Header().Get("Location"); got != "/search?page=3&q=trattato" {
		t.Errorf("a page beyond the last leads to %q", got)
	}
}

func TestNoResultsSuggestSearchesThatHaveSome(t *testing.T) {
	site := siteOf(t, library()...)
	for query, want := range map[string]string{
		"q=danno+introvabile":     "danno 2",
		"q=%22biologico+danno%22": "biologico danno 1",
		"q=trattato+(-volume)":    "trattato (volume) 45",
		"q=biologgico":            "biolo* 1",
		"q=danno&type=book":       "La stessa ricerca, senza filtri 2",
		"q=zzz":                   "",
	} {
		wantText(t, visit(t, site, "/search?"+query, http.StatusOK), ".counted a", want)
	}
}

func TestOddAddressesGetAPage(t *testing.T) {
	site := siteOf(t, library()...)
	for query, want := range map[string]string{
		"q=anno:ieri":                        "La ricerca va ritoccata",
		"year=ieri":                          "La ricerca va ritoccata",
		"q=" + strings.Repeat("legge+", 500): "La ricerca va ritoccata",
		"q=biologico&sort=x&page=-3&type=":   "1 documento",
		"q=biol%F2gico":                      "1 documento",
		"q=%00%22(":                          "Nessun documento trovato",
	} {
		wantText(t, visit(t, site, "/search?"+query, http.StatusOK), "h2", want)
	}
}

func TestHarvestedTextStaysText(t *testing.T) {
	const markup = `danno "><script>alert(1)</script><img src=x onerror=alert(1)>`
	r := record.Record{ID: markup, Source: markup, Type: markup, Branches: []record.Branch{markup}}
	for _, term := range []record.Term{
		record.Title, record.Creator, record.Subject, record.Abstract, record.Language, record.Date,
		record.Identifier, record.Relation, record.Rights, record.IsPartOf,
	} {
		for _, text := range []string{markup, "javascript:alert(1)", "data:text/html,x", "//example.org/"} {
			r.DC.Add(record.Value{Term: term, Text: text, Scheme: record.URI, Lang: markup})
		}
	}
	site := siteOf(t, r)
	for _, address := range []string{"/", "/search?q=" + url.QueryEscape(markup), RecordAddress(r.ID)} {
		page := visit(t, site, address, http.StatusOK)
		wantText(t, page, ".summary h3, .heading h1", markup)
		for _, a := range page.Find("main a").EachIter() {
			if to := a.AttrOr("href", ""); !strings.HasPrefix(to, "/") || strings.HasPrefix(to, "//") {
				t.Errorf("%s links to %q", address, to)
			}
		}
	}
}

func TestExcerptsAreShortAndWellFormed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		part := rapid.StringOfN(rapid.RuneFrom([]rune("aaaaaaaaè語語語 ")), 0, 400, -1)
		before, after := part.Draw(t, "before"), part.Draw(t, "after")
		got := excerpt(before+"X"+after, len(before))
		if !utf8.ValidString(got) || len(got) > snippetLength+10 || !strings.Contains(got, "X") {
			t.Fatalf("excerpt: %q", got)
		}
	})
}

func TestSwitchingLanguageKeepsTheSearch(t *testing.T) {
	site := siteOf(t, library()...)
	query := visit(t, site, "/search?q=danno&type=web", http.StatusOK).Find("a[hreflang=en]").AttrOr("href", "")
	page := visit(t, site, "/search"+query, http.StatusOK)
	wantText(t, page, "h1, .toolbar h2, a[hreflang]", "Italiano|Results for “danno”|1 document")
	wantText(t, visit(t, site, RecordAddress(article.ID)+"?lang=en", http.StatusOK), ".kicker", "Article Civil law")
}

// lostAddresses is what a link check has found.
type lostAddresses map[string]time.Time

func (l lostAddresses) GoneSince(context.Context, []string) (map[string]time.Time, error) {
	return l, nil
}

func TestAResultIsOnlineWhileAnyOfItsCopiesIs(t *testing.T) {
	const lost, kept = "https://example.org/perso", "https://example.net/rimasto"
	site := serve(t, web.Options{}, Options{
		Links: lostAddresses{lost: time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)},
		Catalogue: shelve(t,
			record.Record{ID: "a", DC: described("title=A", "identifier="+lost)},
			record.Record{ID: "b", DC: described("title=B", "identifier="+lost, "identifier="+kept)},
			record.Record{ID: "c", DC: described("title=C")},
		),
	})
	page := visit(t, site, "/search?sort=title", http.StatusOK)
	wantText(t, page, ".kicker span:not(.type), .summary h3", "Non più in rete|A|In rete|B|C")
}

func TestFromTheWordsOfACitationToWhatCitesIt(t *testing.T) {
	site := siteOf(t,
		commentary("Eguaglianza", "2001", "art. 3 Cost."),
		commentary("Difesa in 3 gradi", "2002", "art. 24 Cost."),
	)
	page := visit(t, site, "/search?q=art.+3+Cost.", http.StatusOK)
	wantText(t, page, ".toolbar h2, .only-citing", "Mostra solo quello che la cita|2 documenti")
	wantText(t, follow(t, site, page, ".only-citing"), ".only-citing, .summary h3", "Eguaglianza")
}
