package provider_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/provider"
	"github.com/dottrina/dottrina/record"
)

// An answer is a response as encoding/xml reads it.
type answer struct {
	raw     string
	Date    string `xml:"responseDate"`
	Request struct {
		Attrs []xml.Attr `xml:",any,attr"`
		URL   string     `xml:",chardata"`
	} `xml:"request"`
	Error struct {
		Code string `xml:"code,attr"`
	} `xml:"error"`
	Headers []header `xml:"ListIdentifiers>header"`
	Listed  []header `xml:"ListRecords>record>header"`
	Got     header   `xml:"GetRecord>record>header"`
	Token   *struct {
		Text    string `xml:",chardata"`
		Cursor  int    `xml:"cursor,attr"`
		Size    int    `xml:"completeListSize,attr"`
		Expires string `xml:"expirationDate,attr"`
	} `xml:"ListIdentifiers>resumptionToken"`
	Sets     []string `xml:"ListSets>set>setSpec"`
	Prefixes []string `xml:"ListMetadataFormats>metadataFormat>metadataPrefix"`
}

type header struct {
	Status string   `xml:"status,attr"`
	ID     string   `xml:"identifier"`
	Sets   []string `xml:"setSpec"`
}

func (a answer) ids() string {
	var ids []string
	for _, h := range a.Headers {
		ids = append(ids, strings.TrimPrefix(h.ID, "oai:example.org:"))
	}
	return strings.Join(ids, " ")
}

// newShelf holds records 1 to 7, one every twelve hours from noon on 1 May 2024.
func newShelf() *shelf {
	var s shelf
	add := func(source string, format record.Format, data string, branches ...record.Branch) *record.Record {
		n := len(s) + 1
		s = append(s, record.Record{
			ID: fmt.Sprint("oai:example.org:", n), Source: source, Type: record.TypeBook, Branches: branches,
			Sequence: int64(n), Datestamp: time.Date(2024, 5, 1, 12*n, 0, 0, 0, time.UTC),
			Format: format, Data: []byte(data), DC: record.Description{{Term: record.Title, Text: "Titolo"}},
			Provenance: []record.Origin{{BaseURL: "http://source.example/oai", Identifier: "x", Namespace: "urn:n"}},
		})
		return &s[n-1]
	}
	add("a", record.FormatUNIMARC, oaitest.Book("1", "Uno", "346"), record.Civil, record.Labour)
	add("ab", record.FormatDoGi, `<x:RECORD xmlns:x="urn:other"><x:Titolo a="1">A &amp;<i>B</i>`+"\v</x:Titolo></x:RECORD>")
	add("a", record.FormatUNIMARC, "", record.Civil).Deleted = true
	add("a", record.FormatMARC21, `<record><leader>00000nam a2200000 a 4500</leader>`+
		`<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Four</subfield></datafield></record>`)
	add("b", record.FormatWeb, "", record.Criminal).Type = record.TypeWeb
	add("b", record.FormatDC, "").Provenance = []record.Origin{
		{BaseURL: "http://a b/%", Identifier: `IT\ICCU[1]#a#b`, Datestamp: "yesterday", Altered: true},
		{BaseURL: "http://first.example/oai", Identifier: "2020:1", Datestamp: "2020-01-01T10:00:00.5+01:00"},
	}
	add("b", record.FormatDC, "").DC = record.Description{
		{Term: record.Title, Text: "<b>\"R&D\"</b> ]]>\x00\xff", Lang: "not a language"},
		{Term: record.Issued, Text: "circa 1990", Scheme: record.W3CDTF},
		{Term: record.Subject, Text: "346", Scheme: record.DDC, Lang: "it"},
		{Term: record.Subject, Text: "x", Scheme: "somebody else's"},
		{Term: record.Identifier, Text: "http://a/ b[1]", Scheme: record.URI},
		{Term: record.Genre, Text: "Testo", Scheme: record.DCMIType},
		{Term: "audience", Text: "giuristi"},
		{Term: "nonsense", Text: "x"},
	}
	return &s
}

func serve(t *testing.T, h http.Handler, req *http.Request) answer {
	t.Helper()
	w := httptest.NewRecorder()
	h.ServeHTTP(w, req)
	a := answer{raw: w.Body.String()}
	if err := xml.Unmarshal(w.Body.Bytes(), &a); err != nil || w.Code != http.StatusOK {
		t.Fatalf("%s: HTTP %d, %v", req.URL, w.Code, err)
	}
	return a
}

