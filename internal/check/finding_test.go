package check

import (
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/oaitest"
)

const webPage = "<!DOCTYPE html><html><body><h1>Biblioteca</h1>"

var staticFile = `<Repository xmlns="http://www.openarchives.org/OAI/2.0/static-repository"><Identify>
<repositoryName>Fermo</repositoryName><baseURL>http://gateway.example.org/x</baseURL>
<protocolVersion>2.0</protocolVersion><adminEmail>a@example.org</adminEmail><deletedRecord>no</deletedRecord>
<earliestDatestamp>2020-01-01</earliestDatestamp><granularity>YYYY-MM-DD</granularity></Identify>
<ListMetadataFormats><metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat></ListMetadataFormats>
<ListRecords metadataPrefix="oai_dc"><record><header><identifier>oai:a:1</identifier>
<datestamp>2020-01-01</datestamp></header><metadata>` + oaitest.DC("Uno") + `</metadata></record></ListRecords>
</Repository>`

// A scenario is a way to go wrong, with all that a check must find and some of its words.
type scenario struct {
	want  string
	fault fault
	words string
	setUp func(*testing.T, *partner)
}

func offer(formats ...oaitest.Format) func(*testing.T, *partner) {
	return func(_ *testing.T, p *partner) { p.Formats = formats }
}

func put(metadata string) func(*testing.T, *partner) {
	return func(_ *testing.T, p *partner) { p.Put(oaitest.ID(3), metadata) }
}

