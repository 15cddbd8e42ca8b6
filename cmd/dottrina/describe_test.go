package main

import (
	"compress/gzip"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/record"
)

// journalPage is invented, and saved in Windows-1252.
const journalPage = "<html><head><title>Pegno e novit\xe0 &quot;rotative&quot; | Annali</title>" + `
<meta name="citation_journal_title" content="Annali"><meta name="citation_issn" content="12345679">
<meta name="citation_volume" content="7"><meta name="citation_issue" content="2">
<meta name="citation_firstpage" content="11"><meta name="citation_lastpage" content="38">
<meta name="citation_doi" content="https://doi.org/10.5555/ANN.7"></head>
<body><p>di Livia Pandette</p><p>Pubblicato il 07/04/2025</p>
<p>Il creditore conserva la garanzia anche quando il debitore sostituisce la cosa data in pegno,
se il contratto lo prevede e il valore non cresce.</p>`

func TestDescribeJournalArticle(t *testing.T) {
	in := newInstance(t)
	stdout, _ := in.run(0, "describe", in.file("a.html", journalPage), "--json")
	dc := decode[record.Record](t, stdout).DC
	got := dc.Texts(record.Title, record.Creator, record.Date, record.Language, record.Identifier, record.IsPartOf)
	got = append(got, dc.First(record.BibliographicCitation))
	want := []string{
		`Pegno e novità "rotative"`, "Livia Pandette", "2025-04-07", "it", "10.5555/ann.7", "urn:ISSN:1234-5679",
		"Annali, 2025, vol. 7, fasc. 2, pp. 11-38",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if !strings.Contains(stdout, "rft.issn=1234-5679") || !strings.HasPrefix(dc.First(record.Note), "Il creditore") {
		t.Errorf("no OpenURL, or a byline in the excerpt: %s", stdout)
	}
}

func TestDescribeGivesOneRecordHoweverThePageComes(t *testing.T) {
	const address = "https://annali.example/pegno"
	in := newInstance(t)
	path := in.file("a.html", journalPage)
	want, _ := in.run(0, "describe", path, "--url", address, "--json")

	tagged, _ := in.run(0, "describe", path, "--url", address, "--html")
	if got, _ := in.run(0, "describe", in.file("b.html", tagged), "--json"); got != want {
		t.Errorf("with its meta tags: got %s, want %s", got, want)
	}

	var zipped, got, stderr strings.Builder
	z := gzip.NewWriter(&zipped)
	if _, err := z.Write([]byte(journalPage)); err != nil || z.Close() != nil {
		t.Fatal(err)
	}
	args := in.args([]string{"describe", "-", "--url", address, "--json"})
	if run(t.Context(), args, strings.NewReader(zipped.String()), &got, &stderr); got.String() != want {
		t.Errorf("gzipped on standard input: got %s%s, want %s", &got, &stderr, want)
	}
}

func TestDescribeSaysWhatIsWrong(t *testing.T) {
	in := newInstance(t)
	for content, want := range map[string]string{"": "empty", "\x1f\x8b\x08": "inflating", "GIF89a": "not an HTML page"} {
		if _, stderr := in.run(1, "describe", in.file("a", content)); !strings.Contains(stderr, want) {
			t.Errorf("got %q, want %q", stderr, want)
		}
	}
	in.run(2, "describe", in.file("a", journalPage), "--json", "--html")
}

func TestDescribedAddressIsSavedInACharacterSetThatBrowsersCanTell(t *testing.T) {
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/pegno" {
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Content-Type", "text/html; charset=windows-1252")
		_, _ = w.Write([]byte(journalPage))
	}))
	defer site.Close()
	got, _ := newInstance(t).run(0, "describe", site.URL+"/pegno", "--html")
	if !strings.HasPrefix(got, "\ufeff<html>") || !strings.Contains(got, "novità") ||
		!strings.Contains(got, `<meta name="DC.creator" content="Livia Pandette"`) {
		t.Errorf("got %s", got)
	}
}
