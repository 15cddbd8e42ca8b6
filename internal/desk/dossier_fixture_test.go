package desk_test

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/demo"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/record"
)

const inventedAct = "/law/urn:nir:stato:legge:2004%3B9001"

var (
	gardens = sample{key: "orti", title: "Gli orti civici", kind: record.TypeArticle}
	blog    = sample{key: "blog", title: "Una pagina sugli orti", kind: record.TypeWeb}
)

// withLaw adds the invented acts, an article on one, and a long web page.
func (l library) withLaw(t *testing.T) library {
	long := "LEGGE 1 marzo 2001, n. 9100\nUna lunga legge inventata\n"
	for i := range 110 {
		long += fmt.Sprintf("Art. %d.\n1. Regola.\n", i+1)
	}
	acts := append(demo.Acts(), ingest.File{Name: "long", Open: func() (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(long)), nil
	}})
	if _, err := statute.Import(t.Context(), l.Planner().Ingester, acts, statute.Options{}); err != nil {
		t.Fatal(err)
	}
	describe := func(s sample, values ...record.Value) string {
		r := record.Record{Type: s.kind, DC: append(values, record.Value{Term: record.Title, Text: s.title})}
		return `<record><header><identifier>` + s.key + `</identifier></header><metadata>` +
			string(dcxml.AppendQualified(nil, &r, "")) + `</metadata></record>`
	}
	l.receive(describe(blog,
		record.Value{Term: record.Identifier, Text: "https://example.org/orti"},
		record.Value{Term: record.Abstract, Text: strings.Repeat("Parole altrui. ", 50) + "Ultima frase."},
	) + describe(gardens,
		record.Value{Term: record.Creator, Text: "Inventata, Ada"},
		record.Value{Term: record.Subject, Text: "Locazione"},
		record.Value{Term: record.Abstract, Text: "Commento all'art. 2 l. 9001/2004."},
	))
	l.awaitResults(`titolo:"`+gardens.title+`"`, true)
	return l
}

// An ownDossier is one as its owner reaches it.
type ownDossier struct {
	*sitetest.Visitor
	number string
}

func newDossier(v *sitetest.Visitor, title string) ownDossier {
	return dossierAt(v, v.Get("/desk/dossiers").Submit("main form", "title", title).Want("h1", ""))
}

func dossierAt(v *sitetest.Visitor, p *sitetest.Page) ownDossier {
	return ownDossier{v, strings.TrimPrefix(p.WantStatus(http.StatusOK).URL.Path, "/desk/dossiers/")}
}

func (d ownDossier) path() string { return "/desk/dossiers/" + d.number }

func (d ownDossier) page() *sitetest.Page { return d.Get(d.path()) }

func (d ownDossier) add(kind string, pairs ...string) *sitetest.Page {
	return d.Post(d.path()+"/new?kind="+kind, pairs...)
}

func (d ownDossier) note(title string) ownDossier {
	d.add("note", "title", title).Want(".done", "Added")
	return d
}

func (d ownDossier) nest(other ownDossier) *sitetest.Page {
	return d.add("dossier", "dossier", other.number)
}

func (d ownDossier) collect(s sample) *sitetest.Page {
	return d.Get("/desk/dossiers/add?record="+url.QueryEscape(s.id())).Submit("#part", "dossier", d.number)
}

func (d ownDossier) propose() *sitetest.Page { return d.page().Submit("#publication") }

func (d ownDossier) judge(editor *sitetest.Visitor, verdict string, pairs ...string) *sitetest.Page {
	return editor.Get("/admin/dossiers/"+d.number).Submit("[value="+verdict+"]", pairs...)
}

func (d ownDossier) publish(editor *sitetest.Visitor) {
	d.propose().Want(".done", "proposed")
	d.judge(editor, "published").Want(".done", "published")
}

// download is for files, which are not laid out as the site's pages are.
func (l library) download(t *testing.T, v *sitetest.Visitor, path, format string) string {
	t.Helper()
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, l.URL+path+"/file?format="+format, nil)
	request.Header.Set("Accept-Language", "en")
	response, err := v.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s as %s: status %d, %v", path, format, response.StatusCode, err)
	}
	return string(body)
}

// wantWords checks that a text has some words, and lacks those that start with "!".
func wantWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, w := range words {
		if bare, banned := strings.CutPrefix(w, "!"); strings.Contains(text, bare) == banned {
			t.Errorf("want %q in %.300q", w, text)
		}
	}
}
