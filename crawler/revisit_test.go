package crawler

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cespare/xxhash/v2"
)

// tagged serves a page with an ETag, and honours it.
func tagged(body string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("ETag", fmt.Sprintf(`"%x"`, xxhash.Sum64String(body)))
		w.Header().Set("Content-Type", "text/html")
		http.ServeContent(w, r, "", time.Time{}, strings.NewReader(body))
	}
}

// A nightly is a site that one crawl visits again and again.
type nightly struct {
	*testSite
	t       *testing.T
	pages   routes
	crawler Crawler
	// catalogue holds the text of each record by its path, as a store would.
	catalogue map[string]string
}

func newNightly(t *testing.T) *nightly {
	n := &nightly{t: t, crawler: testCrawler(), catalogue: map[string]string{}, pages: routes{
		"/":  tagged(list("/a", "/b", "/c")),
		"/a": tagged(essay("reato a")), "/b": tagged(essay("reato b")), "/c": tagged(essay("reato c")),
	}}
	n.testSite, n.crawler.Frontier = newSite(t, n.pages), newMemoryFrontier()
	n.runs(1)
	n.wantCatalogue("/a", "/b", "/c")
	return n
}

// runs returns the requests of the last run. A run that reaches nothing is part of some tests.
func (n *nightly) runs(count int) (stats Stats, requests []string) {
	for range count {
		stats, _ = n.crawler.Run(n.t.Context(), []string{n.URL}, func(p Page) error {
			for _, id := range p.Withdraws {
				delete(n.catalogue, strings.TrimPrefix(id, n.URL))
			}
			if p.Err == nil && p.Skipped == "" {
				n.catalogue[strings.TrimPrefix(p.Original.Identifier, n.URL)] = p.Record.Text
			}
			return nil
		})
		requests = n.requests()
	}
	return stats, requests
}

func (n *nightly) wantCatalogue(want ...string) {
	n.t.Helper()
	var got []string
	for path := range n.catalogue {
		got = append(got, path)
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		n.t.Errorf("the catalogue has %q, want %q", got, want)
	}
}

func TestRevisitsAreConditional(t *testing.T) {
	n := newNightly(t)
	n.pages["/b"] = tagged(essay("reato b") + " Aggiornato.")
	n.pages["/c"] = func(w http.ResponseWriter, r *http.Request) {
		http.ServeContent(w, r, "c.html", time.Unix(1e9, 0), strings.NewReader(essay("reato c")))
	}
	if got, _ := n.runs(1); got.Skipped[NotModified] != 1 || !strings.Contains(n.catalogue["/b"], "Aggiornato") {
		t.Errorf("%+v", got)
	}
	if got, _ := n.runs(1); got.Skipped[NotModified] != 3 {
		t.Errorf("by ETag and by date: %+v", got)
	}
}

func TestPagesThatChangeAreRevisitedMoreOften(t *testing.T) {
	n, visits := newNightly(t), map[string]int{}
	for night := range 20 {
		n.pages["/b"] = tagged(essay("reato b") + fmt.Sprint(" Versione ", night))
		_, requests := n.runs(1)
		for _, path := range requests {
			visits[path]++
		}
	}
	if visits["/"] != 20 || visits["/b"] != 20 || visits["/a"] != 6 {
		t.Errorf("visits: %v", visits)
	}
	n.crawler.Revisit = true
	if got, _ := n.runs(1); got.Fetched != 4 {
		t.Errorf("asked to revisit everything: %+v", got)
	}
}

func TestRecordGoesOnlyAfterThreeRuns(t *testing.T) {
	for name, handler := range map[string]http.HandlerFunc{
		"404": http.NotFound, "410": answer(http.StatusGone, ""),
		"moved to the home page": answer(http.StatusMovedPermanently, "", "Location", "/"),
		"something else":         serve(article("crostata")),
	} {
		t.Run(name, func(t *testing.T) {
			n := newNightly(t)
			sound := n.pages["/b"]
			n.pages["/b"] = handler
			n.runs(2)
			n.pages["/b"] = sound // which starts the count again
			n.runs(1)
			n.pages["/b"] = handler
			n.runs(2)
			n.wantCatalogue("/a", "/b", "/c")
			n.runs(1)
			n.wantCatalogue("/a", "/c")
			n.pages["/b"] = sound
			n.runs(1)
			n.wantCatalogue("/a", "/b", "/c")
		})
	}
}

func TestSiteThatIsDownLosesNothing(t *testing.T) {
	for name, handler := range map[string]http.HandlerFunc{
		"404": http.NotFound, "503": answer(http.StatusServiceUnavailable, ""),
		"notice":               tagged(article("Torniamo presto")),
		"notice with a menu":   tagged(article("Torniamo presto", "/", "/a")),
		"notice with noindex":  tagged("<meta name=robots content=noindex><p>Torniamo presto"),
		"notice that is legal": tagged(article("Manutenzione: forzare il sito è reato")),
		"redirect to a notice": answer(http.StatusMovedPermanently, "", "Location", "/avviso"),
	} {
		t.Run(name, func(t *testing.T) {
			n := newNightly(t)
			before := fmt.Sprint(n.catalogue)
			for path := range n.pages {
				n.pages[path] = handler
			}
			n.pages["/avviso"] = tagged("<p>Torniamo presto")
			if n.runs(8); fmt.Sprint(n.catalogue) != before {
				t.Errorf("the catalogue is now %.40v", n.catalogue)
			}
		})
	}
}

