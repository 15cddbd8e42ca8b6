package linkcheck

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A server answers /STATUS with that status, and remembers what it was asked.
type server struct {
	*httptest.Server
	mu       sync.Mutex
	requests []string
	mended   bool
}

func newServer(t *testing.T) *server {
	s := new(server)
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.requests = append(s.requests, r.Method+" "+r.URL.Path)
		switch status, _ := strconv.Atoi(r.URL.Path[1:]); {
		case r.URL.Path == "/robots.txt":
			fmt.Fprint(w, "User-agent: dottrina\nDisallow: /private")
		case r.URL.Query().Has("to"):
			http.Redirect(w, r, r.URL.Query().Get("to"), http.StatusFound)
		case r.URL.Path == "/no-head" && r.Method == http.MethodHead:
			w.WriteHeader(http.StatusNotFound)
		case status != 0 && !s.mended:
			w.WriteHeader(status)
		}
	}))
	t.Cleanup(s.Close)
	return s
}

var sunday = time.Date(2026, 3, 1, 3, 0, 0, 0, time.UTC)

// A catalogue has a record for each of some addresses, from a crawl whose seeds may be requested.
type catalogue struct {
	*store.Store
	source store.Source
	t      *testing.T
}

func newCatalogue(t *testing.T, seeds []string, addresses ...string) catalogue {
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = st.Close() })
	src, err := st.SaveSource(t.Context(), store.Source{Name: "s", Options: store.SourceOptions{Seeds: seeds}})
	var batch store.Batch
	for _, address := range addresses {
		batch.Changes = append(batch.Changes, src.Publish(&record.Record{
			DC: record.Description{{Term: record.Identifier, Text: address}}, Provenance: []record.Origin{{Identifier: address}},
		}))
	}
	if _, applyErr := st.Apply(t.Context(), src, batch); err != nil || applyErr != nil {
		t.Fatal(err, applyErr)
	}
	return catalogue{st, src, t}
}

// check runs some days after the first Sunday, and wants these to have gone: "PATH since DAY".
func (c catalogue) check(days int, wantErr error, want ...string) Summary {
	c.t.Helper()
	now := func() time.Time { return sunday.AddDate(0, 0, days) }
	summary, err := Checker{Store: c.Store, UserAgent: "Dottrina/1", Now: now}.Run(c.t.Context())
	gone, listErr := c.GoneAddresses(c.t.Context(), 0, 100)
	var got []string
	for _, a := range gone {
		got = append(got, fmt.Sprint(a.URL[strings.LastIndex(a.URL, "/"):], " since ", a.Since.Day()))
	}
	if slices.Sort(got); !errors.Is(err, wantErr) || listErr != nil || !slices.Equal(got, want) {
		c.t.Errorf("day %d: gone %q, want %q: %v, %v", days, got, want, err, listErr)
	}
	return summary
}

func TestWhatHasGoneAndSinceWhen(t *testing.T) {
	s, dead := newServer(t), newServer(t)
	dead.Close()
	addresses := []string{dead.URL + "/dead"}
	for _, path := range []string{"/200", "/404", "/500", "/403", "/no-head", "/private", "/?to=/410", "/?to=/200"} {
		addresses = append(addresses, s.URL+path)
	}
	c := newCatalogue(t, []string{s.URL, dead.URL}, addresses...)
	if got := c.check(0, nil, "/404 since 1", "/410 since 1"); got != (Summary{Alive: 3, Failing: 2, Gone: 2, Unknown: 2}) {
		t.Errorf("the first check found %v", got)
	}
	if slices.Contains(s.requests, "GET /200") || strings.Contains(fmt.Sprint(s.requests), "private") {
		t.Errorf("needless or forbidden requests: %q", s.requests)
	}
	c.check(1, nil, "/404 since 1", "/410 since 1")
	c.check(2, nil, "/404 since 1", "/410 since 1")
	c.check(7, nil, "/404 since 1", "/410 since 1", "/500 since 1", "/dead since 1")

	s.mended = true
	c.check(14, nil, "/dead since 1")
	deletion := store.Batch{Changes: []*store.Change{c.source.Delete(addresses[0])}}
	if _, err := c.Apply(t.Context(), c.source, deletion); err != nil {
		t.Fatal(err)
	}
	c.check(21, nil)
}

func TestOwnOutageMarksNothing(t *testing.T) {
	s := newServer(t)
	s.Close()
	c := newCatalogue(t, []string{s.URL}, s.URL+"/a", s.URL+"/b")
	for week := range 4 {
		c.check(7*week, errOffline)
	}
}

func TestRecordsCannotLeadIntoThePrivateNetwork(t *testing.T) {
	s, inner := newServer(t), newServer(t)
	got := newCatalogue(t, []string{s.URL}, inner.URL+"/404", s.URL+"/?to="+inner.URL+"/404").check(0, nil)
	if got != (Summary{Unknown: 2}) || inner.requests != nil {
		t.Errorf("found %v, by %q", got, inner.requests)
	}
}

func TestBusyHostIsLeftAloneAndOthersAreFinished(t *testing.T) {
	tired, large := newServer(t), newServer(t)
	var addresses []string
	for i := range 2*turn + 1 {
		addresses = append(addresses, fmt.Sprint(tired.URL, "/429?", i), fmt.Sprint(large.URL, "/200?", i))
	}
	got := newCatalogue(t, []string{tired.URL, large.URL}, addresses...).check(0, nil)
	if got != (Summary{Alive: 2*turn + 1}) || !slices.Equal(tired.requests, []string{"GET /robots.txt", "HEAD /429"}) {
		t.Errorf("found %v, after asking the busy host %q", got, tired.requests)
	}
}
