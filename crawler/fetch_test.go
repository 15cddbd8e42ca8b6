package crawler

import (
	"compress/gzip"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/fetch"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var b strings.Builder
	z := gzip.NewWriter(&b)
	fmt.Fprint(z, text)
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestOversizedPageIsAnErrorNotACutPage(t *testing.T) {
	page, c := article("reato")+strings.Repeat(" ", 5000), testCrawler()
	c.MaxBytes = len(page)
	bomb := gzipped(t, page+strings.Repeat(" ", 1<<20))
	s := newSite(t, routes{
		"/fits": serve(page), "/over": serve(page + "."),
		"/bomb": serve(bomb, "Content-Encoding", "gzip"), "/bomb.xml.gz": serve(bomb),
	})
	if _, err := c.Fetch(t.Context(), s.URL+"/fits"); err != nil {
		t.Error(err)
	}
	for _, path := range []string{"/over", "/bomb", "/bomb.xml.gz"} {
		_, err := c.Fetch(t.Context(), s.URL+path)
		wantError(t, err, s.URL+path, "larger than the limit")
	}
}

func TestBodyIsReadByItsBytes(t *testing.T) {
	const title = "Il reato più grave, € 5"
	page := article(title)
	latin9 := strings.NewReplacer("ù", "\xf9", "€", "\xa4").Replace(page)
	for name, handler := range map[string]http.HandlerFunc{
		"meta charset":       serve("<meta charset=iso-8859-15>" + latin9),
		"header charset":     serve(latin9, "Content-Type", "text/html; charset=iso-8859-15"),
		"false charset":      serve(page, "Content-Type", "text/html; charset=iso-8859-1"),
		"gzip":               serve(gzipped(t, page), "Content-Encoding", "gzip"),
		"gzip unannounced":   serve(gzipped(t, page)),
		"gzip only promised": serve(page, "Content-Encoding", "gzip"),
	} {
		p, err := testCrawler().Fetch(t.Context(), newSite(t, routes{"/a": handler}).URL+"/a")
		if got := p.Record.DC.First(record.Title); err != nil || got != title {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestBinaryBodyArrivesUnaltered(t *testing.T) {
	const pdf = "%PDF-1.4\n%\xe2\xe3\xcf\xd3\n<<"
	s := newSite(t, routes{"/a": serve(pdf, "Content-Type", "application/pdf; charset=iso-8859-1")})
	u := resolve(nil, s.URL+"/a")
	c := testCrawler()
	c.Reviews = noReviews{}
	res, err := newFetcher(c, []*url.URL{u}).get(t.Context(), request{url: u, maxBytes: 99})
	if err != nil || string(res.body) != pdf {
		t.Errorf("got %q, %v", res.body, err)
	}
}

func TestPDFIsCataloguedWhateverItsTypeAndABrokenOneIsReported(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "html/pdf"), "*.pdf"))
	pdf := string(testenv.ReadCorpus(t, "html/pdf/"+filepath.Base(files[0])))
	s := newSite(t, routes{
		"/": serve(list("/a.pdf", "/scarica", "/rotto.pdf")), "/a.pdf": serve(pdf, "Content-Type", "application/pdf"),
		"/scarica":   serve(pdf, "Content-Type", "application/octet-stream"),
		"/rotto.pdf": serve("%PDF-1.4\n", "Content-Type", "application/pdf"),
	})
	c := testCrawler()
	c.Classifier, c.Strategy = keywords{"e": "civil"}, Breadth
	got := mustCrawl(t, c, s.URL)
	got.wantOutcome(t, s.URL+"/a.pdf", "")
	got.wantOutcome(t, s.URL+"/scarica", Duplicate)
	wantError(t, got.pages[s.URL+"/rotto.pdf"].Err, "PDF")
	if string(got.pages[s.URL+"/a.pdf"].Original.Data) != pdf {
		t.Error("the bytes were altered")
	}
}

func TestCollyVariablesChangeNothing(t *testing.T) {
	cache := t.TempDir()
	t.Setenv("COLLY_CACHE_DIR", cache)
	t.Setenv("COLLY_MAX_BODY_SIZE", "9")
	t.Setenv("COLLY_ALLOWED_DOMAINS", "altro.example")
	s := newSite(t, routes{"/a": serve(article("reato"))})
	mustCrawl(t, testCrawler(), s.URL+"/a").wantOutcome(t, s.URL+"/a", "")
	if files, err := os.ReadDir(cache); err != nil || len(files) > 0 {
		t.Errorf("cached %v, %v", files, err)
	}
}

// Neither a visited set nor a redirect rule outlives a run.
func TestFailedPageIsAskedForAgainByTheNextRun(t *testing.T) {
	s, c := newSite(t, routes{"/a": redirect("/b")}), testCrawler()
	for range 2 {
		_, err := c.Fetch(t.Context(), s.URL+"/a")
		wantError(t, err, "/b: the server answered 404")
	}
	s.wantRequests(t, "/robots.txt", "/a", "/b", "/robots.txt", "/a", "/b")
}

func TestRedirectsCannotReachAPrivateAddress(t *testing.T) {
	inner := newSite(t, nil)
	byName := strings.Replace(inner.URL, "127.0.0.1", "localhost", 1)
	for _, pages := range []routes{
		{"/": redirect(inner.URL)}, {"/": redirect(byName)}, {"/robots.txt": redirect(inner.URL)},
	} {
		_, err := testCrawler().Run(t.Context(), []string{newSite(t, pages).URL}, discard)
		if !errors.Is(err, fetch.ErrPrivate) {
			t.Errorf("got %v, want a refusal to dial", err)
		}
	}
	inner.wantRequests(t)
}
