package main

import (
	"encoding/csv"
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/store"
)

func collection(records ...string) string {
	return "<collection>" + strings.Join(records, "\n") + "</collection>"
}

var shelfOfFive = collection(
	oaitest.Book("1", "Studi in memoria", "346.4502"),
	oaitest.Book("2", "La devianza", "364"),
	oaitest.Book("3", "Il licenziamento per giusta causa nel diritto del lavoro", ""),
	oaitest.Book("4", "Ricette della nonna", ""),
	oaitest.Book("5", "Poesie", "851"),
)

func TestSelectionKeepsLawAndSaysHowToKeepTheRest(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	file := in.file("Libri di città.xml", shelfOfFive)
	stdout, _ := in.run(0, "import", file)
	wantText(t, stdout, "Libri-di-citta: 3 added, 2 skipped",
		"skipped 1: classed outside law", "skipped 1: with no class number", "--select all")
	var branches []string
	for _, r := range in.export() {
		branches = append(branches, fmt.Sprint(r.Branches, r.BranchAutomatic))
	}
	if got, want := strings.Join(branches, ", "), "[civil] false, [criminal] false, [labour] true"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	in.wantCounts(store.Counts{Unchanged: 2, Deleted: 1, Skipped: 2}, "import", file, "--select", "dewey")
	in.file("dottrina.toml", `selection.dewey = ["34", "85"]`)
	in.wantCounts(store.Counts{Added: 1, Unchanged: 1, Deleted: 1, Skipped: 2}, "import", file)
	// Only what was once published is kept, and can come back without the file.
	in.wantCounts(store.Counts{Added: 2, Unchanged: 2}, "remap", "--select", "all")
}

func TestRichestFormatIsChosenByNamespace(t *testing.T) {
	t.Parallel()
	repository := &oaitest.Repository{Formats: []oaitest.Format{
		oaitest.SimpleDC, {Prefix: "unimarc", Namespace: "urn:unknown"},
		{Prefix: "x7", Namespace: oaitest.UNIMARC.Namespace}, {Prefix: "mods", Namespace: "http://www.loc.gov/mods/v3"},
	}}
	repository.Put("a", oaitest.Book("1", "Le obbligazioni", "346.45"))
	repository.Put("b", oaitest.Book("2", "Poesie", "851"))
	repository.Advance(7 * 24 * time.Hour)
	server, in := repository.Serve(t, nil), newInstance(t)
	in.wantCounts(store.Counts{Added: 1, Skipped: 1}, "harvest", server.URL)
	in.wantCounts(store.Counts{}, "harvest")
	// Another selection needs the records that were skipped before.
	in.wantCounts(store.Counts{Added: 1, Unchanged: 1}, "harvest", server.URL, "--select", "all")
	var asked []string
	for _, q := range server.Lists() {
		asked = append(asked, fmt.Sprint(q.Get("metadataPrefix"), " ", q.Has("from")))
	}
	if got, want := strings.Join(asked, ", "), "x7 false, x7 true, x7 false"; got != want {
		t.Errorf("asked %s, want %s", got, want)
	}
}

func TestBadRecordIsKeptAndNamedAndStopsNothing(t *testing.T) {
	t.Parallel()
	repository := new(oaitest.Repository)
	repository.Fill(25)
	broken := oaitest.DC("mai <i>chiuso")
	repository.Put(oaitest.ID(12), broken)
	source, in := repository.Serve(t, nil).URL, newInstance(t)
	stdout, stderr := in.run(exitRejected, "harvest", source, "--name", "rivista")
	wantText(t, stdout, "24 added, 1 rejected")
	wantText(t, stderr, "source=rivista", "record="+oaitest.ID(12), "<i> is closed by")
	stdout, _ = in.run(0, "status")
	wantText(t, stdout, "24 records", "rejected "+oaitest.ID(12), "<i> is closed by")
	stdout, _ = in.run(0, "status", "--rejected", oaitest.ID(12))
	wantText(t, stdout, "mai <i>chiuso")

	repository.Put(oaitest.ID(12), oaitest.DC("Corretto"))
	in.wantCounts(store.Counts{Added: 1}, "harvest", "rivista")
	if stdout, _ = in.run(0, "status"); strings.Contains(stdout, "rejected") {
		t.Errorf("the mended record is still listed:\n%s", stdout)
	}
}

