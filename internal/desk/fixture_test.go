package desk_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A sample is an invented record.
type sample struct {
	key, title string
	kind       record.Type
	branch     record.Branch
}

var (
	damage  = sample{"1", "Il danno biologico", record.TypeBook, record.Civil}
	mobbing = sample{"2", "Il danno da mobbing", record.TypeArticle, record.Labour}
	fraud   = sample{"3", "La truffa contrattuale", record.TypeArticle, record.Criminal}
	canon   = sample{"4", "Il matrimonio canonico", record.TypeBook, record.OtherLaw}
)

func (s sample) id() string { return store.RecordID(store.DefaultDomain, "shelf", s.key) }

func (s sample) page() string { return "/record/" + url.PathEscape(s.id()) }

type library struct{ *sitetest.Site }

func openLibrary(t *testing.T, samples ...sample) library {
	t.Parallel()
	l := library{sitetest.Start(t, config.Settings{})}
	if len(samples) > 0 {
		l.add(samples...)
	}
	return l
}

func (l library) receive(records string) {
	l.Import("shelf", `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>`+records+
		`</ListRecords></OAI-PMH>`)
}

// add returns once searches find the samples.
func (l library) add(samples ...sample) {
	var records strings.Builder
	for _, s := range samples {
		r := record.Record{Type: s.kind, Branches: []record.Branch{s.branch}}
		r.DC.Add(record.Value{Term: record.Title, Text: s.title})
		fmt.Fprintf(&records, `<record><header><identifier>%s</identifier></header><metadata>%s</metadata></record>`,
			s.key, dcxml.AppendQualified(nil, &r, ""))
	}
	l.receive(records.String())
	l.awaitResults(samples[len(samples)-1].title, true)
}

func (l library) withdraw(s sample) {
	l.receive(`<record><header status="deleted"><identifier>` + s.key + `</identifier></header></record>`)
}

func (l library) awaitResults(words string, found bool) {
	l.Eventually("the index has followed", func() bool {
		return l.Stranger().Get("/search?q="+url.QueryEscape(words)).Find(".summary").Length() > 0 == found
	})
}

// wantExactly checks all that a selector finds, parted by bars.
func wantExactly(t *testing.T, page *sitetest.Page, selector, want string) {
	t.Helper()
	if got := page.Says(selector); got != want {
		t.Fatalf("%s: %s says %q, want %q", page.URL.RequestURI(), selector, got, want)
	}
}

func button(text string) string { return `main button:contains("` + text + `")` }

func link(text string) string { return `main a:contains("` + text + `")` }
