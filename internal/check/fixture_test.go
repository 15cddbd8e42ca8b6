package check

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/store"
)

// A partner is a sound repository of 25 records, until a test spoils it.
type partner struct {
	*oaitest.Repository
	Options
	faults []fault
}

// An exchange is a request, and the response that is about to be sent.
type exchange struct {
	partner *partner
	query   url.Values
	status  int
	header  http.Header
	body    string
}

type fault func(*exchange)

func newPartner(t *testing.T, faults ...fault) *partner {
	t.Helper()
	p := &partner{Repository: new(oaitest.Repository), faults: faults}
	p.Fill(25)
	server := httptest.NewServer(p)
	t.Cleanup(server.Close)
	preview, err := (&ingest.Ingester{Model: classify.Default()}).Previewer(store.Source{Name: "check"})
	if err != nil {
		t.Fatal(err)
	}
	p.Client.BaseURL, p.Preview, p.Options.Now = server.URL+"/oai", preview, p.Repository.Now
	return p
}

func (p *partner) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	x := &exchange{partner: p, query: r.URL.Query(), status: http.StatusOK, header: w.Header()}
	x.body = strings.ReplaceAll(p.Answer(x.query), "http://example.org/oai", "http://"+r.Host+r.URL.Path)
	if x.query.Get("metadataPrefix") == "no_such_format" {
		x.body = oaitest.Refusal("cannotDisseminateFormat")
	}
	x.query.Set("path", r.URL.Path)
	on("", p.faults...)(x)
	w.WriteHeader(x.status)
	_, _ = io.WriteString(w, x.body)
}

func (p *partner) check(t *testing.T) *Report {
	t.Helper()
	report, err := Run(t.Context(), p.Options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// on limits faults to the requests whose arguments, in alphabetical order, match a pattern.
func on(pattern string, faults ...fault) fault {
	matches := regexp.MustCompile(pattern).MatchString
	return func(x *exchange) {
		if matches(x.query.Encode()) {
			for _, f := range faults {
				f(x)
			}
		}
	}
}

// secondPage matches a request with a token that the repository gave.
const secondPage = "resumptionToken=a"

func replace(pattern, with string) fault {
	re := regexp.MustCompile(pattern)
	return func(x *exchange) { x.body = re.ReplaceAllString(x.body, with) }
}

func element(name, text string) fault {
	return replace("<"+name+">[^<]*", "<"+name+">"+text)
}

func send(status int, body string) fault {
	return func(x *exchange) { x.status, x.body = status, body }
}

func refuse(code string) fault { return send(http.StatusOK, oaitest.Refusal(code)) }

func answer(content string) fault {
	return func(x *exchange) { x.body = oaitest.Envelope(x.partner.Repository.Now(), content) }
}

// answerAs answers another request in place of the one that came.
func answerAs(query string) fault {
	return func(x *exchange) {
		q, _ := url.ParseQuery(query)
		x.body = x.partner.Answer(q)
	}
}

func redirect(path string, keepQuery bool) fault {
	return func(x *exchange) {
		x.status = http.StatusFound
		if x.header.Set("Location", path); keepQuery {
			x.query.Del("path")
			x.header.Set("Location", path+"?"+x.query.Encode())
		}
	}
}

func codes(r *Report) string {
	var all []string
	for _, f := range r.Findings {
		all = append(all, f.Code)
	}
	return strings.Join(all, " ")
}

func text(t *testing.T, r *Report) string {
	t.Helper()
	var b strings.Builder
	if err := r.WriteText(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// wantWords looks for phrases in a report, however it is laid out.
func wantWords(t *testing.T, r *Report, phrases ...string) {
	t.Helper()
	words := strings.Join(strings.Fields(text(t, r)), " ")
	for _, phrase := range phrases {
		if !strings.Contains(words, phrase) {
			t.Errorf("%q is missing from:\n%s", phrase, text(t, r))
		}
	}
}