func get(t *testing.T, h http.Handler, query string) answer {
	t.Helper()
	return serve(t, h, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "http://example.org/oai?"+query, nil))
}

func post(t *testing.T, h http.Handler, query string) answer {
	t.Helper()
	req := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "http://example.org/oai", strings.NewReader(query))
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return serve(t, h, req)
}

const (
	headers = "verb=ListIdentifiers&metadataPrefix=oai_dc"
	one     = "verb=GetRecord&identifier=oai:example.org:"
)

// requests pairs each request with its error code, if it has one.
var requests = [][2]string{
	{"verb=Identify", ""},
	{"verb=ListSets", ""},
	{"verb=ListMetadataFormats", ""},
	{"verb=ListMetadataFormats&identifier=oai:example.org:1", ""},
	{headers, ""},
	{"verb=ListRecords&metadataPrefix=oai_dc&from=2024-05-03&until=2024-05-09&set=source:b", ""},
	{"verb=ListRecords&metadataPrefix=qdc", ""},
	{"verb=ListRecords&metadataPrefix=qdc&set=source:b", ""},
	{"verb=ListRecords&metadataPrefix=unimarc", ""},
	{"verb=ListRecords&metadataPrefix=marc21", ""},
	{"verb=ListRecords&metadataPrefix=dogi", ""},
	{one + "3&metadataPrefix=unimarc", ""},
	{one + "7&metadataPrefix=oai_dc", ""},

	{"", "badVerb"},
	{"verb=identify", "badVerb"},
	{"verb=Identify&verb=Identify", "badVerb"},
	{"verb=Identify&<x>=1", "badArgument"},
	{"verb=Identify&resumptionToken=1", "badArgument"},
	{"verb=ListRecords", "badArgument"},
	{"verb=ListRecords&metadataPrefix=", "badArgument"},
	{"verb=ListRecords&metadataPrefix=a+b", "badArgument"},
	{"verb=ListRecords&resumptionToken=x&until=2024-01-01", "badArgument"},
	{"verb=GetRecord&metadataPrefix=oai_dc", "badArgument"},
	{headers + "&metadataPrefix=oai_dc", "badArgument"},
	{headers + "&set=a::b", "badArgument"},
	{headers + "&set=%zz", "badArgument"},
	{headers + "&from=junk", "badArgument"},
	{headers + "&from=2024-02-30", "badArgument"},
	{headers + "&from=2024-05-01T00:00:00.5Z", "badArgument"},
	{headers + "&from=2024-05-01&until=2024-05-02T00:00:00Z", "badArgument"},
	{headers + "&from=2024-05-02&until=2024-05-01", "badArgument"},
	{"verb=ListRecords&resumptionToken=junk%00", "badResumptionToken"},
	{"verb=ListSets&resumptionToken=junk", "badResumptionToken"},
	{"verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"},
	{one + "2&metadataPrefix=unimarc", "cannotDisseminateFormat"},
	{one + "99&metadataPrefix=oai_dc", "idDoesNotExist"},
	{"verb=ListMetadataFormats&identifier=" + url.QueryEscape(`in"valid<%id[`), "idDoesNotExist"},
	{"verb=ListMetadataFormats&identifier=oai:example.org:3", "noMetadataFormats"},
	{headers + "&set=nothing", "noRecordsMatch"},
	{headers + "&until=0001-01-01T00:00:00Z", "noRecordsMatch"},
	{headers + "&from=2030-01-01", "noRecordsMatch"},
}

func TestEveryVerbAndErrorByGetAndPost(t *testing.T) {
	h := &provider.Handler{Repository: newShelf()}
	for _, r := range requests {
		query, code := r[0], r[1]
		for _, a := range []answer{get(t, h, query), post(t, h, query)} {
			if a.Error.Code != code {
				t.Errorf("%s: got the error %q, want %q", query, a.Error.Code, code)
			}
			if echoes := code != "badVerb" && code != "badArgument"; echoes != (len(a.Request.Attrs) > 0) {
				t.Errorf("%s: the request is echoed as %v", query, a.Request.Attrs)
			}
		}
	}
}

func TestEmptyRepositoryHasNoSetHierarchy(t *testing.T) {
	h := &provider.Handler{Repository: &shelf{}}
	for query, code := range map[string]string{
		"verb=Identify": "", "verb=ListSets": "noSetHierarchy",
		headers: "noRecordsMatch", headers + "&set=type": "noSetHierarchy",
	} {
		if got := get(t, h, query).Error.Code; got != code {
			t.Errorf("%s: got %q, want %q", query, got, code)
		}
	}
}

