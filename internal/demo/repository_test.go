package demo

import (
	"encoding/xml"
	"errors"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
)

func start(t *testing.T) *Sources {
	t.Helper()
	s, err := Start()
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fetch(t *testing.T, address string) (string, http.Header) {
	t.Helper()
	req, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	must(t, err)
	resp, err := http.DefaultClient.Do(req)
	must(t, err)
	body, err := io.ReadAll(resp.Body)
	must(t, errors.Join(err, resp.Body.Close()))
	if resp.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s", address, resp.Status)
	}
	return string(body), resp.Header
}

func get(t *testing.T, address string) string {
	t.Helper()
	body, _ := fetch(t, address)
	return body
}

// listAll follows a list to its end, and returns each record or header as XML.
func listAll(t *testing.T, baseURL, verb, query string) []string {
	t.Helper()
	var entries []string
	for {
		type entry struct {
			XML string `xml:",innerxml"`
		}
		var response struct {
			List struct {
				Records []entry `xml:"record"`
				Headers []entry `xml:"header"`
				Token   string  `xml:"resumptionToken"`
			} `xml:",any"`
		}
		must(t, xml.Unmarshal([]byte(get(t, baseURL+"?verb="+verb+"&"+query)), &response))
		page := slices.Concat(response.List.Records, response.List.Headers)
		if len(page) == 0 || len(page) > pageSize {
			t.Fatalf("%s %s: a page of %d", verb, query, len(page))
		}
		for _, e := range page {
			entries = append(entries, e.XML)
		}
		if response.List.Token == "" {
			return entries
		}
		query = "resumptionToken=" + url.QueryEscape(response.List.Token)
	}
}

func TestListsReachTheEndAndEveryRecordIsMarked(t *testing.T) {
	s := start(t)
	for _, c := range []struct {
		baseURL, prefix string
		live, deleted   int
	}{
		{s.Catalogue, "scambio", 52, 2}, {s.Catalogue, "oai_dc", 52, 2},
		{s.DoGi, "dogi", 48, 1}, {s.DoGi, "oai_dc", 48, 1},
	} {
		query := "metadataPrefix=" + c.prefix
		marked, deleted := map[string]bool{}, 0
		for _, r := range listAll(t, c.baseURL, "ListRecords", query) {
			switch id, _, _ := strings.Cut(r, "</identifier>"); {
			case strings.Contains(r, `status="deleted"`) && !strings.Contains(r, "<metadata>"):
				deleted++
			case strings.Contains(r, sampleMark):
				marked[id] = true
			default:
				t.Errorf("not marked as a sample: %s", r)
			}
		}
		if len(marked) != c.live || deleted != c.deleted {
			t.Errorf("%+v: got %d live and %d deleted", c, len(marked), deleted)
		}
		if n := len(listAll(t, c.baseURL, "ListIdentifiers", query)); n != c.live+c.deleted {
			t.Errorf("%+v: got %d headers", c, n)
		}
	}
}

func TestDatesAreInclusiveAndSurviveResumption(t *testing.T) {
	const query = "metadataPrefix=dogi&from=2025-10-05&until=2025-10-29"
	if n := len(listAll(t, start(t).DoGi, "ListRecords", query)); n != 25 {
		t.Errorf("got %d records for 25 days", n)
	}
}

var refusals = map[string]string{
	"":                      "badVerb",
	"verb=Identify&%3Cx%3E": "badArgument",
	"verb=ListRecords":      "badArgument",
	"verb=ListSets":         "noSetHierarchy",

	"verb=ListRecords&metadataPrefix=oai_dc&from=2025-10-01T00:00:00Z": "badArgument",
	"verb=ListRecords&metadataPrefix=oai_dc&resumptionToken=x":         "badArgument",
	"verb=ListRecords&metadataPrefix=oai_dc&from=2030-01-01":           "noRecordsMatch",
	"verb=ListRecords&metadataPrefix=mods":                             "cannotDisseminateFormat",
	"verb=ListRecords&resumptionToken=oai_dc///999":                    "badResumptionToken",
	"verb=ListRecords&resumptionToken=%22%26":                          "badResumptionToken",
	"verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:x:1":          "idDoesNotExist",
}

func TestRefusals(t *testing.T) {
	s := start(t)
	for query, code := range refusals {
		if body := get(t, s.Catalogue+"?"+query); !strings.Contains(body, `<error code="`+code+`"`) {
			t.Errorf("%q: want %s, got\n%s", query, code, body)
		}
	}
}

func TestAnswersAreValid(t *testing.T) {
	xmllint := testenv.Program(t, "xmllint", "libxml2-utils")
	schemas := testenv.Corpus(t, "schemas")
	s := start(t)
	addresses := []string{
		s.Catalogue + "?verb=GetRecord&metadataPrefix=scambio&identifier=oai:biblioteca.example:ESE0000001",
		s.Catalogue + "?verb=ListRecords&metadataPrefix=scambio",
		s.Catalogue + "?verb=ListRecords&resumptionToken=scambio///20",
		s.Catalogue + "?verb=ListRecords&resumptionToken=scambio///40",
	}
	for _, query := range []string{
		"Identify", "ListMetadataFormats",
		"ListIdentifiers&metadataPrefix=oai_dc", "ListRecords&metadataPrefix=oai_dc",
	} {
		addresses = append(addresses, s.Catalogue+"?verb="+query, s.DoGi+"?verb="+query)
	}
	for query := range refusals {
		addresses = append(addresses, s.DoGi+"?"+query)
	}
	for _, address := range addresses {
		cmd := exec.CommandContext(t.Context(), xmllint, "--nonet", "--noout",
			"--schema", filepath.Join(schemas, "validate-oai.xsd"), "-")
		cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+filepath.Join(schemas, "catalog.xml"))
		cmd.Stdin = strings.NewReader(get(t, address))
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", address, err, out)
		}
	}
}
