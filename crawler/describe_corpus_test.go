package crawler

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/record"
)

// A realPage is an entry of the corpus's expected.json.
type realPage struct {
	URL, Title, Date, Lang string
	Author                 json.RawMessage // a name, or a list of names
	Main                   []string        `json:"must_contain"`
	Furniture              []string        `json:"must_not_contain"`
}

func (p realPage) authors() []string {
	var names []string
	if json.Unmarshal(p.Author, &names) != nil {
		_ = json.Unmarshal([]byte("["+string(p.Author)+"]"), &names)
	}
	return names
}

func realPages(tb testing.TB) (pages map[string]realPage) {
	if err := json.Unmarshal(testenv.ReadCorpus(tb, "html/expected.json"), &pages); err != nil {
		tb.Fatal(err)
	}
	return pages
}

// A tally counts how often the generator agrees with the corpus.
type tally struct {
	of     int
	misses []string
}

func (s *tally) add(page, got, want string) {
	if want == "" {
		return
	}
	if s.of++; got != want {
		s.misses = append(s.misses, fmt.Sprintf("\n\t%s: %q, want %q", page, got, want))
	}
}

func (s *tally) report(t *testing.T, what string, percent int) {
	t.Helper()
	right := s.of - len(s.misses)
	t.Logf("%s: %d of %d%s", what, right, s.of, strings.Join(s.misses, ""))
	if right*100 < s.of*percent {
		t.Errorf("%s: under %d%%", what, percent)
	}
}

func TestRealPages(t *testing.T) {
	pages := realPages(t)
	var titles, dates, authors, languages, kept, dropped tally
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		want, data := pages[name], testenv.ReadCorpus(t, "html/"+name)
		p, err := testCrawler().Describe(record.Original{Identifier: want.URL, Data: data})
		if err != nil || p.Skipped != "" && p.Skipped != OffTopic {
			t.Errorf("%s: skipped %q, error %v", name, p.Skipped, err)
		}
		r := p.Record
		annotated, _ := webpage.Annotate(data, r.DC)
		again, err := testCrawler().Describe(record.Original{Identifier: want.URL, Data: annotated})
		if diff := cmp.Diff(r, again.Record); err != nil || diff != "" {
			t.Errorf("%s: described otherwise with its meta tags: %v %s", name, err, diff)
		}
		titles.add(name, r.DC.First(record.Title), strings.TrimSpace(want.Title))
		dates.add(name, r.DC.First(record.Date), isoDay(want.Date))
		authors.add(name, strings.Join(r.DC.Texts(record.Creator), "; "), strings.Join(want.authors(), "; "))
		languages.add(name, r.DC.First(record.Language), want.Lang)
		found := func(passage string) string {
			if strings.Contains(r.Text, passage) {
				return passage
			}
			return "nothing"
		}
		for _, passage := range want.Main {
			kept.add(name, found(passage), passage)
		}
		for _, passage := range want.Furniture {
			dropped.add(name, found(passage), "nothing")
		}
	}
	titles.report(t, "titles", 90)
	dates.report(t, "dates", 90)
	authors.report(t, "authors", 70)
	languages.report(t, "languages", 95)
	kept.report(t, "passages kept", 85)
	dropped.report(t, "furniture dropped", 85)
}

func isoDay(date string) string {
	for _, layout := range []string{time.RFC3339, "2006/01/02", "Jan 2, 2006"} {
		if t, err := time.Parse(layout, date); err == nil {
			return t.Format(time.DateOnly)
		}
	}
	return date
}

// BenchmarkDescribe goes from bytes to record and links, with a classifier that costs nothing.
func BenchmarkDescribe(b *testing.B) {
	var originals []record.Original
	size := 0
	for name, page := range realPages(b) {
		data := testenv.ReadCorpus(b, "html/"+name)
		originals, size = append(originals, record.Original{Identifier: page.URL, Data: data}), size+len(data)
	}
	c := Crawler{Classifier: keywords{}}
	for b.Loop() {
		for _, original := range originals {
			if _, err := c.Describe(original); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*len(originals)), "ms/page")
	b.ReportMetric(float64(size/len(originals))/1000, "KB/page")
}

func TestRealPDFIsAWebDocument(t *testing.T) {
	data := testenv.ReadCorpus(t, "html/pdf/regolamento-per-l-esecuzione-del-codice-di-procedura-penale.pdf")
	// The address is a home page's, and says nothing of the format.
	p, err := testCrawler().Describe(record.Original{Identifier: "https://atti.example/", Data: data})
	got := p.Record.DC.Texts(record.Genre, record.Form, record.Language)
	if diff := cmp.Diff([]string{"Web document", "application/pdf", "it"}, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
	if p.Skipped == Navigation || !bytes.Equal(p.Original.Data, data) {
		t.Errorf("skipped %q, or the bytes were changed", p.Skipped)
	}
}