func TestEveryAnswerIsValid(t *testing.T) {
	h, empty := &provider.Handler{Repository: newShelf(), PageSize: 4}, &provider.Handler{Repository: &shelf{}}
	responses := []string{
		get(t, empty, "verb=ListSets").raw, get(t, empty, "verb=Identify").raw,
		get(t, h, "verb=ListIdentifiers&resumptionToken="+get(t, h, headers).Token.Text).raw,
	}
	for _, r := range requests {
		responses = append(responses, get(t, h, r[0]).raw)
	}
	testenv.ValidateOAI(t, responses...)
}

func TestFromAndUntilAreInclusive(t *testing.T) {
	h := &provider.Handler{Repository: newShelf()}
	for query, want := range map[string]string{
		"from=2024-05-02&until=2024-05-02":                     "2 3",
		"from=2024-05-02T12:00:00Z&until=2024-05-03T00:00:00Z": "3 4",
		"from=2024-05-04T00:00:01Z":                            "7",
		"until=2024-05-01":                                     "1",
	} {
		if got := get(t, h, headers+"&"+query).ids(); got != want {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
}

func TestSetIncludesItsChildrenAndNeverALongerName(t *testing.T) {
	h := &provider.Handler{Repository: newShelf()}
	for set, want := range map[string]string{
		"source": "1 2 3 4 5 6 7", "source:a": "1 3 4", "source:a:b": "", "sour": "",
		"branch": "1 3 5", "branch:labour": "1", "type:web": "5",
	} {
		if got := get(t, h, headers+"&set="+set).ids(); got != want {
			t.Errorf("%s: got %q, want %q", set, got, want)
		}
	}
}

func TestEveryVerbShowsTheSameSets(t *testing.T) {
	h := &provider.Handler{Repository: newShelf()}
	all, sets := get(t, h, headers).Headers, get(t, h, "verb=ListSets").Sets
	if diff := cmp.Diff(all, get(t, h, "verb=ListRecords&metadataPrefix=qdc").Listed); diff != "" {
		t.Error(diff)
	}
	for _, want := range all {
		if got := get(t, h, "verb=GetRecord&metadataPrefix=oai_dc&identifier="+want.ID).Got; !cmp.Equal(want, got) {
			t.Errorf("got %v, want %v", got, want)
		}
		for _, set := range want.Sets {
			if !slices.Contains(sets, set) {
				t.Errorf("ListSets lacks %s", set)
			}
		}
	}
}

func TestTokensAreURLSafeAndSurviveARestart(t *testing.T) {
	var got []string
	for query := headers + "&set=source&from=2024-05-02&until=2024-05-04"; ; {
		a := get(t, &provider.Handler{Repository: newShelf(), PageSize: 2}, query)
		got = append(got, fmt.Sprintf("%s at %d of %d", a.ids(), a.Token.Cursor, a.Token.Size))
		if a.Token.Text == "" {
			break
		}
		expires, _ := time.Parse(time.RFC3339, a.Token.Expires)
		if url.QueryEscape(a.Token.Text) != a.Token.Text || time.Until(expires) < 24*time.Hour {
			t.Errorf("got the token %+v", a.Token)
		}
		query = "verb=ListIdentifiers&resumptionToken=" + a.Token.Text
	}
	if diff := cmp.Diff([]string{"2 3 at 0 of 6", "4 5 at 2 of 6", "6 7 at 4 of 6"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestChangeDuringAListShiftsNoOtherRecord(t *testing.T) {
	s := newShelf()
	h := &provider.Handler{Repository: s, PageSize: 5}
	token := get(t, h, headers).Token.Text
	edited := (*s)[0]
	edited.Sequence = 8
	*s = append((*s)[1:], edited)
	if a := get(t, h, "verb=ListIdentifiers&resumptionToken="+token); a.ids() != "6 7 1" || a.Token.Size != 8 {
		t.Errorf("got %q and %+v", a.ids(), a.Token)
	}
	if a := get(t, h, "verb=ListIdentifiers&resumptionToken=X"+token[1:]); a.Error.Code != "badResumptionToken" {
		t.Errorf("a mangled token gave %q", a.ids())
	}
}

func TestWhatTheOpenArchivesValidatorWants(t *testing.T) {
	h := &provider.Handler{Repository: newShelf(), BaseURL: "https://biblio.example.org/oai", Identifier: "example.org"}
	identify := get(t, h, "verb=Identify")
	for _, want := range []string{
		`<baseURL>https://biblio.example.org/oai</baseURL>`, `<adminEmail>admin@example.org</adminEmail>`,
		`xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/ http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd"`,
		`<oai-identifier xmlns="http://www.openarchives.org/OAI/2.0/oai-identifier"`,
		`<repositoryIdentifier>example.org<`, `<earliestDatestamp>2024-05-01T12:00:00Z<`, `>persistent<`,
	} {
		if !strings.Contains(identify.raw, want) {
			t.Errorf("Identify lacks %s", want)
		}
	}
	if !regexp.MustCompile(`^[\d-]{10}T[\d:]{8}Z$`).MatchString(identify.Date) || identify.Request.URL != h.BaseURL {
		t.Errorf("got the date %s and the request %s", identify.Date, identify.Request.URL)
	}
	first := get(t, h, headers+"&set="+get(t, h, "verb=ListSets").Sets[0])
	if first.Headers[0].Status != "" || first.Token != nil {
		t.Errorf("the first set starts with %v, and has the token %v", first.Headers[0], first.Token)
	}
}

func TestProvenanceNestsOverEarlierProvenance(t *testing.T) {
	raw := get(t, &provider.Handler{Repository: newShelf()}, one+"6&metadataPrefix=oai_dc").raw
	var got struct {
		Earlier string `xml:"GetRecord>record>about>provenance>originDescription>originDescription>baseURL"`
	}
	if err := xml.Unmarshal([]byte(raw), &got); err != nil || got.Earlier != "http://first.example/oai" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestFormatsOfARecordAndTheirSchemas(t *testing.T) {
	h := &provider.Handler{Repository: newShelf()}
	a := get(t, h, "verb=ListMetadataFormats&identifier=oai:example.org:2")
	if diff := cmp.Diff([]string{"oai_dc", "qdc", "dogi"}, a.Prefixes); diff != "" {
		t.Error(diff)
	}
	for _, schema := range []string{"http://example.org/oai/qdc.xsd", "http://example.org/oai/dogi.xsd"} {
		served := serve(t, h, httptest.NewRequestWithContext(t.Context(), http.MethodGet, schema, nil))
		if !strings.Contains(a.raw, schema) || !strings.Contains(served.raw, "targetNamespace") {
			t.Errorf("%s is not announced, or not served", schema)
		}
	}
}

func TestQualifiedDublinCoreReadsBackWithoutLoss(t *testing.T) {
	s := newShelf()
	want := &(*s)[0]
	want.BranchAutomatic, want.SortTitle = true, "danno"
	want.DC = record.Description{
		{Term: record.Title, Text: "Il danno", Lang: "it"},
		{Term: record.Subject, Text: "S0297", Scheme: record.DoGi},
		{Term: record.Subject, Text: "Diritto civile", Lang: "it", Automatic: true},
		{Term: record.Issued, Text: "2002", Scheme: record.W3CDTF},
		{Term: record.BibliographicCitation, Text: "ctx_ver=Z39.88-2004&rft.date=2002", Scheme: record.OpenURL},
	}
	raw := get(t, &provider.Handler{Repository: s}, one+"1&metadataPrefix=qdc").raw
	result, err := new(mappings.Mapper).Map([]byte(regexp.MustCompile(`<dottrina:qdc.*</dottrina:qdc>`).FindString(raw)))
	got := result.Record
	got.ID, got.Source, got.Sequence, got.Datestamp = want.ID, want.Source, want.Sequence, want.Datestamp
	got.Format, got.Data, got.Provenance = want.Format, want.Data, want.Provenance
	if diff := cmp.Diff(*want, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

type failing struct{ shelf }

func (*failing) Records(context.Context, record.Filter, int64, int) ([]record.Record, error) {
	return nil, errors.New("disk on fire")
}

func TestFailureOfTheRepositoryIsNeverAnEmptyList(t *testing.T) {
	w := httptest.NewRecorder()
	h := &provider.Handler{Repository: &failing{}, Log: slog.New(slog.DiscardHandler)}
	h.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/oai?"+headers, nil))
	if w.Code != http.StatusServiceUnavailable || w.Header().Get("Retry-After") == "" {
		t.Errorf("got HTTP %d: %s", w.Code, w.Body)
	}
}
