package portal

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// A shelf is a catalogue of invented records in memory, with a real index.
type shelf struct {
	records []record.Record
	index   *index.Index
	parts   []record.Record // of the first record
	err     error           // what every call fails with
}

func (*shelf) Identity() string { return "shelf" }

func (s *shelf) Changes(_ context.Context, after int64, limit int) ([]record.Record, error) {
	rest := s.records[min(int(after), len(s.records)):]
	return rest[:min(len(rest), limit)], nil
}

func (s *shelf) Ready() bool { return s.err == nil }

func (s *shelf) Record(_ context.Context, id string) (record.Record, error) {
	if i := slices.IndexFunc(s.records, func(r record.Record) bool { return r.ID == id }); i >= 0 {
		return s.records[i], s.err
	}
	return record.Record{}, record.ErrNotFound
}

func (s *shelf) Survey(ctx context.Context, q index.Query) (search.Results, error) {
	return s.Search(ctx, q)
}

func (s *shelf) Search(ctx context.Context, q index.Query) (search.Results, error) {
	if s.err != nil {
		return search.Results{}, s.err
	}
	q.Related = func(relationType, id string) (ids []string, _ error) {
		for _, r := range s.parts {
			if relationType == "isPartOf" && id == s.records[0].ID {
				ids = append(ids, r.ID)
			}
		}
		return ids, nil
	}
	q.Concept = func(string) (index.Concept, error) { return index.Concept{}, nil }
	found, err := s.index.Search(ctx, q)
	results := search.Results{Total: found.Total, Facets: found.Facets, Correction: found.Correction}
	for _, id := range found.IDs {
		r, _ := s.Record(ctx, id)
		results.Hits = append(results.Hits, search.Hit{Record: r, Copies: found.Copies[id]})
	}
	return results, err
}

func (s *shelf) Relations(_ context.Context, id string) ([]search.Related, error) {
	if s.parts == nil || id != s.records[0].ID {
		return nil, nil
	}
	listed := s.parts[:min(len(s.parts), 12)]
	return []search.Related{{
		Type: "hasPart", Inverse: "isPartOf", Label: "Comprende", Records: listed, Total: len(s.parts),
	}}, nil
}

func shelve(t *testing.T, records ...record.Record) *shelf {
	t.Helper()
	x, err := index.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := x.Close(); err != nil {
			t.Error(err)
		}
	})
	s := &shelf{records: slices.Clone(records), index: x}
	for i := range s.records {
		s.records[i].Sequence, s.records[i].Arrival = int64(i+1), int64(i+1)
	}
	if _, err := x.CatchUp(t.Context(), s); err != nil {
		t.Fatal(err)
	}
	return s
}

// described reads statements written "term=text" or "term@scheme=text".
func described(statements ...string) (d record.Description) {
	for _, s := range statements {
		name, text, _ := strings.Cut(s, "=")
		term, scheme, _ := strings.Cut(name, "@")
		d.Add(record.Value{Term: record.Term(term), Scheme: record.Scheme(scheme), Text: text})
	}
	return d
}

var (
	article = record.Record{
		ID: `oai:dottrina.localhost:bncf:IT%5CICCU%5CMIL%5C0066910`, Source: "bncf", Type: record.TypeArticle,
		Branches: []record.Branch{record.Civil}, Format: record.FormatUNIMARC,
		Datestamp: time.Date(2024, 3, 5, 0, 0, 0, 0, time.UTC),
		Provenance: []record.Origin{
			{BaseURL: "https://example.org/oai", Identifier: "oai:example.org:7"},
			{BaseURL: "file:///srv/private/export.mrc"},
		},
		DC: described("title=Il danno biologico", "creator=Esempi, Anna <1950- >", "contributor=Prova, Ugo",
			"abstract=La liquidazione dei danni alla salute.", "date@W3CDTF=2002-03-01", "language=ita",
			`subject=Danno "da vacanza" - Risarcimento`, "subject@DDC=346.4503", "type@DCMIType=Text",
			"type=info:eu-repo/semantics/article", "references=art. 2043 c.c.",
			"references@URI=urn:nir:stato:regio.decreto:1942-03-16;262", "isPartOf@URI=urn:issn:0000-0019",
			"isPartOf=Quaderni di prova ; 12", "identifier@DOI=10.5555/a#b", `identifier@SBN=IT\ICCU\MIL\0066910`,
			`bibliographicCitation@DCMICite=journalTitle=Danni\; rimedi; journalIssueNumber=3; pagination=1-9;`,
			"bibliographicCitation@info:ofi/fmt:kev:mtx:ctx=&ctx_ver=Z39.88-2004&rft.jtitle=Danni",
			"audience=Avvocati"),
	}
	webPage = record.Record{
		ID:     "oai:dottrina.localhost:web:https://example.org//a/../b?id=1&x=%20",
		Source: "web", Type: record.TypeWeb,
		Branches: []record.Branch{record.Criminal}, BranchAutomatic: true,
		DC: described("title=Note sul danno", "identifier@URI=https://www.example.org/b?id=1", "date=2020"),
		Text: "INIZIO " + strings.Repeat("parole di contorno ", 100) + "il peculato d’uso " +
			strings.Repeat("altre parole ", 100) + "FINE",
	}
	tombstone = record.Record{ID: "oai:dottrina.localhost:dspace:oai:example.org:1765/308", Deleted: true}
)

