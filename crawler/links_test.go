package crawler

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// tree serves 400 pages, each of which links to ten more.
func tree(w http.ResponseWriter, r *http.Request) {
	n, _ := strconv.Atoi(strings.TrimPrefix(r.URL.Path, "/"))
	var links []string
	for child := 10*n + 1; child <= 10*n+10 && child < 400; child++ {
		links = append(links, fmt.Sprint("/", child))
	}
	serve(article("crostata", links...))(w, r)
}

func TestFrontierLargerThanMemoryIsVisitedOnce(t *testing.T) {
	t.Parallel()
	for _, strategy := range []Strategy{Focused, Breadth} {
		s, c := newSite(t, routes{"*": tree}), testCrawler()
		c.Strategy, c.window = strategy, 16
		got, requests := mustCrawl(t, c, s.URL+"/0"), s.requests()
		if got.Fetched != 400 || len(got.pages) != 400 || got.Remaining != 0 || len(requests) != 401 {
			t.Errorf("%s: %d requests, %+v", strategy, len(requests), got.Stats)
		}
	}
}

// The classifier sees nothing in these links. Only experience tells that "scheda" leads, through a
// page that is off topic, to articles.
func TestCrawlLearnsWhichLinksPayOffLater(t *testing.T) {
	var home strings.Builder
	for i := range 100 {
		fmt.Fprintf(&home, `<li><a href="/x%d">foto</a><li><a href="/x%[1]db">video</a><li><a href="/s%[1]d">scheda</a>`, i)
	}
	s, c := newSite(t, routes{"/": serve(home.String()), "*": func(w http.ResponseWriter, r *http.Request) {
		switch path := r.URL.Path; path[1] {
		case 's':
			serve(article("crostata", "/t"+path[2:]))(w, r)
		case 't':
			serve(article("reato "+path))(w, r)
		default:
			serve(article("crostata"))(w, r)
		}
	}}), testCrawler()
	c.MaxPages = 100
	if got := mustCrawl(t, c, s.URL); got.Catalogued < 25 {
		t.Errorf("%+v", got.Stats)
	}
}

func TestCrawlTunnelsThroughIrrelevantPages(t *testing.T) {
	s := newSite(t, routes{
		"/": serve(list("/a")), "/a": serve(article("crostata", "/b")), "/b": serve(article("pane", "/c")),
		"/c": serve(article("vino", "/d")), "/d": serve(article("reato")),
	})
	mustCrawl(t, testCrawler(), s.URL).wantOutcome(t, s.URL+"/d", "")
}

func TestTagAndSearchPagesAreFollowedButNotCatalogued(t *testing.T) {
	s := newSite(t, routes{
		"/": serve(list("/tag/reato", "/trova?s=reato")), "/tag/reato": serve(essay("reato tag", "/a")),
		"/trova": serve(essay("reato trovato", "/b")), "/a": serve(essay("reato a")), "/b": serve(essay("reato b")),
	})
	if got := mustCrawl(t, testCrawler(), s.URL); got.Catalogued != 2 || got.Skipped[Navigation] != 3 {
		t.Errorf("%+v", got.Stats)
	}
}

func TestEndlessPartsOfASiteAreLeft(t *testing.T) {
	s, c := newSite(t, routes{
		"/": serve(list("/eventi/2024/01", "/giro/", "/nota")), "/nota": serve(article("reato")),
		"*": func(w http.ResponseWriter, r *http.Request) {
			month, err := time.Parse("/eventi/2006/01", r.URL.Path)
			if err != nil {
				serve(list("giro/", "tondo/"))(w, r)
				return
			}
			serve(article("Nessun reato in "+month.Format("January 2006"),
				month.AddDate(0, 1, 0).Format("/eventi/2006/01"), month.AddDate(0, -1, 0).Format("/eventi/2006/01")))(w, r)
		},
	}), testCrawler()
	c.MaxDepth = None
	got := mustCrawl(t, c, s.URL)
	if got.wantOutcome(t, s.URL+"/nota", ""); got.Fetched > 50 || got.Skipped[Trap] == 0 || got.Remaining != 0 {
		t.Errorf("%+v", got.Stats)
	}
}

func TestLongArchiveIsNoTrap(t *testing.T) {
	s := newSite(t, routes{
		"/archivio": func(w http.ResponseWriter, r *http.Request) {
			n, _ := strconv.Atoi(r.FormValue("p"))
			serve(list(fmt.Sprint("/archivio?p=", min(n+1, 17)), fmt.Sprint("/atto/", n)))(w, r)
		},
		"*": func(w http.ResponseWriter, r *http.Request) { serve(article("reato "+r.URL.Path))(w, r) },
	})
	if got := mustCrawl(t, testCrawler(), s.URL+"/archivio?p=0"); got.Catalogued != 18 {
		t.Errorf("%+v", got.Stats)
	}
	if !slices.Contains(s.requests(), "/atto/17") {
		t.Error("the last act was not requested")
	}
}