func scenarios() map[string]scenario {
	both := offer(oaitest.SimpleDC, oaitest.UNIMARC)
	firstPage := answerAs("verb=ListRecords")
	busy := true
	return map[string]scenario{
		"closed port": {want: "unreachable", setUp: func(_ *testing.T, p *partner) {
			server := httptest.NewServer(p)
			p.Client.BaseURL = server.URL
			server.Close()
		}},
		"silent server": {want: "unreachable", words: "no answer came within 50ms", setUp: func(t *testing.T, p *partner) {
			server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
				<-r.Context().Done()
			}))
			t.Cleanup(server.Close)
			p.Client.BaseURL, p.Client.Timeout = server.URL, 50*time.Millisecond
		}},
		"unknown authority": {want: "certificate", words: "network.ca_file", setUp: func(t *testing.T, p *partner) {
			server := httptest.NewUnstartedServer(p)
			server.Config.ErrorLog = log.New(io.Discard, "", 0)
			server.StartTLS()
			t.Cleanup(server.Close)
			p.Client.BaseURL = server.URL
		}},
		"https to plain HTTP": {want: "not-https", setUp: func(_ *testing.T, p *partner) {
			p.Client.BaseURL = strings.Replace(p.Client.BaseURL, "http", "https", 1)
		}},
		"basic authentication": {want: "login", fault: send(401, "")},
		"login form": {want: "login-page", words: "/sso",
			fault: on("", send(200, webPage+`<input type="password">`), on("path=%2Foai", redirect("/sso", false)))},
		"firewall":      {want: "forbidden", fault: send(403, webPage)},
		"server error":  {want: "unavailable", fault: send(500, webPage), words: "HTTP 500"},
		"home page":     {want: "not-an-endpoint", fault: send(200, webPage), words: "a web page (HTTP 200)"},
		"wrong path":    {want: "not-an-endpoint", fault: send(404, ""), words: "/cgi-bin/koha/oai.pl"},
		"moved":         {want: "redirect", fault: on("path=%2Foai", redirect("/new", true)), words: "/new Dottrina"},
		"endless moves": {want: "redirect-loop", fault: redirect("/oai", true)},
		"moved badly":   {want: "redirect-drops-request", fault: on("path=%2Foai", redirect("/new", false))},
		"flow control": {want: "slow-down", fault: on("ListSets", func(x *exchange) {
			if busy {
				busy, x.status = false, 503
				x.header.Set("Retry-After", "1")
			}
		})},
		"too large": {want: "identify-fails", words: "limit", setUp: func(_ *testing.T, p *partner) {
			p.Client.MaxResponseSize = 100
		}},

		"Identify cut off":    {want: "identify-fails", fault: replace("</Identify>.*", ""), words: "cut off"},
		"static":              {want: "static", fault: send(200, staticFile), words: "1 kept"},
		"other base URL":      {want: "base-url", fault: element("baseURL", "http://old.example.org/oai")},
		"final slash":         {fault: replace("</baseURL>", "/</baseURL>")},
		"no contact":          {want: "admin-email", fault: element("adminEmail", "")},
		"default contact":     {want: "admin-email", fault: element("adminEmail", "root@localhost")},
		"no name":             {want: "no-name", fault: element("repositoryName", " ")},
		"old protocol":        {want: "protocol-version", fault: element("protocolVersion", "1.1")},
		"bad granularity":     {want: "granularity", fault: element("granularity", "seconds")},
		"no earliest date":    {want: "earliest-datestamp", fault: element("earliestDatestamp", "")},
		"late earliest date":  {want: "earliest-datestamp", fault: element("earliestDatestamp", "2024-03-09")},
		"no deletions":        {want: "deletions", fault: element("deletedRecord", "no"), words: "--full"},
		"transient deletions": {want: "deletions", fault: element("deletedRecord", "transient")},
		"wrong clock":         {want: "clock", fault: element("responseDate", "2024-04-02T14:00:00Z")},
		"no clock":            {want: "no-response-date", fault: element("responseDate", "today")},
		"days":                {setUp: func(_ *testing.T, p *partner) { p.Days = true }},

		"formats crash":   {want: "formats-fail", fault: on("ListMetadataFormats", send(500, ""))},
		"formats refused": {want: "no-formats", fault: on("ListMetadataFormats", refuse("noMetadataFormats"))},
		"only UNIMARC":    {want: "no-oai-dc", setUp: offer(oaitest.UNIMARC)},
		"only unknown":    {want: "no-mapping no-oai-dc", setUp: offer(oaitest.Format{Prefix: "x", Namespace: "urn:x"})},
		"unlisted prefix": {want: "format-unlisted", setUp: func(_ *testing.T, p *partner) { p.Prefix = "mods" }},
		"other format not served": {want: "format-not-served", setUp: both, words: "oai_dc not served",
			fault: on("oai_dc", refuse("cannotDisseminateFormat"))},
		"chosen format not served": {want: "list-fails", setUp: both, words: "oai_dc 25",
			fault: on("unimarc", refuse("cannotDisseminateFormat"))},
		"partial format": {want: "format-partial", setUp: both, words: "25 of the 1,200",
			fault: on("oai_dc", replace(`Size="25"`, `Size="1200"`))},
		"empty format":       {want: "format-empty", setUp: both, fault: on("unimarc.*List", refuse("noRecordsMatch"))},
		"no ListIdentifiers": {want: "identifiers-fail", setUp: both, fault: on("ListIdentifiers", refuse("badVerb"))},
		"sets crash":         {want: "sets-fail", fault: on("ListSets", send(500, ""))},
		"unknown set": {want: "set-unknown", fault: on("set=law", refuse("noRecordsMatch")),
			setUp: func(_ *testing.T, p *partner) { p.Set = "law" }},

		"empty":                {want: "empty", fault: on("oai_dc.*verb=List", refuse("noRecordsMatch"))},
		"token refused":        {want: "second-page", fault: on(secondPage, refuse("badResumptionToken"))},
		"list ends early":      {want: "second-page", fault: on(secondPage, refuse("noRecordsMatch"))},
		"second page cut off":  {want: "second-page", fault: on(secondPage, replace("(?s)</record>.*", ""))},
		"token ignored":        {want: "loop", fault: on(secondPage, firstPage)},
		"ever new tokens":      {want: "loop", fault: on(secondPage, firstPage, replace("</resumption", "2</resumption"))},
		"one token":            {want: "same-token", fault: on(secondPage, replace("00019</res", "00009</res"))},
		"short list":           {want: "short-list", fault: on(secondPage, replace("<resumptionToken.*Token>", ""))},
		"from ignored":         {want: "from-ignored", fault: on("from=", firstPage)},
		"from refused":         {want: "from-fails", fault: on("from=", refuse("badArgument"))},
		"no changes is a 404":  {want: "from-fails", fault: on("from=2024-04", send(404, "")), words: "there are none"},
		"from finds nothing":   {want: "from-misses", fault: on("from=", refuse("noRecordsMatch"))},
		"seconds refused":      {want: "seconds-refused", fault: on("from=[0-9-]+T", refuse("badArgument"))},
		"no GetRecord":         {want: "get-record", fault: on("GetRecord", refuse("idDoesNotExist"))},
		"GetRecord of another": {want: "get-record", fault: on("GetRecord", element("identifier", "oai:a:1"))},
		"errors with HTTP 422": {want: "error-reporting", words: "verb gets HTTP 422",
			fault: on("NoSuchVerb", send(422, oaitest.Refusal("badVerb")))},
		"wrong error code": {want: "error-reporting", words: "badArgument in place of badResumptionToken",
			fault: on("no-such-token", refuse("badArgument"))},
		"script's warning": {want: "rubbish", fault: on("ListRecords", replace("^", "<b>Notice</b>: x<br>"))},

		"control code":     {want: "illegal-characters", setUp: put(oaitest.DC("a&#11;b")), words: oaitest.ID(3)},
		"Windows-1252":     {want: "illegal-characters", setUp: put(oaitest.DC("propriet\xe0 e più"))},
		"ampersand in set": {want: "illegal-characters", fault: on("ListSets", answer(setList("A & B", "")))},
		"no identifier":    {want: "no-identifier", fault: replace(oaitest.ID(3), "")},
		"bare number":      {want: "bad-identifier", fault: replace(oaitest.ID(3), "3"), words: "1 of the 20"},
		"identifier twice": {want: "repeated-identifier", fault: replace(oaitest.ID(3), oaitest.ID(2))},
		"no datestamp":     {want: "bad-datestamp", fault: replace("2024-03-04T12:00:00Z", "")},
		"local datestamp":  {want: "bad-datestamp", fault: replace("04T12:00:00Z", "04T12:00:00+01:00")},
		"future datestamp": {want: "future-datestamp", fault: replace("2024-03-04", "2031-03-04")},
		"ill-formed":       {want: "bad-records", setUp: put(oaitest.DC("<i>a")), words: "1 rejected"},
		"unmappable":       {want: "no-usable-record", fault: replace("<oai_dc:dc.*?</oai_dc:dc>", `<x xmlns="urn:x"/>`)},
		"lost letters":     {want: "damaged-text", setUp: put(oaitest.Book("1", "Propriet\uFFFD", "346"))},
	}
}

