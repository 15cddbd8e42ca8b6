package crawler

import (
	"net/http"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/record"
)

const modified = "Tue, 04 Mar 2003 10:00:00 GMT"

func TestRecordHasEveryRowAndDescribeRepeatsIt(t *testing.T) {
	s := newSite(t, routes{"/a": serve(
		"<html lang=it-IT><meta charset=windows-1252>"+article("Il reato pi\xf9 grave", "/"),
		"Last-Modified", modified)})
	crawled := mustCrawl(t, testCrawler(), s.URL+"/a").pages[s.URL+"/a"]
	text := "Il reato più grave. " + filler
	want := record.Record{
		Type: record.TypeWeb, Format: record.FormatWeb, Text: text,
		Branches: []record.Branch{record.Criminal}, BranchAutomatic: true,
		DC: record.Description{
			{Term: record.Title, Text: "Il reato più grave"},
			{Term: record.Date, Text: "2003-03-04", Scheme: record.W3CDTF},
			{Term: record.Subject, Text: "Diritto penale", Lang: "it", Automatic: true},
			{Term: record.Note, Text: text, Automatic: true},
			{Term: record.Genre, Text: "Web document"},
			{Term: record.Form, Text: "text/html", Scheme: record.IMT},
			{Term: record.Language, Text: "it", Scheme: record.RFC1766},
			{Term: record.Identifier, Text: s.URL + "/a", Scheme: record.URI},
			{Term: record.Publisher, Text: "127.0.0.1"},
		},
	}
	if diff := cmp.Diff(want, crawled.Record); diff != "" {
		t.Error(diff)
	}
	again, err := testCrawler().Describe(crawled.Original)
	if diff := cmp.Diff(crawled, again); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestDateIsNeverTheDayOfTheCrawl(t *testing.T) {
	now := time.Now().UTC().Format(http.TimeFormat)
	for _, tc := range []struct {
		want    string
		handler http.HandlerFunc
	}{
		{"1999-05", serve("<meta name=DC.date content=1999-05>"+article("reato"), "Last-Modified", modified)},
		{"", serve(article("reato"))},
		{"", serve(article("reato"), "Last-Modified", now, "Date", now)},
	} {
		p, err := testCrawler().Fetch(t.Context(), newSite(t, routes{"/a": tc.handler}).URL+"/a")
		if got := p.Record.DC.First(record.Date); err != nil || got != tc.want {
			t.Errorf("got %q, %v; want %q", got, err, tc.want)
		}
	}
}

func TestOperatorsOwnLabelIsASubjectOnly(t *testing.T) {
	c := Crawler{Classifier: keywords{"lodo": "arbitrato"}}
	page := `<meta name=description content=Nota>` + article("lodo")
	p, err := c.Describe(record.Original{Data: []byte(page)})
	r := p.Record
	if err != nil || p.Skipped != "" || r.Branches != nil || r.BranchAutomatic ||
		r.DC.First(record.Subject) != "arbitrato" || r.DC.First(record.Note) != "Nota" {
		t.Errorf("got %+v, %q, %v", r, p.Skipped, err)
	}
}

func TestDescribeRefusesBadInput(t *testing.T) {
	page := []byte(article("reato"))
	for want, original := range map[string]record.Original{
		"not an HTML page":  {Data: []byte("\x89PNG\r\n\x1a\n<")},
		"not a web address": {Data: page, Identifier: "nota.html"},
		"datestamp":         {Data: page, Datestamp: "ieri"},
	} {
		_, err := testCrawler().Describe(original)
		wantError(t, err, want)
	}
}
