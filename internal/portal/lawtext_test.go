package portal_test

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/demo"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/version"
)

const (
	orchards = "/law/urn:nir:stato:legge:2004%3B9001"
	longCode = "/law/urn:nir:stato:legge:2001%3B9100"
)

// codeOf returns an invented code of ten books, each with a hundred articles.
func codeOf() ingest.File {
	var b strings.Builder
	b.WriteString("LEGGE 1 marzo 2001, n. 9100\nCodice <b>di prova</b>.\n")
	for i := range 1000 {
		if i%100 == 0 {
			fmt.Fprintf(&b, "Libro %d\nDelle cose\n", 1+i/100)
		}
		fmt.Fprintf(&b, "Art. %d.\n(Rubrica)\n1. Regola numero %[1]d <script>.\n", i+1)
	}
	return ingest.File{Name: "code", Open: func() (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(b.String())), nil
	}}
}

func TestTheTextOfAnAct(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	result, err := statute.Import(t.Context(), site.Planner().Ingester, append(demo.Acts(), codeOf()), statute.Options{})
	if err != nil || len(result.Refused) > 0 {
		t.Fatal(err, result.Refused)
	}
	v := site.Stranger()
	site.Eventually("the index is ready", func() bool { return v.Get("/law").Status == http.StatusOK })
	count := func(p *sitetest.Page, selector string, want int) {
		t.Helper()
		if got := p.Find(selector).Length(); got != want {
			t.Errorf("%s has %d of %s, want %d", p.URL, got, selector, want)
		}
	}

	today := v.Get("/law").Follow(`.held-acts a[href$="9001"]`).Want(".enacted", "entro trenta giorni").
		Want(".unit:has(#art5) .caveat", "9004/2021").Want(".unit:has(#art4) .credit", "9003/2015").
		Want("#basis", "9002/2009").Want(".act-name", "inventata")
	count(today, ".timeline li", 4)
	count(today, ".unit:has(#art3bis) .credit", 1)
	today.Follow(".unit:has(#art4) .credit a").Want(".cited", "è abrogato")

	old := today.Submit(".dateline form", "at", "31/12/2005").Want(".enacted", "novanta giorni")
	count(old, ".credit, .caveat", 0)
	article := old.Follow("#art5-com1 a").Want("h1", "art. 2").Want(".enacted", "novanta giorni")
	count(article, ".timeline li", 3)
	article.Follow("a[rel=next]").Follow("a[rel=next]").Want(".enacted", "cinquanta euro")
	article.Follow(".since").Want(".unit del", "novanta").Want(".unit ins", "2-bis")
	article.Follow(".downloads a").Want("body", "2. Il comune decide sulla domanda entro novanta")

	v.Get(orchards+"?at=1990-01-01").Want(".dated", "1990").Want(".dateline", "2004")
	v.Get(orchards+"~art3bis?at=2005-01-01").Want(".timeline", "2015").Want(".absent", " ")
	v.Get(orchards+"?from=2021-12-31&at=2016-01-01").Want(".unit ins", "cinque").Want(".caveat", "scuole")
	v.Get(orchards + "?at=ieri").WantStatus(http.StatusBadRequest)
	for _, query := range []string{"?part=tre", "?to=pdf", "~art99?to=text"} {
		v.Get(orchards + query).WantStatus(http.StatusNotFound)
	}
	v.Get("/law?q=art.+2043+c.c.").WantStatus(http.StatusOK)

	code := v.Get(longCode).Want(".act-name", "<b>di prova</b>").Want(".contents .count", "901–1000")
	count(code, ".contents li", 10)
	book := code.Follow(".contents a").Follow("a[rel=next]")
	count(book, ".contents li", 100)
	book.Follow(".contents a").Want(".enacted", "Regola numero 101 <script>.").Want(".kicker", "Libro 2")
	code.Submit("form:has(#part)", "part", "art. 700").Want("h1", "art. 700")
}

func TestEveryProblemIsExplained(t *testing.T) {
	for _, language := range []string{"it", "en"} {
		text, err := os.ReadFile("text/lawtext." + language + ".toml")
		for _, kind := range version.Kinds() {
			if !strings.Contains(string(text), "\n"+string(kind)+" = ") {
				t.Errorf("%s has no sentence for %s (%v)", language, kind, err)
			}
		}
	}
}
