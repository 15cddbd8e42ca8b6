package crawler

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/fetch"
)

func TestEachPageHasOneOutcome(t *testing.T) {
	s := newSite(t, routes{
		"/": serve(article("reato", "/nota", "/nota#n1", "/nota?utm_source=x", "/torte", "/indice", "/copia",
			"/vuota", "/atto.doc", "/foto.JPG", "/persa", "mailto:a@b.example", "javascript:void(0)")),
		"/nota":     serve(article("reato omissivo")),
		"/copia":    serve(article("reato omissivo")),
		"/torte":    serve(article("crostata")),
		"/indice":   serve("<h1>reato</h1>" + list("/", "/nota", "/torte", "/iva", "/vuota")),
		"/iva":      serve(article("imposta")),
		"/vuota":    serve("<p>reato"),
		"/atto.doc": serve("Atto", "Content-Type", "application/msword"),
	})
	got := mustCrawl(t, testCrawler(), s.URL)
	want := Stats{Fetched: 9, Catalogued: 2, Failed: 1, Skipped: map[Reason]int{
		Navigation: 2, Duplicate: 1, OffTopic: 1, NoText: 1, NotHTML: 1,
	}}
	if diff := cmp.Diff(want, got.Stats); diff != "" {
		t.Error(diff)
	}
	got.wantOutcome(t, s.URL+"/iva", "")
	lost := got.pages[s.URL+"/persa"]
	wantError(t, lost.Err, "404")
	if lost.Referrer != s.URL+"/" {
		t.Errorf("the broken link is said to be on %q", lost.Referrer)
	}
}

func TestStrategies(t *testing.T) {
	pages := routes{
		"/":  serve(`<nav><p>Torte <a href=/a>qui</a><p>Sul reato <a href=/b>qui</a><p><a href=/c>imposta`),
		"/a": serve(article("crostata")), "/c": serve(article("imposta")),
		"/b": serve(article("reato", "/d")), "/d": serve(article("reato tentato")),
	}
	for _, tc := range []struct {
		strategy Strategy
		focus    []string
		want     []string
	}{
		{Focused, nil, []string{"/c", "/b", "/d", "/a"}},
		{Focused, []string{"taxation"}, []string{"/c", "/a", "/b", "/d"}},
		{Breadth, nil, []string{"/a", "/b", "/c", "/d"}},
	} {
		s, c := newSite(t, pages), testCrawler()
		c.Strategy, c.Focus = tc.strategy, tc.focus
		got := mustCrawl(t, c, s.URL)
		s.wantRequests(t, append([]string{"/robots.txt", "/"}, tc.want...)...)
		if tc.focus != nil {
			got.wantOutcome(t, s.URL+"/b", OffTopic)
		}
	}
}

func TestLinkRisesWhenFoundAgainInBetterCompany(t *testing.T) {
	s := newSite(t, routes{"/": serve(list("/a", "/b", "/c")), "/a": serve(`<a href=/c>reato</a>`)})
	mustCrawl(t, testCrawler(), s.URL)
	s.wantRequests(t, "/robots.txt", "/", "/a", "/c", "/b")
}

func endless(w http.ResponseWriter, r *http.Request) {
	fmt.Fprint(w, "<html>", list("?"+r.URL.RawQuery+"a", "?"+r.URL.RawQuery+"b"))
}

func TestLimitsOfPagesAndDepth(t *testing.T) {
	a, b, c := newSite(t, routes{"/": endless}), newSite(t, routes{"/": endless}), testCrawler()
	c.MaxPages = 5
	got := mustCrawl(t, c, a.URL, b.URL)
	if sent := len(a.paths) + len(b.paths) - 2; sent != 5 || got.Fetched != 5 || got.Remaining != 7 {
		t.Errorf("%d pages requested; %+v", sent, got.Stats)
	}
	c.MaxPages, c.MaxHostPages = None, 3
	if got := mustCrawl(t, c, a.URL, b.URL); got.Fetched != 6 {
		t.Errorf("three pages a site: %+v", got.Stats)
	}
	c.MaxHostPages, c.MaxDepth = 0, SeedsOnly
	if got := mustCrawl(t, c, a.URL); got.Fetched != 1 {
		t.Errorf("no links: %+v", got.Stats)
	}
	c.MaxDepth = 2
	if got := mustCrawl(t, c, a.URL); got.Fetched != 7 || got.Remaining != 0 {
		t.Errorf("two levels deep: %+v", got.Stats)
	}
}

func TestLimitsOfTime(t *testing.T) {
	s, c := newSite(t, routes{"/robots.txt": hang}), testCrawler()
	c.Timeout = 20 * time.Millisecond
	_, err := c.Run(t.Context(), []string{s.URL}, discard)
	wantError(t, err, "no complete answer within 20ms")

	c.Timeout, c.MaxDuration = time.Hour, 20*time.Millisecond
	stats, err := c.Run(t.Context(), []string{s.URL}, discard)
	wantError(t, err, "ended before any page came")
	if stats.Failed != 0 || stats.Remaining != 1 {
		t.Errorf("an interrupted request is still to do, and no failure: %+v", stats)
	}
}

