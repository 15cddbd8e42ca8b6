package portal

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/provider"
	"github.com/dottrina/dottrina/record"
)

// sourcesOnly is a repository with these sources and no records.
type sourcesOnly []string

func (sourcesOnly) Now(context.Context) (time.Time, error)            { return time.Now(), nil }
func (s sourcesOnly) Sources(context.Context) ([]string, error)       { return s, nil }
func (sourcesOnly) Count(context.Context, record.Filter) (int, error) { return 0, nil }

func (sourcesOnly) Record(context.Context, string) (record.Record, error) {
	return record.Record{}, record.ErrNotFound
}

func (sourcesOnly) Records(context.Context, record.Filter, int64, int) ([]record.Record, error) {
	return nil, nil
}

// accepting makes every request to a site carry an Accept header.
func accepting(accept string, site http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.Header.Set("Accept", accept)
		site.ServeHTTP(w, r)
	})
}

const browser = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"

func TestEndpointExplainsItselfToABrowser(t *testing.T) {
	endpoint := &provider.Handler{Repository: sourcesOnly{"rivista"}, AdminEmail: "oai@example.org"}
	site := accepting(browser, serve(t, web.Options{}, Options{Catalogue: shelve(t), OAI: endpoint}))
	page := follow(t, site, visit(t, site, "/", http.StatusOK), `footer a:contains("OAI-PMH")`)
	wantText(t, page, "#base-url, [href^=mailto]", "http://example.com/oai|oai@example.org")
	wantText(t, page, `.examples a:contains("source:")`, "source:rivista")
	wantText(t, page, `.examples a:contains("marc")`, "unimarc|marc21")
	for _, row := range page.Find(".examples > div").EachIter() {
		address := row.Find("a").AttrOr("href", "")
		body := request(t, site, http.MethodGet, address).Body.String()
		refused := strings.Contains(body, "<error") && !strings.Contains(body, "noRecordsMatch")
		if refused || !strings.Contains(body, "<OAI-PMH") {
			t.Errorf("%s: %s", address, body)
		}
	}

	*endpoint = provider.Handler{Repository: sourcesOnly{}, BaseURL: "https://example.org/oai"}
	page = visit(t, site, "/oai/", http.StatusOK)
	wantText(t, page, `#base-url, [href^=mailto], [href*="set="]`, "https://example.org/oai")
}

func TestOtherClientsGetBadVerb(t *testing.T) {
	site := serve(t, web.Options{}, Options{Catalogue: shelve(t), OAI: &provider.Handler{Repository: sourcesOnly{}}})
	wantBadVerb := func(w *httptest.ResponseRecorder, what string) {
		t.Helper()
		if w.Code != http.StatusOK || !strings.Contains(w.Body.String(), `code="badVerb"`) {
			t.Errorf("%s: %d %.200s", what, w.Code, w.Body)
		}
	}
	for _, accept := range []string{
		browser, "", "*/*", "text/xml", "text/*", "text/xml, text/html;q=0",
		"text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2",
	} {
		w := request(t, accepting(accept, site), http.MethodGet, "/oai")
		if w.Header().Get("Vary") != "Accept" {
			t.Errorf("%q: headers %v", accept, w.Header())
		}
		if accept != browser {
			wantBadVerb(w, accept)
		}
	}
	wantBadVerb(request(t, accepting(browser, site), http.MethodPost, "/oai"), "POST")
	wantBadVerb(request(t, accepting(browser, site), http.MethodGet, "/oai?junk"), "a query")
}
