package portal_test

import (
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/demo"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/oxigraph"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

const (
	awkwardTitle = "Il \"danno\" <b>\\u0041</b>\n\tè 𝔄\u2028@id"
	civilConcept = "/subjects/diritto/civil"
)

// linkedSite has the demo's acts, and returns the addresses of a web page, its volume and a tombstone.
func linkedSite(t *testing.T) (site *sitetest.Site, page, volume, gone string) {
	t.Helper()
	site = sitetest.Start(t, config.Settings{Site: config.Site{BaseURL: "https://example.org"}})
	if _, err := statute.Import(t.Context(), site.Planner().Ingester, demo.Acts(), statute.Options{}); err != nil {
		t.Fatal(err)
	}
	source, err := site.Store.SaveSource(t.Context(), store.Source{Name: "s"})
	if err != nil {
		t.Fatal(err)
	}
	named := func(id string, links ...record.Value) *record.Record {
		return &record.Record{
			Type: record.TypeBook, Provenance: []record.Origin{{Identifier: id}},
			Links: append(links, record.Value{Term: record.Identifier, Text: id}),
		}
	}
	const id = `a b/<c>?d=100%#è`
	r := named(id, record.Value{Term: record.IsPartOf, Text: "v"})
	r.Type, r.Text, r.Branches = record.TypeWeb, "the whole text", []record.Branch{record.Civil}
	r.DC = record.Description{
		{Term: record.Title, Text: awkwardTitle, Lang: "it"},
		{Term: record.Abstract, Text: "Sommario", Lang: "not a language"},
		{Term: record.Date, Text: "2020", Scheme: record.W3CDTF},
		{Term: record.Source, Text: "http://example.org/a b", Scheme: record.URI},
		{Term: record.References, Text: "urn:nir:stato:legge:2004;9001~art1"},
	}
	for _, changes := range [][]*store.Change{
		{source.Publish(r), source.Publish(named("v")), source.Publish(named("gone"))}, {source.Delete("gone")},
	} {
		if _, err := site.Store.Apply(t.Context(), source, store.Batch{Changes: changes}); err != nil {
			t.Fatal(err)
		}
	}
	address := func(id string) string { return portal.RecordAddress("oai:dottrina.localhost:s:" + id) }
	site.Eventually("the volume has its part", func() bool {
		return site.Stranger().Get(address("v")).Find("section.related").Length() > 0 &&
			site.Stranger().Get(civilConcept).Status == http.StatusOK
	})
	page = site.Stranger().Get(address("v")).Find("section.related a").AttrOr("href", "")
	return site, page, address("v"), address("gone")
}

func accepting(t *testing.T, address, accept string) (status int, header http.Header, body string) {
	t.Helper()
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	request.Header.Set("Accept", accept)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	data, _ := io.ReadAll(response.Body)
	return response.StatusCode, response.Header, string(data)
}

func TestContentNegotiation(t *testing.T) {
	const html, turtle = "text/html", "text/turtle"
	site, page, _, gone := linkedSite(t)
	for _, address := range []string{page, orchards, civilConcept} {
		for accept, want := range map[string]string{
			"": html, "*/*": html, "text/*": html, "image/png": html, "text/turtle;q=0": html, ";;,q=": html,
			"text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8": html, "text/turtle, text/html": html,
			"TEXT/Turtle": turtle, "text/turtle, */*": turtle, "text/html;q=0.5, text/turtle;q=0.6": turtle,
			"text/turtle;q=0.9, application/ld+json": rdf.JSONLDType, `application/ld+json;profile="a b"`: rdf.JSONLDType,
		} {
			status, header, _ := accepting(t, site.URL+address, accept)
			if status != http.StatusOK || !strings.HasPrefix(header.Get("Content-Type"), want) ||
				!slices.Contains(header["Vary"], "Accept") ||
				(header.Get("Access-Control-Allow-Origin") == "*") != (want != html) {
				t.Errorf("%s for %q: %d, %v", address, accept, status, header)
			}
		}
		for _, mediaType := range []string{turtle, rdf.JSONLDType} {
			for _, link := range []string{`link[rel="alternate"]`, "main a"} {
				answer := site.Stranger().Get(address).Follow(link + `[type="` + mediaType + `"]`)
				if !strings.HasPrefix(answer.Header.Get("Content-Type"), mediaType) {
					t.Errorf("%s is not %s", answer.URL, mediaType)
				}
			}
		}
	}
	for address, want := range map[string]int{gone: 410, "/record/none": 404, "/subjects/diritto/none": 404} {
		if status, header, _ := accepting(t, site.URL+address, turtle); status != want ||
			header.Get("Access-Control-Allow-Origin") != "*" {
			t.Errorf("%s: %d, %v", address, status, header)
		}
	}
}

func TestBothFormsGiveOneGraph(t *testing.T) {
	site, page, volume, _ := linkedSite(t)
	own := func(path string) string { return "<https://example.org" + path + ">" }
	for address, wanted := range map[string][]string{
		page: {
			own(page) + " <" + rdf.DCT + "title> " + rdf.Text(awkwardTitle, "it").String(),
			`abstract> "Sommario" .`, `date> "2020"^^`, `source> "http://example.org/a b"`,
			"references> " + own(orchards+"~art1"), "isPartOf> " + own(volume), "subject> <urn:dottrina:concept:civil>",
		},
		volume: {"hasPart> " + own(page)},
		orchards: {
			own(orchards) + " <" + rdf.RDF + "type> <http://data.europa.eu/eli/ontology#LegalResource>",
			"#has_part> " + own(orchards+"~art1"), `#date_document> "2004-`, "#changed_by>",
		},
		orchards + "~art1": {"#is_part_of> " + own(orchards), `/title> "`},
		civilConcept:       {`#prefLabel> "Diritto civile"@it`, "#narrower>", "/page> " + own(civilConcept)},
	} {
		var graphs [2]string
		for i, mediaType := range []string{"text/turtle", rdf.JSONLDType} {
			_, _, body := accepting(t, site.URL+address, mediaType)
			for _, triple := range oxigraph.Graph(t, body, mediaType) {
				graphs[i] += triple.String() + "\n"
			}
		}
		if graphs[0] != graphs[1] {
			t.Errorf("%s in Turtle:\n%s\nin JSON-LD:\n%s", address, graphs[0], graphs[1])
		}
		for _, piece := range wanted {
			if !strings.Contains(graphs[0], piece) {
				t.Errorf("%s lacks %s:\n%s", address, piece, graphs[0])
			}
		}
		if strings.Contains(graphs[0], "whole text") || address == volume && strings.Contains(graphs[0], "danno") {
			t.Errorf("%s says what was not asserted:\n%s", address, graphs[0])
		}
	}
}

func TestMintedURIsAnswer(t *testing.T) {
	site := sitetest.Start(t, config.Settings{Site: config.Site{BaseURL: "https://example.org"}})
	if _, _, err := site.Store.Assert(t.Context(), nil, []fact.Fact{
		fact.DescOf.Of("d1", "cap. 1/a"), fact.DescPr.Of("d1", "s", "tipo", fact.Text("<b>Nota</b>")),
		fact.PartOf.Of("cap. 1/a", "volume"), fact.IsaCl.Of("s", "nota", "scritto"),
	}); err != nil {
		t.Fatal(err)
	}
	site.Stranger().Get("/id/volume").Follow("main li a").Want("h1", "cap. 1/a").
		Want("main ul", "DescPr(d1, s, tipo, <b>Nota</b>)")
	for address, want := range map[string]string{
		"/id/cap.%201%2Fa": "dl:isPartOf <https://example.org/id/volume>",
		"/proxy/d1":        `<https://example.org/schema/s#tipo> "<b>Nota</b>"`,
		"/schema/s":        "rdfs:subClassOf <https://example.org/schema/s#scritto>",
		"/schema/dc":       "<https://example.org/schema/dc#book>",
	} {
		if _, _, body := accepting(t, site.URL+address, "text/turtle"); !strings.Contains(body, want) {
			t.Errorf("%s lacks %s:\n%s", address, want, body)
		}
	}
	site.Stranger().Get("/id/nulla").WantStatus(http.StatusNotFound)

	for _, address := range []string{"/id/volume", "/record/x", orchards, civilConcept, "/api/facts"} {
		answer := site.Stranger().Send(http.MethodOptions, address, "", nil).WantStatus(http.StatusNoContent)
		if answer.Header.Get("Access-Control-Allow-Origin") != "*" {
			t.Errorf("the preflight of %s: %v", address, answer.Header)
		}
	}
	site.Stranger().Send(http.MethodOptions, "/desk", "", nil).WantStatus(http.StatusMethodNotAllowed)
}
