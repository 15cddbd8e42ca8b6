package portal

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

func readXML[T any](t *testing.T, site http.Handler, address string) (v T) {
	t.Helper()
	if err := xml.Unmarshal(request(t, site, http.MethodGet, address).Body.Bytes(), &v); err != nil {
		t.Fatalf("%s: %v", address, err)
	}
	return v
}

func TestFootnotes(t *testing.T) {
	book := record.Record{ID: "b", Type: record.TypeBook, DC: described("title=Il danno : casi",
		"creator=Prova, Gian Ugo de", "creator=Istituto di prova", "publisher=Roccalume : Gazze", "date=1999")}
	site := siteOf(t, article, webPage, book)
	for id, want := range map[string]string{
		article.ID: "A. Esempi, Il danno biologico, in Danni; rimedi, 2002, fasc. 3, p. 1 ss.",
		webPage.ID: "Note sul danno, in example.org, 2020, https://www.example.org/b?id=1",
		book.ID:    "G.U. de Prova - Istituto di prova, Il danno. Casi, Roccalume, Gazze, 1999",
	} {
		wantText(t, visit(t, site, RecordAddress(id), http.StatusOK), ".reference", want)
	}
}

func TestEditedBookIsCitedByItsEditors(t *testing.T) {
	book := record.Record{
		ID: "oai:dottrina.localhost:a:1", Type: record.TypeBook,
		DC: described("title=Studi", "contributor=Esempi, Anna", "contributor=Prova, Ugo", "date=2001"),
	}
	wantText(t, visit(t, siteOf(t, book), RecordAddress(book.ID), http.StatusOK), ".reference",
		"A. Esempi - U. Prova (a cura di), Studi, 2001")
}

func TestRecordPageServesReferenceManagersAndResolvers(t *testing.T) {
	site := serve(t, web.Options{}, Options{Catalogue: shelve(t, article), Resolver: "https://example.org/openurl?sid=x"})
	page := visit(t, site, RecordAddress(article.ID), http.StatusOK)
	if got := page.Find("meta[name=citation_title]").AttrOr("content", ""); got != "Il danno biologico" {
		t.Errorf("citation_title is %q", got)
	}
	coins := page.Find(".Z3988").AttrOr("title", "")
	resolver := page.Find(`.where a[href*="openurl"]`).AttrOr("href", "")
	if !strings.Contains(coins, "rft.atitle=Il") || resolver != "https://example.org/openurl?sid=x&"+coins {
		t.Errorf("COinS is %q, and the resolver is asked %q", coins, resolver)
	}
}

func TestSimilarRecordsShareWordsAndBranch(t *testing.T) {
	book := func(id, title string, b record.Branch) record.Record {
		return record.Record{ID: id, Branches: []record.Branch{b}, DC: described("title=" + title)}
	}
	site := siteOf(t, book("a", "La locazione breve nel diritto civile", record.Civil),
		book("b", "Le locazioni", record.Civil), book("c", "Diritto civile", record.Civil),
		book("d", "Locazione e imposte", record.Taxation))
	wantText(t, visit(t, site, "/record/a", http.StatusOK), ".similar a", "Le locazioni")
}

func TestDownloads(t *testing.T) {
	site := siteOf(t, library()...)
	for address, want := range map[string]int{"/search?q=trattato&year=1955-1984": 30, RecordAddress(webPage.ID): 1} {
		for i, a := range visit(t, site, address, http.StatusOK).Find("a[download]").EachIter() {
			w := request(t, site, http.MethodGet, a.AttrOr("href", ""))
			file := w.Body.String()
			if n := strings.Count(file, "Trattato") + strings.Count(file, "Note sul danno"); n != want {
				t.Errorf("%s as %s: %d records", address, exportFormats[i].name, n)
			}
			if name := w.Header().Get("Content-Disposition"); !strings.Contains(name, `"dottrina.`) {
				t.Errorf("saved as %s", name)
			}
		}
	}
	visit(t, site, "/export?format=doc", http.StatusBadRequest)
	visit(t, site, "/export?format=ris&q=anno:ieri", http.StatusBadRequest)
	visit(t, site, "/export?format=ris&id="+url.QueryEscape(tombstone.ID), http.StatusNotFound)
}

