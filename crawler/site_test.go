package crawler

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/classify"
)

// keywords is a classifier whose verdicts a test can foresee: a label for each telling word.
type keywords map[string]string

func (k keywords) Predict(text string) classify.Prediction {
	p := classify.Prediction{Label: classify.NonLegal, Scores: map[string]float64{classify.NonLegal: 1}}
	for word, label := range k {
		p.Scores[label] = 0
		if strings.Contains(text, word) {
			p.Label, p.Scores[label], p.Scores[classify.NonLegal] = label, 1, 0
		}
	}
	return p
}

func testCrawler() Crawler {
	return Crawler{Classifier: keywords{"reato": "criminal", "imposta": "taxation"}, Delay: None}
}

const filler = "Queste righe inventate bastano a fare di una pagina un testo che merita una scheda."

// article is a page with enough text to be catalogued, if its topic is a legal one.
func article(topic string, links ...string) string {
	return fmt.Sprintf("<title>%s</title><nav>%s</nav><p>%s. %s", topic, list(links...), topic, filler)
}

func list(links ...string) string {
	var b strings.Builder
	for _, href := range links {
		fmt.Fprintf(&b, `<li><a href="%s">vai</a></li>`, href)
	}
	return "<ul>" + b.String() + "</ul>"
}

func numbered(format string, n int) (all []string) {
	for i := range n {
		all = append(all, fmt.Sprintf(format, i))
	}
	return all
}

// essay is a long article that has its topic and no run of words in common with any other.
func essay(topic string, links ...string) string {
	return article(topic, links...) + strings.Join(numbered(" "+strings.ReplaceAll(topic, " ", "")+"%d", 200), "")
}

type routes map[string]http.HandlerFunc

// serve answers with body, under headers given as name and value in turn.
func serve(body string, headers ...string) http.HandlerFunc {
	return answer(http.StatusOK, body, headers...)
}

func answer(status int, body string, headers ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		for pair := range slices.Chunk(headers, 2) {
			w.Header().Set(pair[0], pair[1])
		}
		w.WriteHeader(status)
		fmt.Fprint(w, body)
	}
}

func redirect(to string) http.HandlerFunc { return answer(http.StatusFound, "", "Location", to) }

func hang(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// A testSite is a web site on loopback that remembers what it was asked, and when.
type testSite struct {
	*httptest.Server
	mu    sync.Mutex
	paths []string
	times []time.Time
	told  int
}

func newSite(t *testing.T, pages routes) *testSite {
	s := &testSite{}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		s.paths, s.times = append(s.paths, r.RequestURI), append(s.times, time.Now())
		s.mu.Unlock()
		if page, ok := pages[r.URL.Path]; ok {
			page(w, r)
		} else if page, ok := pages["*"]; ok && r.URL.Path != "/robots.txt" {
			page(w, r)
		} else {
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(s.Close)
	return s
}

// requests returns those since the last call, apart from the guess at a sitemap.
func (s *testSite) requests() (paths []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for ; s.told < len(s.paths); s.told++ {
		if path := s.paths[s.told]; path != "/sitemap.xml" {
			paths = append(paths, path)
		}
	}
	return paths
}

func (s *testSite) wantRequests(t *testing.T, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, s.requests()); diff != "" {
		t.Errorf("requests (-want +got):\n%s", diff)
	}
}

// wantPauses checks a lower bound only, which no slowness of the machine can break.
func (s *testSite) wantPauses(t *testing.T, from int, pause time.Duration) {
	t.Helper()
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := from + 1; i < len(s.times); i++ {
		if got := s.times[i].Sub(s.times[i-1]); got < pause {
			t.Errorf("%s came %s after %s, want %s or more", s.paths[i], got, s.paths[i-1], pause)
		}
	}
}

type result struct {
	Stats
	pages map[string]Page
}

func mustCrawl(t *testing.T, c Crawler, seeds ...string) result {
	t.Helper()
	r := result{pages: map[string]Page{}}
	var err error
	r.Stats, err = c.Run(t.Context(), seeds, func(p Page) error { r.pages[p.URL] = p; return nil })
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (r result) wantOutcome(t *testing.T, address string, skipped Reason) {
	t.Helper()
	if p, ok := r.pages[address]; !ok || p.Err != nil || p.Skipped != skipped {
		t.Errorf("%s: reported %t, skipped %q, error %v; want %q", address, ok, p.Skipped, p.Err, skipped)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

func discard(Page) error { return nil }
