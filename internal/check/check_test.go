package check

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"unicode"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/testenv"
)

func TestSoundRepository(t *testing.T) {
	p := newPartner(t, on("ListSets", answer(setList("Diritto", ""))))
	p.Formats = []oaitest.Format{oaitest.SimpleDC, oaitest.UNIMARC, {Prefix: "local", Namespace: "urn:local"}}
	p.Put(oaitest.ID(0), oaitest.Book("1", "Il contratto", "346.4502"))
	p.Put(oaitest.ID(1), oaitest.Book("2", "Il pane", "641.8"))
	p.Put(oaitest.ID(2), "")
	wantWords(t, p.check(t), "No faults were found", "Name Repository di prova", "Sets: 1 law Diritto",
		"oai_dc 25 can be mapped unimarc 25 can be mapped; a harvest takes this one local 25 needs a mapping file",
		"20 read: 18 kept, 1 skipped, 0 rejected, 1 deleted", "Il contratto Date 2020", "Branch civil Selection kept",
		"Il pane", "skipped, as a record classed outside law")
}

func TestGzipWhateverTheHeadersSay(t *testing.T) {
	compress := func(x *exchange) {
		var b bytes.Buffer
		z := gzip.NewWriter(&b)
		fmt.Fprint(z, x.body)
		_ = z.Close()
		x.body = b.String()
	}
	if r := newPartner(t, compress, on("ListRecords", compress)).check(t); codes(r) != "" {
		t.Error(text(t, r))
	}
}

func TestRequestsAreBounded(t *testing.T) {
	var requests atomic.Int64
	p := newPartner(t, func(*exchange) { requests.Add(1) }, on("ListSets", answer(setList("Diritto", "more"))))
	p.Formats = []oaitest.Format{oaitest.SimpleDC}
	for i := range 100 {
		p.Formats = append(p.Formats, oaitest.Format{Prefix: fmt.Sprint("f", i), Namespace: "urn:f"})
	}
	p.Fill(500)
	r := p.check(t)
	if r.Requests != int(requests.Load()) || r.Requests != 26 {
		t.Errorf("%d requests, and %d reported; want 26", requests.Load(), r.Requests)
	}
	wantWords(t, r, "Sets: more than 1", "f99 unknown")
}

func TestSuggestionsAreNotTried(t *testing.T) {
	var requests atomic.Int64
	p := newPartner(t, func(*exchange) { requests.Add(1) }, send(200, webPage))
	p.Client.BaseURL += "/index.php/rivista/issue/archive"
	wantWords(t, p.check(t), "/oai/index.php/rivista/oai", "/server/oai/request", "/cgi/oai2")
	if requests.Load() != 1 {
		t.Errorf("%d requests", requests.Load())
	}
}

func TestSourceCannotCommandTheTerminal(t *testing.T) {
	const codes = "\x1b[2J&#27;]0;x\a\u009b2J&#x9b;\u202e\r\nERROR\t"
	p := newPartner(t,
		replace("</(repositoryName|adminEmail|baseURL|granularity|schema|identifier|dc:title)>", codes+"$0"),
		replace("<dc:title>", `<dc:title xml:lang="`+codes+`">`),
		on("ListSets", answer(setList(codes, ""))),
		on("GetRecord", answer(`<error code="`+codes+`">`+codes+"</error>")))
	r := p.check(t)
	data, err := json.Marshal(r)
	if err != nil || len(r.Preview) == 0 {
		t.Fatal(err, text(t, r))
	}
	for _, out := range []string{text(t, r), string(data)} {
		obeyed := func(r rune) bool { return r != '\n' && unicode.IsControl(r) || r == '\u202e' }
		if strings.ContainsFunc(out, obeyed) || strings.Contains(out, "\nERROR") {
			t.Errorf("%q", out)
		}
	}
}

func TestInterruptionIsNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := newPartner(t, on("ListRecords", func(*exchange) { cancel() }))
	if r, err := Run(ctx, p.Options); r != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", r, err)
	}
}

// Each recorded page is served as a whole list. Only the findings about its records mean anything.
func TestRecordedLists(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(testenv.Corpus(t, "oai"), "*-ListRecords*.xml*"))
	if err != nil || len(files) == 0 {
		t.Fatal("no recordings", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			body := testenv.ReadCorpus(t, "oai/"+filepath.Base(file))
			recorded, err := oaipmh.Parser{}.Parse(body)
			if err != nil {
				t.Fatal(err)
			}
			r := newPartner(t, element("granularity", ""),
				on("^metadataPrefix=oai_dc.*ListRecords", send(200, string(body)),
					replace(`(?s)<(\w+:)?resumptionToken.*resumptionToken>`, "")),
				on("from=", refuse("badArgument"))).check(t)
			s := r.Sample
			if !r.Harvestable || s.Read != len(recorded.Records) || s.Kept+s.Skipped+s.Deleted != s.Read {
				t.Error(text(t, r))
			}
			t.Log(codes(r), s)
		})
	}
}

func TestRecordedDescriptions(t *testing.T) {
	for file, want := range map[string]string{
		"zenodo-Identify":                     "Name Zenodo",
		"arxiv-Identify":                      "Name arXiv",
		"eperiodica-Identify":                 "e-periodica.ch",
		"dspace1-erasmus-Identify":            "Erasmus",
		"zenodo-ListMetadataFormats":          "marc21 25 can be mapped",
		"dspace1-erasmus-ListMetadataFormats": "oai_dc 25 can be mapped; a harvest takes this one",
		"arxiv-ListSets":                      "cs Computer Science",
		"zenodo-ListSets-p1":                  "Sets: more than",
		"scielo-ListSets":                     "Sets: ",
	} {
		_, verb, _ := strings.Cut(strings.TrimPrefix(strings.TrimSuffix(file, "-p1"), "dspace1-"), "-")
		r := newPartner(t, on(verb, send(200, string(testenv.ReadCorpus(t, "oai/"+file+".xml"))))).check(t)
		if wantWords(t, r, want); !r.Harvestable || strings.Contains(codes(r), "-fail") {
			t.Errorf("%s:\n%s", file, text(t, r))
		}
		t.Log(file, codes(r))
	}
}