func TestFeedFollowsASearchAndKeepsTextAsText(t *testing.T) {
	odd := record.Record{ID: "odd", DC: described("title=</title>Danno & <b>beffa\x0b", "date=2030")}
	site := serve(t, web.Options{BaseURL: "https://example.org"}, Options{Catalogue: shelve(t, append(library(), odd)...)})
	page := visit(t, site, "/search?q=danno&sort=title", http.StatusOK)
	feed := readXML[atomFeed](t, site, page.Find("link[rel=alternate]").AttrOr("href", ""))
	if len(feed.Entries) != 3 || !strings.HasPrefix(feed.Entries[0].Title, "</title>Danno & <b>beffa") ||
		feed.Entries[2].Link.Href != "https://example.org"+RecordAddress(article.ID) ||
		!feed.Updated.Equal(article.Datestamp) {
		t.Errorf("got %+v", feed)
	}
}

func TestOpenSearchTemplateSearches(t *testing.T) {
	site := siteOf(t, library()...)
	template := readXML[openSearch](t, site, "/opensearch.xml").URLs[0].Template
	page := visit(t, site, strings.Replace(template, "{searchTerms}", "danno", 1), http.StatusOK)
	wantText(t, page, ".toolbar h2", "2 documenti")
}

func TestSitemapsListEveryLiveRecordOnce(t *testing.T) {
	catalogue := shelve(t)
	for i := range int64(sitemapSpan + 2) {
		catalogue.records = append(catalogue.records, record.Record{ID: fmt.Sprint(i), Sequence: i + 1, Deleted: i == 7})
	}
	site := serve(t, web.Options{}, Options{Catalogue: catalogue})
	var sizes []int
	for _, part := range readXML[sitemapIndex](t, site, "/sitemap.xml").Sitemaps {
		sizes = append(sizes, len(readXML[sitemap](t, site, part.Address).Pages))
	}
	if !slices.Equal(sizes, []int{sitemapSpan - 1, 2}) {
		t.Errorf("sitemaps of %v pages", sizes)
	}
}

func TestSuggestions(t *testing.T) {
	site := siteOf(t, library()...)
	for typed, want := range map[string]string{
		"danno bio": `["Il danno biologico"]`, "anna ESE": `["Esempi, Anna"]`, "da": `[]`, "titolo:danno": `[]`,
	} {
		got := request(t, site, http.MethodGet, "/api/suggest?q="+url.QueryEscape(typed)).Body.String()
		if got != `{"suggestions":`+want+"}\n" {
			t.Errorf("%s: %s", typed, got)
		}
	}
}

func TestMisspeltSearchOffersItsCorrection(t *testing.T) {
	site := siteOf(t, library()...)
	page := follow(t, site, visit(t, site, "/search?q=danno+bioligico", http.StatusOK), ".correction a")
	wantText(t, page, ".summary h3", "Il danno biologico")
}

// TestAPI, in package journey, holds the description to the routes and their answers.
func TestOpenAPIDescribesEveryFacet(t *testing.T) {
	site := siteOf(t, library()...)
	var description struct {
		Paths map[string]struct {
			Get struct{ Parameters []struct{ Name string } }
		}
	}
	if err := json.Unmarshal(request(t, site, http.MethodGet, "/api/openapi.json").Body.Bytes(), &description); err != nil {
		t.Fatal(err)
	}
	for _, facet := range index.Facets() {
		if !slices.Contains(description.Paths["/api/search"].Get.Parameters, struct{ Name string }{string(facet)}) {
			t.Errorf("the filter %s is not described", facet)
		}
	}
}
