package crawler

import (
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func TestRobotsIsObeyedByDefaultUnderOurOwnName(t *testing.T) {
	var agent atomic.Value
	s := newSite(t, routes{
		"/robots.txt": redirect("/regole"),
		"/regole":     serve("User-agent: *\nDisallow: /a\n\nUser-agent: Biblio\nDisallow: /b"),
		"/": func(w http.ResponseWriter, r *http.Request) {
			agent.Store(r.UserAgent())
			serve(list("/a", "/b", "/x/%2e%2e/b", `/x\..\b`))(w, r)
		},
	})
	c := testCrawler()
	c.UserAgent = "Biblio/2 (+https://biblioteca.example)"
	mustCrawl(t, c, s.URL).wantOutcome(t, s.URL+"/b", Disallowed)
	s.wantRequests(t, "/robots.txt", "/regole", "/", "/a")
	if agent.Load() != c.UserAgent {
		t.Errorf("the site saw %q", agent.Load())
	}
}

func TestRobotsAppliesToEveryRedirectHop(t *testing.T) {
	rules := serve("User-agent: *\nDisallow: /chiuso")
	other := newSite(t, routes{"/robots.txt": rules, "/": serve("<p>")})
	s := newSite(t, routes{
		"/robots.txt": rules, "/": serve(list("/a", "/c")),
		"/a": redirect("/b"), "/b": redirect("/chiuso"), "/c": redirect(other.URL + "/chiuso"),
	})
	got := mustCrawl(t, testCrawler(), s.URL, other.URL)
	got.wantOutcome(t, s.URL+"/chiuso", Disallowed)
	got.wantOutcome(t, other.URL+"/chiuso", Disallowed)
	s.wantRequests(t, "/robots.txt", "/", "/a", "/b", "/c")
	other.wantRequests(t, "/robots.txt", "/")
}

func TestRobotsSeesTheQueryInItsOwnOrder(t *testing.T) {
	s := newSite(t, routes{
		"/robots.txt": serve("User-agent: *\nDisallow: /cerca?z="),
		"/":           serve(list("/cerca?z=1&a=2", "/cerca?b=2&a=1")),
	})
	mustCrawl(t, testCrawler(), s.URL)
	s.wantRequests(t, "/robots.txt", "/", "/cerca?b=2&a=1")
}

func TestUnreachableRobotsClosesTheSite(t *testing.T) {
	t.Parallel()
	for cause, robots := range map[string]http.HandlerFunc{
		"503":       answer(http.StatusServiceUnavailable, ""),
		"429":       answer(http.StatusTooManyRequests, ""),
		"broke off": serve("User-agent: *\n", "Content-Length", "99"),
	} {
		s := newSite(t, routes{"/robots.txt": robots})
		_, err := testCrawler().Run(t.Context(), []string{s.URL, s.URL + "/a"}, discard)
		wantError(t, err, "robots.txt is unreachable", cause)
		s.wantRequests(t, "/robots.txt")
	}
}

func TestUnavailableRobotsOpensTheSite(t *testing.T) {
	for _, robots := range []http.HandlerFunc{
		answer(http.StatusForbidden, "User-agent: *\nDisallow: /"), redirect("/robots.txt"),
	} {
		s := newSite(t, routes{"/robots.txt": robots, "/a": serve(article("reato"))})
		mustCrawl(t, testCrawler(), s.URL+"/a").wantOutcome(t, s.URL+"/a", "")
	}
}

func TestLongerOfDelayAndCrawlDelaySeparatesAllRequests(t *testing.T) {
	const pause = 50 * time.Millisecond
	for delay, crawlDelay := range map[time.Duration]string{None: "0.05", pause: "0.001"} {
		s, c := newSite(t, routes{
			"/robots.txt": serve("User-agent: *\nCrawl-delay: " + crawlDelay),
			"/":           serve(list("/a")), "/a": redirect("/b"),
		}), testCrawler()
		c.Delay = delay
		mustCrawl(t, c, s.URL)
		s.wantRequests(t, "/robots.txt", "/", "/a", "/b")
		s.wantPauses(t, 0, pause)
	}
}

func TestPageIsAskedForAgainAfterRetryAfter(t *testing.T) {
	t.Parallel()
	var asked atomic.Int32
	s := newSite(t, routes{
		"/": serve(list("/a", "/b")),
		"/a": func(w http.ResponseWriter, r *http.Request) {
			if asked.Add(1) == 1 {
				answer(http.StatusTooManyRequests, "", "Retry-After", "1")(w, r)
			} else {
				serve(article("reato"))(w, r)
			}
		},
		"/b": answer(http.StatusServiceUnavailable, "", "Retry-After", "Mon, 02 Jan 2006 15:04:05 GMT"),
	})
	got := mustCrawl(t, testCrawler(), s.URL)
	got.wantOutcome(t, s.URL+"/a", "")
	wantError(t, got.pages[s.URL+"/b"].Err, "503")
	s.wantRequests(t, "/robots.txt", "/", "/a", "/a", "/b", "/b", "/b", "/b")
	if pause := s.times[3].Sub(s.times[2]); pause < time.Second {
		t.Errorf("asked again after %s", pause)
	}
}

func TestFailingSiteIsLeftForTheNextRun(t *testing.T) {
	s := newSite(t, routes{"/": serve(list(numbered("/a?%d", 50)...)), "/a": answer(http.StatusBadGateway, "")})
	if got := mustCrawl(t, testCrawler(), s.URL); got.Failed != maxFailures || got.Remaining != 50-maxFailures {
		t.Errorf("%+v", got.Stats)
	}
}

func TestSiteThatAsksForHoursIsLeftAlone(t *testing.T) {
	s := newSite(t, routes{"/robots.txt": serve("User-agent: *\nCrawl-delay: 86400")})
	_, err := testCrawler().Fetch(t.Context(), s.URL)
	wantError(t, err, "asks for a pause of 24h")
	s.wantRequests(t, "/robots.txt")
}

func TestManyHostsAtOnceAndOneRequestOnEach(t *testing.T) {
	const hosts = 4
	var arrived sync.WaitGroup
	arrived.Add(hosts)
	var seeds []string
	for range hosts {
		var active atomic.Int32
		alone := func(http.ResponseWriter, *http.Request) {
			defer active.Add(-1)
			if active.Add(1) > 1 {
				t.Error("two requests at once on one host")
			}
			time.Sleep(5 * time.Millisecond)
		}
		// No home page answers until all have been asked.
		home := func(w http.ResponseWriter, r *http.Request) {
			arrived.Done()
			arrived.Wait()
			serve(list("/a?1", "/a?2", "/a?3"))(w, r)
		}
		seeds = append(seeds, newSite(t, routes{"/": home, "/a": alone}).URL)
	}
	if got := mustCrawl(t, testCrawler(), seeds...); got.Fetched != 4*hosts || got.Failed != 0 {
		t.Errorf("%+v", got.Stats)
	}
}

func TestNoIndexAndNoFollow(t *testing.T) {
	s := newSite(t, routes{
		"/":  serve(list("/a", "/b", "/c", "/d") + `<a rel=nofollow href=/no>reato</a>`),
		"/a": serve(`<meta name=ROBOTS content=noindex>` + article("reato a", "/yes")),
		"/b": serve(`<meta name=dottrina content=nofollow>` + article("reato b", "/no")),
		"/c": serve(article("reato c", "/no"), "X-Robots-Tag", "none"),
		"/d": serve(`<meta name=otherbot content=none>` + article("reato d")),
	})
	c := testCrawler()
	c.Strategy = Breadth
	got := mustCrawl(t, c, s.URL)
	for path, want := range map[string]Reason{"/a": NoIndex, "/b": "", "/c": NoIndex, "/d": ""} {
		got.wantOutcome(t, s.URL+path, want)
	}
	s.wantRequests(t, "/robots.txt", "/", "/a", "/b", "/c", "/d", "/yes")
}