func TestFailedHarvestKeepsWhatItStoredAndResumes(t *testing.T) {
	t.Parallel()
	repository, healthy := new(oaitest.Repository), new(oaitest.Repository)
	repository.Fill(45)
	healthy.Fill(3)
	server := repository.Serve(t, func(x *oaitest.Exchange) {
		if x.Number == 3 {
			x.Status, x.Body = http.StatusForbidden, "<html>Access denied</html>"
		}
	})
	in := newInstance(t)
	in.file("dottrina.toml", fmt.Sprintf("repository = [{name='bncf', url=%q}, {name='other', url=%q}]",
		server.URL, healthy.Serve(t, nil).URL))
	stdout, stderr := in.run(exitFailed, "harvest")
	wantText(t, stdout, "bncf: 20 added", "other: 3 added")
	wantText(t, stderr, "harvest bncf: page 3: got an HTML page (HTTP 403)", "20 new or changed records are saved")
	stdout, _ = in.run(0, "status")
	wantText(t, stdout, "FAILED: page 3")
	in.wantCounts(store.Counts{Added: 25}, "harvest")
}

func TestMistakesAreNotRemembered(t *testing.T) {
	t.Parallel()
	repository := new(oaitest.Repository)
	repository.Fill(3)
	source, in := repository.Serve(t, nil).URL, newInstance(t)
	website := httptest.NewServer(http.NotFoundHandler())
	defer website.Close()
	in.counts("harvest", source, "--name", "good")
	in.run(exitFailed, "harvest", website.URL, "--name", "typo")
	in.run(exitFailed, "harvest", website.URL, "--name", "good")
	in.wantCounts(store.Counts{}, "harvest")
}

func TestFullRunReconcilesButRefusesAMassDeletion(t *testing.T) {
	t.Parallel()
	repository := new(oaitest.Repository)
	repository.Fill(40)
	server, in := repository.Serve(t, nil), newInstance(t)
	in.counts("harvest", server.URL)
	repository.Drop(oaitest.ID(39))
	in.wantCounts(store.Counts{}, "harvest")
	in.wantCounts(store.Counts{Unchanged: 39, Deleted: 1}, "harvest", "--full")

	for i := range 30 {
		repository.Drop(oaitest.ID(i))
	}
	_, stderr := in.run(exitFailed, "harvest", "--full")
	wantText(t, stderr, "30 of the source's 39 records are missing", "--allow-mass-deletion")
	in.wantCounts(store.Counts{}, "harvest")
	in.wantCounts(store.Counts{Unchanged: 9, Deleted: 30}, "harvest", "--full", "--allow-mass-deletion")
}

func TestFullImportDeletesOnlyAfterAWholeFile(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	one, two := oaitest.Book("1", "Uno", "340"), oaitest.Book("2", "Due", "340")
	in.counts("import", in.file("a.xml", collection(one, two)))
	_, stderr := in.run(exitFailed, "import", "--full", in.file("a.xml", "<collection>"+one+two[:99]))
	wantText(t, stderr, "import a:", "a.xml", "cut off")
	in.wantCounts(store.Counts{Unchanged: 1, Deleted: 1}, "import", "--full", in.file("a.xml", collection(one)))
}

func TestTwoInstancesThatHarvestEachOtherDoNotMultiplyRecords(t *testing.T) {
	t.Parallel()
	// Both use the default domain, one source name and one record number.
	a, b := newInstance(t), newInstance(t)
	a.counts("import", a.file("books.xml", oaitest.Book("1", "Di A", "340")))
	b.counts("import", b.file("books.xml", oaitest.Book("1", "Di B", "340")))
	endpointA, endpointB := a.start("serve")+"/oai", b.start("serve")+"/oai"
	for range 3 {
		a.counts("harvest", endpointB, "--name", "partner")
		b.counts("harvest", endpointA, "--name", "partner")
	}
	a.wantCounts(store.Counts{Skipped: 2}, "harvest", endpointA)
	if inA, inB := len(a.export()), len(b.export()); inA != 2 || inB != 2 {
		t.Errorf("they hold %d and %d records, want 2 each", inA, inB)
	}
}