func TestRunStopsForItsCaller(t *testing.T) {
	s, full := newSite(t, routes{"/": endless}), errors.New("disk full")
	_, err := testCrawler().Run(t.Context(), []string{s.URL}, func(Page) error { return full })
	if !errors.Is(err, full) {
		t.Errorf("got %v, want the sink's error", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stats, err := testCrawler().Run(ctx, []string{s.URL}, func(Page) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) || stats.Fetched > 2 {
		t.Errorf("got %v after %d pages, want cancellation at once", err, stats.Fetched)
	}
}

func TestBadPagesCostOnlyThemselves(t *testing.T) {
	s := newSite(t, routes{
		"/":     serve(list("/500", "/cut", "/gzip", "/loop", "/ftp", "/good")),
		"/500":  answer(http.StatusInternalServerError, ""),
		"/cut":  serve(article("reato"), "Content-Length", "9999"),
		"/gzip": serve("\x1f\x8bnot gzip at all"),
		"/loop": redirect("/loop"),
		"/ftp":  redirect("ftp://archivio.example/"),
		"/good": serve(article("reato")),
	})
	got := mustCrawl(t, testCrawler(), s.URL)
	for path, cause := range map[string]string{
		"/500": "500 Internal", "/cut": "broke off", "/gzip": "inflating",
		"/loop": "more than 10 redirects", "/ftp": "not a web address",
	} {
		wantError(t, got.pages[s.URL+path].Err, cause)
	}
	got.wantOutcome(t, s.URL+"/good", "")
}

func TestNoSeedFetchedSaysWhyForEach(t *testing.T) {
	missing := newSite(t, nil)
	closed := newSite(t, routes{"/robots.txt": serve("User-agent: *\nDisallow: /")})
	_, err := testCrawler().Run(t.Context(), []string{missing.URL, closed.URL}, discard)
	wantError(t, err, "no seed could be fetched",
		missing.URL+"/: the server answered 404", closed.URL+"/: disallowed by robots.txt")

	mustCrawl(t, testCrawler(), missing.URL, newSite(t, routes{"/": serve(article("reato"))}).URL)
}

func TestBadSettingsFailBeforeAnyRequest(t *testing.T) {
	s := newSite(t, nil)
	for want, tc := range map[string]struct {
		Crawler
		seeds []string
	}{
		"no seeds":             {},
		"give a domain":        {Crawler{Scope: []string{"foro.example/note"}}, []string{s.URL}},
		"https://host/path":    {seeds: []string{s.URL, "www.foro.example"}},
		"remove the user name": {seeds: []string{"http://a:b@" + s.Listener.Addr().String()}},
		"use focused or":       {Crawler{Strategy: "depth"}, []string{s.URL}},
		"cannot be negative":   {Crawler{MaxBytes: -1}, []string{s.URL}},
		"labels are administr": {Crawler{Focus: []string{"penale"}}, []string{s.URL}},
	} {
		_, err := tc.Run(t.Context(), tc.seeds, discard)
		wantError(t, err, want)
	}
	s.wantRequests(t)
}

func TestScopeIsTheSeedsSites(t *testing.T) {
	other := newSite(t, nil)
	s := newSite(t, routes{"/": serve(list(other.URL+"/a", "/via")), "/via": redirect(other.URL + "/b")})
	mustCrawl(t, testCrawler(), s.URL).wantOutcome(t, s.URL+"/via", OutOfScope)
	other.wantRequests(t)
}

func TestWiderScopeIsStillGuarded(t *testing.T) {
	inner := newSite(t, nil)
	s, c := newSite(t, routes{"/": serve(list(inner.URL + "/a"))}), testCrawler()
	c.Scope = []string{"*"}
	if err := mustCrawl(t, c, s.URL).pages[inner.URL+"/a"].Err; !errors.Is(err, fetch.ErrPrivate) {
		t.Errorf("got %v, want a refusal to dial", err)
	}
	inner.wantRequests(t)
}

func TestScopeTakesInSubdomains(t *testing.T) {
	s, err := newScope([]string{"www.Foro.example", "https://atti.example/"})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{
		"foro.example": true, "note.foro.example": true, "atti.example": true,
		"semaforo.example": false, "foro.example:8080": false,
	} {
		if s.has(name) != want {
			t.Errorf("has(%s) = %t", name, !want)
		}
	}
}

func TestCanonicalAddressIsCataloguedOnce(t *testing.T) {
	const canonical = `<link rel=canonical href="/nota">`
	s := newSite(t, routes{
		"/":         serve(`<base href="/a/">` + list("stampa", "/nota", "invia")),
		"/a/invia":  serve(canonical + article("reato, da inviare")),
		"/a/stampa": serve(canonical + article("reato, per la stampa")),
		"/nota":     serve(canonical + article("reato")),
	})
	c := testCrawler()
	c.Strategy = Breadth
	got := mustCrawl(t, c, s.URL)
	got.wantOutcome(t, s.URL+"/nota", "") // it prevails over its copy, under the same identifier
	got.wantOutcome(t, s.URL+"/a/invia", Duplicate)
	if id := got.pages[s.URL+"/a/stampa"].Original.Identifier; id != s.URL+"/nota" {
		t.Errorf("catalogued as %q", id)
	}
}

func TestRedirectThatSetsACookieOrASession(t *testing.T) {
	s := newSite(t, routes{"/nota": func(w http.ResponseWriter, r *http.Request) {
		if _, err := r.Cookie("visto"); err != nil || r.URL.RawQuery == "" {
			answer(http.StatusFound, "", "Set-Cookie", "visto=1", "Location", "/nota?PHPSESSID=7")(w, r)
			return
		}
		serve(article("reato"))(w, r)
	}})
	p, err := testCrawler().Fetch(t.Context(), s.URL+"/nota")
	if err != nil || p.Original.Identifier != s.URL+"/nota" {
		t.Errorf("got %q, %v", p.Original.Identifier, err)
	}
}
