package server_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/sitetest"
)

func TestStructuredQuestions(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	site.Import("libri", "id,title,creator,subject\n1,=Il <danno>,\"Verdi, Ada\",Diritto civile\n2,La pena,Neri,\n")
	reader := site.Stranger()
	const ask = ".builder .main"

	page := reader.Get("/advanced").Follow(`main a[href="/facts"]`).
		Submit(`[value=and]`, "a0-2", "creator", "a0-3", "Verdi, Ada", "predicate", "ClInst").
		Submit(ask, "a1-0", "?x", "a1-1", "diritto", "a1-2", "diritto civile").Want("td a", "=Il <danno>").
		Submit(`button[value=or]`).Submit(ask, "a2-2", "creator", "a2-3", "Neri").
		Want(".faults", "?x is not in every alternative").
		Submit(ask, "a2-0", "?x").Want("td", "=Il <danno>|La pena").
		Want("textarea", `| PrInst(?x, _, creator, Neri)`).Want("details", "UNION")
	page.Follow(".spelling").Want("td", "oai:dottrina.localhost:libri:1").Follow("td a").Want("h1", "danno")
	page.Submit(`[name=remove][value="2"]`).Submit(`[name=remove][value="0"]`).Submit(ask, "a0-2", "astrologia").
		Want("#answer", "“astrologia” is not a known name")

	page = reader.Get(portal.QuestionAddress("exists ?d: DescCl(?d, diritto, ?c), DescPr(?d, dc, title, ?t)")).
		Submit(ask).Want("th", "c|t").Want("td a", "Civil law")
	if csv := string(page.Follow(`a:contains("CSV")`).Body); !strings.HasPrefix(csv, "\ufeffc,t\r\n") ||
		!strings.Contains(csv, ",'=Il <danno>\r\n") {
		t.Errorf("CSV: %q", csv)
	}
	reader.Get(portal.QuestionAddress("PrInst(_, dc, creator, Neri)")).Want(".verdict", "Yes")
	reader.Get(portal.QuestionAddress("PartOf(a, b),\nPartOf(è x)")).WantStatus(http.StatusBadRequest).
		Want(".faults", "Line 2, column 10").Want("mark", "x")
	reader.Get("/facts?q=PartOf(a)&lang=it").Want(".faults", "PartOf(parte, insieme)")
}

func TestEverySyntaxErrorIsWorded(t *testing.T) {
	_, site := startSite(t)
	for _, text := range site.Phrasebooks() {
		for _, code := range fact.SyntaxCodes() {
			if _, ok := text.Find("fact_syntax", code); !ok {
				t.Errorf("%s lacks %s", text.Tag, code)
			}
		}
	}
}