func TestStorePutBackFromACopyGetsANewIndex(t *testing.T) {
	t.Parallel()
	in, path := newInstance(t), filepath.Join("data", "store.db")
	in.counts("import", in.file("a.xml", oaitest.Book("1", "Il mutuo", "340")))
	copied, err := os.ReadFile(filepath.Join(in.dir, path))
	if err != nil {
		t.Fatal(err)
	}
	in.counts("import", in.file("b.xml", shelfOfFive))
	in.file(path, string(copied))
	in.counts("import", in.file("c.xml", oaitest.Book("1", "Il pegno", "340")), "--no-index")
	if got := in.search("mutuo OR pegno OR devianza"); len(got.Hits) != 2 || in.search("pegno").Total != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestSetIsRememberedShownAndCleared(t *testing.T) {
	t.Parallel()
	in, server := newInstance(t), new(oaitest.Repository).Serve(t, nil)
	_, stderr := in.run(0, "harvest", server.URL, "--name", "r", "--set", "typo")
	wantText(t, stderr, "lists no records")
	stdout, _ := in.run(0, "status", "r")
	wantText(t, stdout, "--set typo")
	in.counts("harvest", "r")
	in.counts("harvest", "r", "--set", "")
	if lists := server.Lists(); lists[1].Get("set") != "typo" || lists[2].Has("set") {
		t.Errorf("asked %v", lists)
	}
}

func TestLoginProxyAndPrivateCA(t *testing.T) {
	t.Parallel()
	repository := new(oaitest.Repository)
	repository.Fill(3)
	plain := repository.Serve(t, nil)
	secure := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if user, password, _ := r.BasicAuth(); user != "biblio" || password != "s3greto" {
			http.Error(w, "", http.StatusUnauthorized)
			return
		}
		plain.ServeHTTP(w, r)
	}))
	secure.Config.ErrorLog = log.New(io.Discard, "", 0)
	secure.StartTLS()
	defer secure.Close()
	in := newInstance(t)
	_, stderr := in.run(exitFailed, "harvest", secure.URL)
	wantText(t, stderr, "certificate")

	in.file("ca.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: secure.Certificate().Raw})))
	in.file("dottrina.toml", `network.ca_file = "ca.pem"`)
	_, stderr = in.run(exitFailed, "harvest", secure.URL)
	wantText(t, stderr, "user name and password")
	stdout, stderr := in.run(0, "harvest", strings.Replace(secure.URL, "://", "://biblio:s3greto@", 1))
	status, _ := in.run(0, "status", "--json")
	if all := fmt.Sprint(stdout, stderr, status, in.export()); strings.Contains(all, "s3greto") {
		t.Errorf("the password shows in %s", all)
	}

	// Nothing listens at the repository's address, so only the proxy can answer.
	closed := httptest.NewServer(nil)
	closed.Close()
	in.file("dottrina.toml", fmt.Sprintf("network.proxy = %q", strings.TrimSuffix(plain.URL, "/oai")))
	in.wantCounts(store.Counts{Added: 3}, "harvest", closed.URL)
}

func TestConvertNeedsNoStoreAndKeepsTextAsText(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	file := in.file("a.xml", collection(oaitest.Book("1", "=SOMMA(A1), &lt;b>", "851")))
	stdout, _ := in.run(0, "convert", file, "--to", "csv")
	rows, err := csv.NewReader(strings.NewReader(stdout)).ReadAll()
	if err != nil || len(rows) != 2 || rows[1][4] != "'=SOMMA(A1), <b>" {
		t.Errorf("got %q, %v", rows, err)
	}
	for _, format := range []string{"oai_dc", "qdc"} {
		stdout, _ = in.run(0, "convert", file, "--to", format)
		again, _ := in.run(0, "convert", in.file("b.xml", stdout))
		wantText(t, again, `"title":[{"value":"=SOMMA(A1), <b>"}]`)
	}
	if _, err := os.Stat(filepath.Join(in.dir, "data")); err == nil {
		t.Error("convert created the data folder")
	}
}

func TestBadCommandLines(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	notes := in.file("notes.txt", "Appunti, non record.")
	for _, c := range []struct {
		status  int
		args    []string
		message string
	}{
		{exitUsage, []string{"harvst"}, "unknown command"},
		{exitUsage, []string{"import"}, "given nothing"},
		{exitUsage, []string{"import", notes, "--select", "some"}, "all, dewey or law"},
		{exitUsage, []string{"import", notes, "--name", "a b"}, "cannot name a source"},
		{exitUsage, []string{"harvest"}, "no source to harvest"},
		{exitUsage, []string{"harvest", "example.org/oai"}, "starts with http"},
		{exitUsage, []string{"harvest", "ftp://example.org/"}, "not an http or https address"},
		{exitUsage, []string{"crawl", "--strategy", "depth"}, "focused or breadth"},
		{exitUsage, []string{"export", "--to", "doc"}, "jsonl"},
		{exitUsage, []string{"serve", "--base-url", "example.org"}, "base URL"},
		{exitFailed, []string{"import", "missing.mrc"}, "missing.mrc: cannot open it"},
		{exitFailed, []string{"import", in.dir}, "it is a folder"},
		{exitFailed, []string{"convert", notes}, "notes.txt"},
	} {
		_, stderr := in.run(c.status, c.args...)
		wantText(t, stderr, c.message)
	}
	in.file("dottrina.toml", "[site]\n\nnmae = 'x'")
	_, stderr := in.run(exitFailed, "status")
	wantText(t, stderr, "dottrina.toml:3", "site.nmae")
}
