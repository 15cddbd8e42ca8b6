package portal

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// commentary makes a DoGi record that has its citations in words and as identifiers.
func commentary(title, year string, citations ...string) record.Record {
	r := record.Record{ID: title, Source: "dogi", Format: record.FormatDoGi, DC: described("title="+title, "date="+year)}
	for _, text := range citations {
		r.DC.Add(record.Value{Term: record.Relation, Text: text})
		for _, ref := range cite.Find(text, "") {
			r.DC.Add(record.Value{Term: record.References, Scheme: record.URI, Text: string(ref.ID)})
		}
	}
	return r
}

func lawSite(t *testing.T) http.Handler {
	t.Helper()
	return siteOf(t,
		commentary("Avvio", "2001", "art. 7, comma 1, l. 7 agosto 1990, n. 241", "art. 97 Cost.",
			"Cass. civ. 11 novembre 2008, n. 26972", "Prova, Commento all'art. 97 Cost."),
		commentary("Vizi", "2010", "art. 21-octies l. 241/90", "art. 21-quater l. 241/90", "art. 97 Cost."),
		commentary("Revoca", "2010", "artt. 21, 21-terdecies e 10 legge n. 241 del 1990"),
	)
}

func TestFromARecordToTheLiteratureOnALaw(t *testing.T) {
	site := lawSite(t)
	page := visit(t, site, "/record/Avvio", http.StatusOK)
	wantText(t, page, ".details dt", "Normativa|Giurisprudenza|Altre fonti citate|Data")
	wantText(t, page, ".details dd",
		"art. 97 Cost.|art. 7 l. 241/1990 (comma 1)|Cass. civ. n. 26972/2008|Prova, Commento all'art. 97 Cost.|2001")

	page = follow(t, site, page, `.details a:contains("art. 7")`)
	wantText(t, page, "h1, .summary h3", "art. 7 l. 241/1990|Avvio")
	wantText(t, page, ".parts li", "comma 1 1")
	wantText(t, page, ".cited-with li", "Cass. n. 26972/2008 1|art. 97 Cost. 1")

	page = follow(t, site, page, "nav.kicker span:last-child a")
	wantText(t, page, ".parts a span:first-child",
		"art. 7|art. 10|art. 21|art. 21-quater|art. 21-octies|art. 21-terdecies")
	wantText(t, page, ".years li", "2010 2|2001 1")
	wantText(t, page, ".button small", "Normattiva")
	wantText(t, follow(t, site, page, ".years a"), ".summary h3", "Revoca|Vizi")
}

func TestLawIsReachedInAnySpelling(t *testing.T) {
	site := lawSite(t)
	const id = "urn:nir:stato:legge:1990;241"
	wantText(t, visit(t, site, "/law/urn:nir:stato:legge:1990-08-07;241", http.StatusOK), "h1", "l. 241/1990")
	for _, address := range []string{"/law?q=legge+241+del+1990", "/law/" + url.PathEscape("l. 241/90"), "/law?q=" + id} {
		if got := request(t, site, http.MethodGet, address).Header().Get("Location"); got != lawAddress(id) {
			t.Errorf("%s leads to %q", address, got)
		}
	}
	wantText(t, visit(t, site, "/law?q=artt.+2+e+3+Cost.", http.StatusOK), ".understood a", "art. 2 Cost.|art. 3 Cost.")
	visit(t, site, "/law/<script>", http.StatusNotFound)
	wantText(t, visit(t, site, "/law", http.StatusOK), ".rankings li:first-child",
		"l. 241/1990 3|art. 97 Cost. 2|Cass. n. 26972/2008 1")
	wantText(t, visit(t, site, "/", http.StatusOK), ".most-cited li:first-child", "l. 241/1990 3")

	uncited := visit(t, site, lawAddress(id+"~art99"), http.StatusOK)
	wantText(t, uncited, ".nothing li:first-child", "Allarga a l. 241/1990 (3 documenti)")
}

func TestResultsSayWhichCitationWasUnderstood(t *testing.T) {
	site := lawSite(t)
	page := visit(t, site, "/search?q=articolo+97+della+Costituzione", http.StatusOK)
	wantText(t, page, ".summary h3", "Vizi|Avvio")
	wantText(t, follow(t, site, page, ".understood a"), "h1", "art. 97 Cost.")
	if text := textOf(page, "main"); strings.Contains(text, "urn:") || strings.Contains(text, "ECLI") {
		t.Errorf("an identifier shows in %s", text)
	}
	narrowed := follow(t, site, page, `.facets a:contains("21-octies")`)
	wantText(t, narrowed, ".chip .quiet, .summary h3", "Fonte citata:|Vizi")
}

func TestRecordPageListsRelatedRecordsAndCopies(t *testing.T) {
	journal := record.Record{ID: "oai:x:a:rivista(1)", Source: "a", DC: described(
		"title=Rivista", "identifier@SBN=MIL0000001", "hasPart@URI=oai:x:a:0")}
	twin := record.Record{ID: "oai:x:b:1", Source: "b", DC: described(
		"title=Rivista", `identifier@SBN=IT\ICCU\MIL\0000001`)}
	var parts []record.Record
	for i := range 15 {
		parts = append(parts, record.Record{ID: fmt.Sprint("oai:x:a:", i), DC: described(fmt.Sprint("title=Saggio ", i))})
	}
	catalogue := shelve(t, append([]record.Record{journal, twin}, parts...)...)
	catalogue.parts = parts
	site := serve(t, web.Options{}, Options{Catalogue: catalogue})

	page := visit(t, site, RecordAddress(journal.ID), http.StatusOK)
	wantText(t, page, ".related h2", "Comprende")
	wantText(t, page, ".related details a", "Saggio 8|Saggio 9|Saggio 10|Saggio 11")
	if text := textOf(page, ".description"); strings.Contains(text, "oai:") {
		t.Errorf("an identifier shows in %s", text)
	}
	wantText(t, follow(t, site, page, ".related li a"), "h1", "Saggio 0")
	wantText(t, follow(t, site, page, ".related .all a"), ".toolbar h2", "15 documenti")
	wantText(t, follow(t, site, page, ".copies a"), ".copies a", "a")
	wantText(t, visit(t, site, "/search?q=rivista", http.StatusOK), ".held", "Presente in: b; a")
}

func TestTheLiteratureOnALawCanBeTakenAway(t *testing.T) {
	site := lawSite(t)
	page := visit(t, site, lawAddress("urn:nir:stato:costituzione:1947-12-27~art97"), http.StatusOK)
	for _, name := range []string{"RIS", "Atom"} {
		address := page.Find(`#literature .downloads a:contains("`+name+`")`).AttrOr("href", "/nowhere")
		file := request(t, site, http.MethodGet, address).Body.String()
		if !strings.Contains(file, "Avvio") || !strings.Contains(file, "Vizi") || strings.Contains(file, "Revoca") {
			t.Errorf("%s gives:\n%s", address, file)
		}
	}
}

func TestACitationMayBeTypedInHaste(t *testing.T) {
	site := lawSite(t)
	for query, want := range map[string]string{"97+cost": "Avvio|Vizi", "cass+26972+2008": "Avvio"} {
		wantText(t, visit(t, site, "/search?sort=title&q="+query, http.StatusOK), ".summary h3", want)
	}
}
