package ingest_test

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/store"
)

type fixture struct {
	t *testing.T
	ingest.Ingester
	log strings.Builder
}

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = st.Close() })
	f := &fixture{t: t}
	f.Ingester = ingest.Ingester{Store: st, Log: slog.New(slog.NewTextHandler(&f.log, nil)), Model: classify.Default()}
	return f
}

func (f *fixture) harvest(address string, o ingest.Options, want store.Counts) ingest.Summary {
	f.t.Helper()
	src := store.Source{Name: "test", Kind: store.Harvest, Options: store.SourceOptions{URL: address}}
	summary, err := f.Harvest(f.t.Context(), src, harvester.Client{}, o)
	if err != nil || summary.Counts != want {
		f.t.Fatalf("got %+v and %v, want %+v\n%s", summary.Counts, err, want, &f.log)
	}
	return summary
}

func serve(t *testing.T, answer func(url.Values) string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, answer(r.URL.Query()))
	}))
	t.Cleanup(server.Close)
	return server.URL
}

var full = ingest.Options{Full: true}

func TestRecordThatAListSkippedIsNotDeleted(t *testing.T) {
	f, repository := newFixture(t), &oaitest.Repository{PageSize: 50}
	repository.Fill(20)
	server := repository.Serve(t, nil)
	f.harvest(server.URL, ingest.Options{}, store.Counts{Added: 20})

	repository.Drop(oaitest.ID(3))
	skipped := regexp.MustCompile(`<record><header><identifier>` + oaitest.ID(10) + `.*\n`)
	server.SetFault(func(x *oaitest.Exchange) { x.Body = skipped.ReplaceAllString(x.Body, "") })
	f.harvest(server.URL, full, store.Counts{Unchanged: 19, Deleted: 1})
}

func TestShortListDeletesNothing(t *testing.T) {
	f, repository := newFixture(t), new(oaitest.Repository)
	repository.Fill(22)
	server := repository.Serve(t, nil)
	f.harvest(server.URL, ingest.Options{}, store.Counts{Added: 22})
	server.SetFault(func(x *oaitest.Exchange) {
		if x.Number == 5 {
			x.Body = regexp.MustCompile(`<resumptionToken.*</resumptionToken>`).ReplaceAllString(x.Body, "")
		}
	})
	if !f.harvest(server.URL, full, store.Counts{Unchanged: 20}).ShortList {
		t.Error("the summary does not say that the list was short")
	}
}

func TestRichFormatThatCoversOnlyAPartIsReported(t *testing.T) {
	f := newFixture(t)
	formats := []oaitest.Format{oaitest.SimpleDC, oaitest.UNIMARC}
	all, some := &oaitest.Repository{Formats: formats}, new(oaitest.Repository)
	all.Fill(30)
	some.Put("a", oaitest.Book("1", "Uno", "340"))
	f.harvest(serve(t, func(q url.Values) string {
		if q.Get("metadataPrefix") == "unimarc" {
			return some.Answer(q)
		}
		return all.Answer(q)
	}), ingest.Options{}, store.Counts{Added: 1})
	if !strings.Contains(f.log.String(), "only 1 of the 30 records come in unimarc") {
		t.Errorf("the log has only:\n%s", &f.log)
	}
}

func TestStaticRepositoryIsHarvestedFromItsAddress(t *testing.T) {
	f := newFixture(t)
	format := func(f oaitest.Format) string {
		return "<o:metadataFormat><o:metadataPrefix>" + f.Prefix + "</o:metadataPrefix><o:metadataNamespace>" +
			f.Namespace + "</o:metadataNamespace></o:metadataFormat>"
	}
	list := func(prefix, metadata string) string {
		return `<ListRecords metadataPrefix="` + prefix + `"><o:record><o:header><o:identifier>a</o:identifier>` +
			"</o:header><o:metadata>" + metadata + "</o:metadata></o:record></ListRecords>"
	}
	address := serve(t, func(url.Values) string {
		return `<Repository xmlns="http://www.openarchives.org/OAI/2.0/static-repository"
			xmlns:o="http://www.openarchives.org/OAI/2.0/"><Identify/><ListMetadataFormats>` +
			format(oaitest.SimpleDC) + format(oaitest.UNIMARC) + "</ListMetadataFormats>" +
			list("unimarc", oaitest.Book("1", "Uno", "340")) + list("oai_dc", oaitest.DC("Uno")) + "</Repository>"
	})
	f.harvest(address, ingest.Options{}, store.Counts{Added: 1})
	f.harvest(address, full, store.Counts{Unchanged: 1})
}

func TestRecordsPastTheLimitsAreRejectedAlone(t *testing.T) {
	f, repository := newFixture(t), new(oaitest.Repository)
	f.MaxRecordSize = 1 << 20
	repository.Fill(2)
	repository.Put("large", oaitest.DC(strings.Repeat("x", 2<<20)))
	repository.Put("deep", oaitest.DC(strings.Repeat("<i>", 500)+strings.Repeat("</i>", 500)))
	repository.Put("entity", oaitest.DC("&secret;"))
	repository.Put("empty", "<!-- nothing -->")
	f.harvest(repository.Serve(t, nil).URL, ingest.Options{}, store.Counts{Added: 2, Rejected: 4})
	for _, reason := range []string{"larger than the limit", "deeper than the limit", "DTDs are not read", "no metadata"} {
		if !strings.Contains(f.log.String(), reason) {
			t.Errorf("%q is missing from:\n%s", reason, &f.log)
		}
	}
}

func TestOneRecordWithNoIdentifierCostsNoOther(t *testing.T) {
	f, repository := newFixture(t), new(oaitest.Repository)
	repository.Fill(3)
	blank := regexp.MustCompile(`<identifier>[^<]*[01]</identifier>`)
	server := repository.Serve(t, func(x *oaitest.Exchange) { x.Body = blank.ReplaceAllString(x.Body, "<identifier/>") })
	f.harvest(server.URL, ingest.Options{}, store.Counts{Added: 3})
}
