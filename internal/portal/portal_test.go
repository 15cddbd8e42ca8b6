package portal

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

func TestHome(t *testing.T) {
	site := serve(t, web.Options{Name: "<Biblioteca>", Demo: true}, Options{Catalogue: shelve(t, library()...)})
	page := visit(t, site, "/", http.StatusOK)
	wantText(t, page, `.notice:contains("inventati") ~ * .site-name`, "<Biblioteca>")
	wantText(t, page, ".directory section:last-child a", "Libri 45|Articoli e saggi 1|Pagine web 1")
	wantText(t, page, ".summary:first-child h3", "Note sul danno")
	wantText(t, follow(t, site, page, `a:contains("Diritto penale")`), ".summary h3", "Note sul danno")

	style, _ := page.Find("link[rel=stylesheet]").Attr("href")
	got := request(t, site, http.MethodGet, style).Header()
	if !strings.HasPrefix(got.Get("Content-Type"), "text/css") || got.Get("Cache-Control") == "" {
		t.Errorf("%s: headers %v", style, got)
	}
}

func TestEmptyCatalogueNamesTheCommands(t *testing.T) {
	got := textOf(visit(t, siteOf(t), "/", http.StatusOK), "code")
	if !strings.Contains(got, "dottrina harvest") {
		t.Errorf("commands: %q", got)
	}
}

func TestEveryExampleOfTheGuideIsASoundQuery(t *testing.T) {
	site := siteOf(t)
	for _, a := range visit(t, site, "/help", http.StatusOK).Find(".examples a").EachIter() {
		wantText(t, visit(t, site, a.AttrOr("href", ""), http.StatusOK), "h2", "Nessun documento trovato")
	}
}

func TestEveryBranchAndTypeHasAName(t *testing.T) {
	text := serve(t, web.Options{}, Options{}).Phrasebooks()[0]
	for _, b := range record.Branches() {
		if got := strings.ReplaceAll(text.Label("branch", string(b)), "’", "'"); got != b.Name() {
			t.Errorf("%s is called %q, but its subject heading is %q", b, got, b.Name())
		}
	}
	for _, kind := range record.Types() {
		if name := string(kind); text.Label("type", name) == name || text.Label("types", name) == name {
			t.Errorf("%s has no name", kind)
		}
	}
}

func TestProblems(t *testing.T) {
	var log strings.Builder
	catalogue := shelve(t, library()...)
	site := serve(t, web.Options{Logger: slog.New(slog.NewTextHandler(&log, nil))}, Options{Catalogue: catalogue})
	wantStatus := func(method, address string, want int) {
		t.Helper()
		if got := request(t, site, method, address).Code; got != want {
			t.Errorf("%s %s: status %d, want %d", method, address, got, want)
		}
	}
	for _, address := range []string{"/nowhere", "/record/", "/record/x", "/static/x", "/oai"} {
		visit(t, site, address, http.StatusNotFound)
	}
	wantText(t, visit(t, site, "/record/"+tombstone.ID, http.StatusGone), "h1", "Scheda ritirata")
	wantStatus(http.MethodPost, "/search", http.StatusMethodNotAllowed)
	wantStatus(http.MethodGet, "/healthz", http.StatusOK)

	catalogue.err = fmt.Errorf("waiting: %w", search.ErrNotReady)
	page := visit(t, site, "/search?q=danno", http.StatusServiceUnavailable)
	if got := page.Find("#q").AttrOr("value", ""); got != "danno" {
		t.Errorf("the search box holds %q", got)
	}
	wantStatus(http.MethodGet, "/healthz", http.StatusServiceUnavailable)
	wantStatus(http.MethodGet, "/api/search", http.StatusServiceUnavailable)

	catalogue.err = errors.New("disk on fire")
	page = visit(t, site, "/", http.StatusInternalServerError)
	if strings.Contains(page.Text(), "fire") || !strings.Contains(log.String(), "fire") {
		t.Errorf("the cause belongs in the log alone; the log has %q", log.String())
	}
}

func TestOAIGetsItsRequestsUnchanged(t *testing.T) {
	echo := func(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, r.Method, r.URL) }
	site := serve(t, web.Options{}, Options{Catalogue: shelve(t), OAI: http.HandlerFunc(echo)})
	for _, address := range []string{"/oai", "/oai?verb=Identify", "/oai/", "/oai/qdc.xsd"} {
		if got := request(t, site, http.MethodPost, address).Body.String(); got != "POST"+address {
			t.Errorf("%s: %q", address, got)
		}
	}
}

func TestAPI(t *testing.T) {
	site := siteOf(t, library()...)
	for query, want := range map[string]string{
		"q=trattato":                           "200 45 20",
		"q=trattato&limit=50&offset=40":        "200 45 5",
		"q=trattato&limit=0":                   "200 45 0",
		"type=book&language=fr&year=1960-1969": "200 5 5",
		"q=danno&sort=oldest&limit=1":          "200 2 1",
		"q=peculato;uso":                       "200 1 1",
		"q=introvabile%":                       "200 0 0",
		"limit=-1":                             "400 0 0",
		"offset=x":                             "400 0 0",
		"sort=colour":                          "400 0 0",
		"q=anno:ieri":                          "400 0 0",
	} {
		w := request(t, site, http.MethodGet, "/api/search?"+query)
		var answer struct {
			search.Results
			Error string
		}
		if err := json.Unmarshal(w.Body.Bytes(), &answer); err != nil {
			t.Fatalf("%s: %v", query, err)
		}
		if got := fmt.Sprint(w.Code, answer.Total, len(answer.Hits)); got != want {
			t.Errorf("%s: status, total and hits are %s, want %s", query, got, want)
		}
		if ok := w.Code == http.StatusOK; ok != (answer.Error == "") || ok != (answer.Hits != nil) ||
			strings.Contains(w.Body.String(), "contorno") {
			t.Errorf("%s: %s", query, w.Body)
		}
	}
}
