package portal

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/web"
)

const endpointPath = "/oai"

// endpoint explains the OAI-PMH endpoint to a person, and leaves every other request to it.
func (p *portal) endpoint(w http.ResponseWriter, r *http.Request) {
	bare := r.URL.RawQuery == "" && strings.TrimSuffix(r.URL.Path, "/") == endpointPath
	if bare && (r.Method == http.MethodGet || r.Method == http.MethodHead) {
		w.Header().Add("Vary", "Accept")
		if fromBrowser(strings.Join(r.Header.Values("Accept"), ",")) {
			web.Secure(p.explainEndpoint)(w, r)
			return
		}
	}
	p.OAI.ServeHTTP(w, r)
}

func fromBrowser(accept string) bool {
	// Java asks so unless told otherwise, and many harvesters and validators are written in it.
	if strings.HasPrefix(accept, "text/html, image/gif, image/jpeg,") {
		return false
	}
	html := rate(accept, "text/html")
	return html.precision == byName && html.weight > 0
}

type endpointView struct {
	web.Frame
	BaseURL, Contact        string
	Requests, Formats, Sets []example
}

// explainEndpoint asks the endpoint what it offers, so that the page cannot disagree with it.
func (p *portal) explainEndpoint(w http.ResponseWriter, r *http.Request) {
	identity, identityErr := p.askEndpoint(r, "Identify")
	formats, formatsErr := p.askEndpoint(r, "ListMetadataFormats")
	sets, setsErr := p.askEndpoint(r, "ListSets")
	if err := errors.Join(identityErr, formatsErr, setsErr); err != nil {
		p.fail(w, r, err)
		return
	}
	v := endpointView{
		Frame:   web.NewFrame("endpoint", p.Text.Say("oai.title")),
		BaseURL: identity.Identity["baseURL"],
	}
	// Until an address is set, the endpoint gives one that reaches nobody.
	if contact := identity.Identity["adminEmail"]; !strings.HasSuffix(contact, ".localhost") {
		v.Contact = contact
	}
	const list = "ListRecords&metadataPrefix="
	for _, request := range [][2]string{
		{"identify", "Identify"}, {"formats", "ListMetadataFormats"}, {"sets", "ListSets"},
		{"headers", "ListIdentifiers&metadataPrefix=oai_dc"}, {"records", list + "oai_dc"},
		{"changes", list + "oai_dc&from=" + identity.Date.AddDate(0, 0, -7).Format(oaipmh.Days)},
	} {
		v.Requests = append(v.Requests,
			endpointExample("verb="+request[1], request[1], p.Text.Say("oai.ask_"+request[0])))
	}
	for _, f := range formats.Formats {
		v.Formats = append(v.Formats,
			endpointExample(f.Prefix, list+url.QueryEscape(f.Prefix), p.Text.Label("prefix", f.Prefix)))
	}
	for _, s := range sets.Sets {
		v.Sets = append(v.Sets, endpointExample(s.Spec, list+"oai_dc&set="+url.QueryEscape(s.Spec), s.Name))
	}
	p.Render(w, r, v)
}

func endpointExample(text, request, meaning string) example {
	return example{link{Text: text, Address: endpointPath + "?verb=" + request}, meaning}
}

// askEndpoint puts a verb to the endpoint as if the reader had. A refusal is an empty answer.
func (p *portal) askEndpoint(r *http.Request, verb string) (*oaipmh.Response, error) {
	r = r.Clone(r.Context())
	r.Method, r.URL.RawQuery, r.Header = http.MethodGet, "verb="+verb, http.Header{}
	answer := capture{header: http.Header{}}
	p.OAI.ServeHTTP(&answer, r)
	response, err := oaipmh.Parser{}.Parse(answer.Bytes())
	if err != nil {
		return nil, fmt.Errorf("asking the endpoint %s: %w", verb, err)
	}
	return response, nil
}

// A capture is a response kept in memory.
type capture struct {
	bytes.Buffer
	header http.Header
}

func (c *capture) Header() http.Header { return c.header }
func (*capture) WriteHeader(int)       {}