func TestNoIndexWithdrawsAtOnce(t *testing.T) {
	n := newNightly(t)
	n.pages["/b"] = tagged("<meta name=robots content=noindex>" + essay("reato b"))
	n.runs(1)
	n.wantCatalogue("/a", "/c")
}

func TestMovedPageKeepsOneRecord(t *testing.T) {
	n := newNightly(t)
	n.pages["/b"], n.pages["/d"] = answer(http.StatusMovedPermanently, "", "Location", "/d"), n.pages["/b"]
	n.runs(1)
	n.wantCatalogue("/a", "/c", "/d")
}

func TestNearDuplicateIsKnownInALaterRunAndOutlivesItsOriginal(t *testing.T) {
	n := newNightly(t)
	n.pages["/"] = tagged(list("/a", "/b", "/c", "/copia"))
	n.pages["/copia"] = tagged(essay("reato b") + " Ripubblicato con il permesso della rivista.")
	if got, _ := n.runs(1); got.Skipped[Duplicate] != 1 {
		t.Errorf("%+v", got)
	}
	delete(n.pages, "/b")
	n.runs(3)
	n.wantCatalogue("/a", "/c", "/copia")
}

func TestNewFocusReadsUnchangedPagesAgain(t *testing.T) {
	n := newNightly(t)
	n.crawler.Focus = []string{"taxation"}
	n.runs(1)
	n.wantCatalogue()
	n.crawler.Focus = nil
	n.runs(1)
	n.wantCatalogue("/a", "/b", "/c")
}

func TestSitemapsAndFeedsAreReadInEveryRun(t *testing.T) {
	n := newNightly(t)
	n.pages["/robots.txt"] = serve("Sitemap: " + n.URL + "/index.xml")
	n.pages["/index.xml"] = serve("<sitemapindex><sitemap><loc>" + n.URL + "/1.xml.gz</loc></sitemap></sitemapindex>")
	n.pages["/1.xml.gz"] = serve(gzipped(t, "<urlset><url><loc>"+n.URL+"/d</loc></url></urlset>"),
		"Content-Type", "application/gzip")
	n.pages["/"] = tagged(`<link rel=alternate type="application/rss+xml" href="/feed">` + list("/a"))
	n.pages["/feed"] = serve("<rss><channel></channel></rss>")
	n.pages["/d"], n.pages["/e"] = tagged(essay("reato d")), tagged(essay("reato e"))
	if got, _ := n.runs(6); got.Lists != 3 || got.Failed != 0 {
		t.Errorf("%+v", got)
	}
	n.wantCatalogue("/a", "/b", "/c", "/d")

	// By now the articles rest for some runs, unless a list says that they have changed.
	n.pages["/"] = tagged(list("/a", "/c"))
	n.pages["/feed"] = serve(`<rss><channel><item><link>/e</link></item><item><link>/a</link><pubDate>` +
		time.Now().Add(time.Hour).Format(time.RFC1123Z) + `</pubDate></item></channel></rss>`)
	if _, requests := n.runs(1); !slices.Contains(requests, "/a") || slices.Contains(requests, "/b") {
		t.Errorf("requests: %q", requests)
	}
	n.wantCatalogue("/a", "/b", "/c", "/d", "/e")
}

func TestSitemapInTheUsualPlaceIsFound(t *testing.T) {
	s := newSite(t, routes{
		"/": serve("<p>"), "/sitemap.xml": serve("<urlset><url><loc>/a</loc></url></urlset>"),
		"/a": serve(article("reato")),
	})
	mustCrawl(t, testCrawler(), s.URL).wantOutcome(t, s.URL+"/a", "")
}

func TestFeedThatRedirectsToAPageDoesNotHideIt(t *testing.T) {
	s := newSite(t, routes{
		"/":     serve(`<link rel=alternate type="application/atom+xml" href="/feed">` + list("/a")),
		"/feed": redirect("/a"), "/a": serve(article("reato")),
	})
	mustCrawl(t, testCrawler(), s.URL).wantOutcome(t, s.URL+"/a", "")
}

func TestLimitedRunsGoOnAndStillRevisit(t *testing.T) {
	n := newNightly(t)
	n.pages["/"], n.pages["*"] = tagged(list(numbered("/n%d", 30)...)), serve(article("crostata"))
	n.crawler.MaxPages = 9
	if got, _ := n.runs(1); got.Skipped[NotModified] != 3 || got.Skipped[OffTopic] != 5 || got.Remaining != 25 {
		t.Errorf("%+v", got)
	}
}
