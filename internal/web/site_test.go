package web

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/PuerkitoBio/goquery"
	"github.com/gorilla/mux"
)

// siteOf has one page, which repeats the end of its address, and one form.
func siteOf(t *testing.T, o Options) *Site {
	t.Helper()
	const page = `{{define "main"}}<h1 title="{{.Title}}">{{.Title}}</h1><a href="https://example.org/">out</a>{{end}}`
	site, err := New(o, Section{
		Files: fstest.MapFS{"templates/echo.html": {Data: []byte(page)}},
		Routes: func(p *Pages, routes *Router) {
			routes.Get("/echo/{text:.*}", func(w http.ResponseWriter, r *http.Request) {
				p.Render(w, r, NewFrame("echo", mux.Vars(r)["text"]))
			})
			routes.Post("/form", func(w http.ResponseWriter, r *http.Request) { p.Done(w, r, "/echo/", "it") })
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return site
}

// request takes headers as names and values in turn.
func request(t *testing.T, site *Site, method, address string, headers ...string) *httptest.ResponseRecorder {
	t.Helper()
	w, r := httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), method, address, nil)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	site.ServeHTTP(w, r)
	return w
}

func parse(t *testing.T, w *httptest.ResponseRecorder) *goquery.Document {
	t.Helper()
	page, err := goquery.NewDocumentFromReader(w.Body)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestUnderAPath(t *testing.T) {
	site := siteOf(t, Options{BaseURL: "https://example.org/bib/$1"})
	for _, prefix := range []string{"/bib/$1", ""} {
		w := request(t, site, http.MethodGet, prefix+"/echo/%20href=%22%2Fa?lang=en")
		page := parse(t, w)
		if h1 := page.Find("h1"); h1.Text() != ` href="/a` || h1.AttrOr("title", "") != h1.Text() {
			t.Errorf("a visitor's text has become %q", h1.Text())
		}
		for _, e := range page.Find("[href], [src], [action]").EachIter() {
			address := e.AttrOr("href", "") + e.AttrOr("src", "") + e.AttrOr("action", "")
			if strings.HasPrefix(address, "/") != strings.HasPrefix(address, "/bib/$1/") {
				t.Errorf("a link leads to %s", address)
			}
		}
		if got := w.Header().Get("Set-Cookie"); !strings.Contains(got, "Path=/bib/$1/;") || !strings.Contains(got, "Secure") {
			t.Errorf("the cookie is %s", got)
		}
	}
	for address, want := range map[string]string{"/bib/$1/form": "/bib/$1/echo/?done=it", "/bib/$1": "/bib/$1/"} {
		if got := request(t, site, http.MethodPost, address).Header().Get("Location"); got != want {
			t.Errorf("%s leads to %q, want %s", address, got, want)
		}
	}
}

func TestFormsFromOtherSitesAreRefused(t *testing.T) {
	site := siteOf(t, Options{BaseURL: "https://public.example.org"})
	for header, want := range map[[2]string]int{
		{"Sec-Fetch-Site", "same-origin"}:        http.StatusSeeOther,
		{"Origin", "https://public.example.org"}: http.StatusSeeOther,
		{"Sec-Fetch-Site", "cross-site"}:         http.StatusForbidden,
		{"Sec-Fetch-Site", "same-site"}:          http.StatusForbidden,
		{"Origin", "https://other.example.org"}:  http.StatusForbidden,
	} {
		if got := request(t, site, http.MethodPost, "/form", header[:]...).Code; got != want {
			t.Errorf("%q: status %d, want %d", header, got, want)
		}
	}
	if w := request(t, site, http.MethodGet, "/form"); w.Code != 405 || w.Header().Get("Allow") != "POST" {
		t.Errorf("reading a form's target: %d, %v", w.Code, w.Header())
	}
}

func TestLocal(t *testing.T) {
	for _, address := range []string{
		"", "desk", "//example.org", `/\example.org`, "https://example.org", "/\t/example.org", "/./../a", "javascript:1",
	} {
		if got := Local(address, "/"); got != "/" {
			t.Errorf("%q passes", address)
		}
	}
	if address := "/record/oai:a:b%2F..%2Fc?q=//"; Local(address, "/") != address {
		t.Errorf("%q does not pass", address)
	}
}
