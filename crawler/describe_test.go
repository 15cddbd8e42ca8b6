package crawler

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/testenv"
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
			{Term: record.Note, Text: text},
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

// A tally counts how often the generator agrees with the corpus.
type tally struct{ right, of int }

func (s *tally) add(right bool) {
	s.of++
	if right {
		s.right++
	}
}

func TestRealPages(t *testing.T) {
	var pages map[string]struct {
		URL, Title, Date string
		Main             []string `json:"must_contain"`
		Furniture        []string `json:"must_not_contain"`
	}
	if err := json.Unmarshal(testenv.ReadCorpus(t, "html/expected.json"), &pages); err != nil {
		t.Fatal(err)
	}
	var titles, dates, kept, dropped tally
	for name, want := range pages {
		if strings.HasSuffix(name, ".pdf") {
			continue
		}
		data := testenv.ReadCorpus(t, "html/"+name)
		p, err := testCrawler().Describe(record.Original{Identifier: want.URL, Data: data})
		if err != nil || p.Skipped != "" && p.Skipped != OffTopic {
			t.Errorf("%s: skipped %q, error %v", name, p.Skipped, err)
		}
		r := p.Record
		if again, err := testCrawler().Describe(p.Original); err != nil || !cmp.Equal(r, again.Record) {
			t.Errorf("%s: described otherwise the second time (%v)", name, err)
		}
		if want.Title != "" {
			titles.add(r.DC.First(record.Title) == strings.TrimSpace(want.Title))
		}
		if want.Date != "" {
			dates.add(r.DC.First(record.Date) == isoDay(want.Date))
		}
		for _, passage := range want.Main {
			kept.add(strings.Contains(r.Text, passage))
		}
		for _, passage := range want.Furniture {
			dropped.add(!strings.Contains(r.Text, passage))
		}
	}
	t.Logf("titles %v, dates %v, passages kept %v, furniture dropped %v", titles, dates, kept, dropped)
	if titles.right < 14 || dates.right < 13 || kept.right*10 < kept.of*8 || dropped.right*10 < dropped.of*8 {
		t.Error("the generator has got worse")
	}
}

func isoDay(date string) string {
	for _, layout := range []string{time.RFC3339, "2006/01/02", "Jan 2, 2006"} {
		if t, err := time.Parse(layout, date); err == nil {
			return t.Format(time.DateOnly)
		}
	}
	return date
}
