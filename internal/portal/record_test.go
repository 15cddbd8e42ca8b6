package portal

import (
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

func TestRecordPageSpeaksPlainly(t *testing.T) {
	page := visit(t, siteOf(t, article), RecordAddress(article.ID), http.StatusOK)
	wantText(t, page, "h1, .authors, .prose",
		"Il danno biologico|Esempi, Anna <1950- >|La liquidazione dei danni alla salute.")
	wantText(t, page, ".details > div", strings.Join([]string{
		"Normativa Codice civileart. 2043 c.c.",
		`Soggetti Danno "da vacanza" - Risarcimento`,
		"Classificazione Dewey 346.4503",
		"Altre responsabilità Prova, Ugo",
		"Pubblicato in Danni; rimedi, 3, 1-9",
		"Fa parte di ISSN 0000-0019Quaderni di prova ; 12",
		"Data 1 marzo 2002",
		"Genere Articolo",
		"Lingua Italiano",
		`Identificativi DOI 10.5555/a#bSBN IT\ICCU\MIL\0066910`,
		"Altre informazioni Avvocati",
	}, "|"))
	wantText(t, page, ".provenance dd",
		"bncf|UNIMARC|https://example.org/oai|oai:example.org:7|5 marzo 2024|"+article.ID)
	wantText(t, page, ".automatic", "")
	for _, to := range []string{"https://doi.org/10.5555/a%23b", "https://opac.sbn.it/bid/MIL0066910"} {
		if page.Find(`.where a[href="`+to+`"]`).Length() != 1 {
			t.Errorf("no link to %s", to)
		}
	}
}

func TestEverySearchLinkOfARecordFindsIt(t *testing.T) {
	site := siteOf(t, article)
	links := visit(t, site, RecordAddress(article.ID), http.StatusOK).Find(`main a[href^="/search"]`)
	if links.Length() != 7 {
		t.Errorf("%d links, want branch, two names, subject, class, series and source", links.Length())
	}
	for _, a := range links.EachIter() {
		wantText(t, visit(t, site, a.AttrOr("href", ""), http.StatusOK), ".summary h3", "Il danno biologico")
	}
}

func TestWebPageIsMarkedAutomaticAndNotRepublished(t *testing.T) {
	page := visit(t, siteOf(t, webPage), RecordAddress(webPage.ID), http.StatusOK)
	wantText(t, page, ".kicker", "Pagina web Diritto penale automatico")
	wantText(t, page, ".button", "Leggi in rete example.org")
	if strings.Contains(page.Text(), "contorno") || page.Find(".footnote").Length() != 1 {
		t.Errorf("page: %s", textOf(page, "main"))
	}
}

func TestHoldingsComeFromTheSourceRecord(t *testing.T) {
	field := func(tag string, subfields ...string) string {
		xml := `<datafield tag="` + tag + `" ind1=" " ind2=" ">`
		for _, s := range subfields {
			xml += `<subfield code="` + s[:1] + `">` + s[1:] + `</subfield>`
		}
		return xml + `</datafield>`
	}
	local := field("950", "aXX1 01 Biblioteca &lt;di prova&gt;", "d  A   12")
	union := field("899", "1XX0001") + field("899", "aCivica", "1XX0002") + field("899", "uhttp://example.org")
	for fields, want := range map[string]string{
		local + local + field("850", "aIT-XX0001"): "Biblioteca <di prova> Collocazione: A 12",
		union:                   "IT-XX0001|Civica",
		field("200", "aTitolo"): "",
	} {
		r := record.Record{ID: "a", Format: record.FormatUNIMARC, Data: []byte("<record>" + fields + "</record>")}
		wantText(t, visit(t, siteOf(t, r), "/record/a", http.StatusOK), ".holdings li", want)
	}
}

func TestIdentifiersWorkEscapedOrPasted(t *testing.T) {
	site := siteOf(t, library()...)
	for id, title := range map[string]string{article.ID: "Il danno biologico", webPage.ID: "Note sul danno"} {
		for _, address := range []string{RecordAddress(id), RecordAddress(id) + "?from=mail", "/record/" + id} {
			wantText(t, visit(t, site, address, http.StatusOK), "h1", title)
		}
	}
}

func TestDoGiElementsGetTheirOwnLabels(t *testing.T) {
	r := record.Record{ID: "a", Format: record.FormatDoGi, DC: described(
		"description=1. Il caso. - 2. La prova.", "description=L'A. critica la sentenza.",
		"relation=art. 2 Cost.", "source=Trib. Esempio 1 aprile 2000", "contributor=Prova, Ugo",
		"type@MARCGenre=Nota a sentenza",
	)}
	page := visit(t, siteOf(t, r), "/record/a", http.StatusOK)
	wantText(t, page, "h1, .description h2", "Senza titolo|Riassunto|Sommario|Scheda|Cita ed esporta")
	wantText(t, page, ".details dt", "A proposito di|Normativa|Genere|Scheda a cura di")
}