// library is those three, and 45 volumes over as many years.
func library() []record.Record {
	records := []record.Record{article, webPage, tombstone}
	for i := range 45 {
		records = append(records, record.Record{
			ID: fmt.Sprint("oai:dottrina.localhost:books:", i), Source: "books", Type: record.TypeBook,
			Branches: record.Branches()[i%3 : 3],
			DC: described(fmt.Sprintf("title=Trattato, volume %02d", i), fmt.Sprint("date=", 1955+i),
				fmt.Sprintf("creator=Autore%d, Ada", i%9), "language="+[]string{"it", "fre"}[i%2]),
		})
	}
	return records
}

func serve(t *testing.T, frame web.Options, o Options) *web.Site {
	t.Helper()
	site, err := web.New(frame, Section(o))
	if err != nil {
		t.Fatal(err)
	}
	return site
}

func siteOf(t *testing.T, records ...record.Record) http.Handler {
	t.Helper()
	return serve(t, web.Options{}, Options{Catalogue: shelve(t, records...)})
}

func request(t *testing.T, site http.Handler, method, address string) *httptest.ResponseRecorder {
	t.Helper()
	w := httptest.NewRecorder()
	site.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), method, address, nil))
	return w
}

// visit gets a page, and checks what must hold of every one.
func visit(t *testing.T, site http.Handler, address string, status int) *goquery.Document {
	t.Helper()
	w := request(t, site, http.MethodGet, address)
	if w.Code != status {
		t.Fatalf("%s: status %d, want %d", address, w.Code, status)
	}
	if _, key, ok := strings.Cut(w.Body.String(), "⟦"); ok {
		t.Errorf("%s: no sentence for %.30s", address, key)
	}
	if !strings.HasPrefix(w.Header().Get("Content-Security-Policy"), "default-src 'none'") {
		t.Errorf("%s: no content security policy", address)
	}
	page, err := goquery.NewDocumentFromReader(w.Body)
	if err != nil {
		t.Fatal(err)
	}
	if n := page.Find("h1").Length(); n != 1 {
		t.Errorf("%s: %d main headings", address, n)
	}
	if page.Find("script:not([src^='/static/']), style, [style], img, iframe, [onerror], [onfocus]").Length() > 0 {
		t.Errorf("%s: has active or foreign content", address)
	}
	return page
}

// textOf returns the text of each element that a selector finds, parted by bars.
func textOf(page *goquery.Document, selector string) string {
	return strings.Join(page.Find(selector).Map(func(_ int, s *goquery.Selection) string {
		return strings.Join(strings.Fields(s.Text()), " ")
	}), "|")
}

// follow visits the first link that a selector finds.
func follow(t *testing.T, site http.Handler, page *goquery.Document, selector string) *goquery.Document {
	t.Helper()
	address, ok := page.Find(selector).Attr("href")
	if !ok {
		t.Fatalf("no link %s", selector)
	}
	return visit(t, site, address, http.StatusOK)
}

func wantText(t *testing.T, page *goquery.Document, selector, want string) {
	t.Helper()
	if got := textOf(page, selector); got != want {
		t.Errorf("%s says %q, want %q", selector, got, want)
	}
}