func setList(name, token string) string {
	return "<ListSets><set><setSpec>law</setSpec><setName>" + name + "</setName></set>" +
		"<resumptionToken>" + token + "</resumptionToken></ListSets>"
}

func TestFindings(t *testing.T) {
	unfilled := regexp.MustCompile(`\{\d\}`)
	for name, s := range scenarios() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newPartner(t)
			if s.fault != nil {
				p.faults = []fault{s.fault}
			}
			if s.setUp != nil {
				s.setUp(t, p)
			}
			r := p.check(t)
			if codes(r) != s.want || unfilled.MatchString(text(t, r)) {
				t.Fatalf("found %q, want %q\n%s", codes(r), s.want, text(t, r))
			}
			if fatal := s.want != "" && r.Findings[0].Severity == Error; r.Harvestable == fatal {
				t.Errorf("harvestable is %v with %s", r.Harvestable, s.want)
			}
			wantWords(t, r, s.words)
		})
	}
}

func TestEveryFindingIsWordedAndTested(t *testing.T) {
	kinds, err := loadFindings()
	if err != nil {
		t.Fatal(err)
	}
	tested := map[string]bool{}
	for _, s := range scenarios() {
		for code := range strings.FieldsSeq(s.want) {
			tested[code] = true
			f := kinds[code]
			if f.Problem == "" || f.Effect == "" || f.Severity != Error && f.Severity != Warning && f.Severity != Note {
				t.Errorf("%s: %+v", code, f)
			}
		}
	}
	for code := range kinds {
		if !tested[code] {
			t.Errorf("%s has no scenario", code)
		}
	}
}
