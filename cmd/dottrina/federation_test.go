package main

import (
	"html"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

// sameDescription ignores what each installation gives a record for itself.
var sameDescription = cmpopts.IgnoreFields(record.Record{},
	"ID", "Source", "Datestamp", "Provenance", "Format")

func TestRealFilesAreImportedSearchedAndHarvestedByASecondInstance(t *testing.T) {
	t.Parallel()
	library, partner := newInstance(t), newInstance(t)
	command, total := []string{"import", "--select", "all", "--no-index"}, 602
	sources := map[string]string{"bolla di accompagnamento": "it-bncf-sbnweb"} // by a query that finds each
	if !testenv.Racing() {
		sources[`"Politica del diritto"`], total = "fr-sciencespo-serials", total+3064
	}
	for _, source := range sources {
		command = append(command, testenv.Corpus(t, "unimarc/"+source+".mrc.gz"))
	}
	if got := library.counts(command...); got.Added != total {
		t.Fatalf("got %+v, want %d added", got, total)
	}
	for query, source := range sources {
		if got := library.search(query); got.Total == 0 || got.Hits[0].Source != source {
			t.Errorf("%s: got %+v", query, got.Hits)
		}
	}

	endpoint := library.start("serve") + "/oai"
	partner.wantCounts(store.Counts{Added: total}, "harvest", endpoint, "--no-index")
	sent, arrived := library.export(), partner.export()
	if len(sent) != total || len(arrived) != total {
		t.Fatalf("%d records were sent and %d arrived", len(sent), len(arrived))
	}
	for i, r := range arrived {
		if !cmp.Equal(sent[i], r, sameDescription) || r.Provenance[0].Identifier != sent[i].ID {
			t.Fatalf("%s: %s", sent[i].ID, cmp.Diff(sent[i], r))
		}
	}
}

// replay serves recorded pages in order. A recording that stops early is given an end.
func replay(t *testing.T, format oaitest.Format, pages []string) string {
	repository := &oaitest.Repository{Formats: []oaitest.Format{format}, Days: true}
	token := regexp.MustCompile(`<resumptionToken[^>/]*>([^<]+)<`)
	next := map[string]string{"": pages[0]}
	for i, page := range pages {
		if m := token.FindStringSubmatch(page); m != nil {
			next[strings.TrimSpace(html.UnescapeString(m[1]))] =
				append(pages, oaitest.Envelope(repository.Now(), "<ListRecords/>"))[i+1]
		}
	}
	return repository.Serve(t, func(x *oaitest.Exchange) { x.Body = next[x.Query.Get("resumptionToken")] }).URL
}

func TestRealResponsesAreHarvestedFromAReplay(t *testing.T) {
	t.Parallel()
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "oai"), "*-ListRecords*.xml*"))
	harvests := map[string][]string{}
	for _, file := range files {
		name := regexp.MustCompile(`(-p\d)?\.xml(\.gz)?$`).ReplaceAllString(filepath.Base(file), "")
		harvests[name] = append(harvests[name], string(testenv.ReadCorpus(t, "oai/"+filepath.Base(file))))
	}
	if len(harvests) < 24 {
		t.Fatalf("found only %d recordings", len(harvests))
	}
	header := regexp.MustCompile(`<header([^>]*)>\s*<identifier>([^<]*)`)
	in := newInstance(t)
	for name, pages := range harvests {
		live := map[string]bool{}
		for _, m := range header.FindAllStringSubmatch(strings.Join(pages, ""), -1) {
			if !strings.Contains(m[1], "deleted") {
				live[m[2]] = true
			}
		}
		got := in.counts("harvest", replay(t, oaitest.SimpleDC, pages), "--name", name, "--select", "all", "--no-index")
		if got.Added != len(live) || len(live) == 0 {
			t.Errorf("%s: got %+v, want %d added", name, got, len(live))
		}
	}
}

// list returns every page of a list, and the identifiers in it.
func list(t *testing.T, endpoint, verb, prefix string) (pages, identifiers []string) {
	token := regexp.MustCompile(`<resumptionToken[^>]*>([^<]+)</`)
	identifier := regexp.MustCompile(`<header[^>]*><identifier>([^<]+)`)
	for query := "&metadataPrefix=" + prefix; query != ""; {
		_, page := fetch(t, endpoint+"?verb="+verb+query)
		pages, query = append(pages, page), ""
		for _, m := range identifier.FindAllStringSubmatch(page, -1) {
			identifiers = append(identifiers, m[1])
		}
		if m := token.FindStringSubmatch(page); m != nil {
			query = "&resumptionToken=" + m[1]
		}
	}
	return pages, identifiers
}

// mixedEndpoint serves real UNIMARC and MARC 21, real Dublin Core, and a tombstone.
func mixedEndpoint(t *testing.T) string {
	in := newInstance(t)
	in.counts("import", "--select", "all", "--no-index", testenv.Corpus(t, "unimarc/it-bncf-sbnweb.mrc.gz"),
		testenv.Corpus(t, "marc21/it-firenze-1977.mrc"), testenv.Corpus(t, "oai/erudit-ListRecords.xml"))
	repository := new(oaitest.Repository)
	repository.Fill(2)
	source := repository.Serve(t, nil).URL
	in.counts("harvest", source, "--no-index")
	repository.Put(oaitest.ID(0), "")
	in.wantCounts(store.Counts{Deleted: 1}, "harvest", source, "--no-index")
	return in.start("serve") + "/oai"
}

func TestAnswersToEveryVerbValidate(t *testing.T) {
	t.Parallel()
	var responses []string
	for endpoint, prefixes := range map[string][]string{
		mixedEndpoint(t):                      {"oai_dc", "qdc", "unimarc", "marc21"},
		newInstance(t).start("demo") + "/oai": {"oai_dc", "qdc", "unimarc", "dogi"},
	} {
		queries := []string{"Identify", "ListSets", "ListMetadataFormats"}
		for _, prefix := range prefixes {
			records, identifiers := list(t, endpoint, "ListRecords", prefix)
			headers, _ := list(t, endpoint, "ListIdentifiers", prefix)
			responses = slices.Concat(responses, records, headers)
			queries = append(queries, "GetRecord&metadataPrefix="+prefix+"&identifier="+url.QueryEscape(identifiers[0]))
		}
		for _, query := range queries {
			_, response := fetch(t, endpoint+"?verb="+query)
			responses = append(responses, response)
		}
	}
	if i := slices.IndexFunc(responses, func(r string) bool { return strings.Contains(r, "<error") }); i >= 0 {
		t.Fatal(responses[i])
	}
	testenv.ValidateOAI(t, responses...)
}

func TestIndependentClientsHarvestCompletely(t *testing.T) {
	t.Parallel()
	httpOAI := testenv.Program(t, "oai_pmh", "libhttp-oai-perl")
	catmandu := testenv.Program(t, "catmandu", "libcatmandu-oai-perl")
	endpoint := mixedEndpoint(t)
	pages, want := list(t, endpoint, "ListIdentifiers", "oai_dc")
	if len(pages) < 3 || len(want) != 602+10+46+2 {
		t.Fatalf("the endpoint lists %d records in %d pages", len(want), len(pages))
	}
	for pattern, command := range map[string][]string{
		`identifier: (\S+)\ndatestamp:`: {httpOAI, "--metadataPrefix", "oai_dc", endpoint},
		`"_identifier":"([^"]+)"`:       {catmandu, "convert", "OAI", "--url", endpoint, "to", "JSON"},
	} {
		cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
		cmd.Env = append(os.Environ(), "no_proxy=127.0.0.1")
		out, err := cmd.Output()
		var got []string
		for _, m := range regexp.MustCompile(pattern).FindAllSubmatch(out, -1) {
			got = append(got, string(m[1]))
		}
		if err != nil || !slices.Equal(want, got) || !strings.Contains(string(out), "La bolla di accompagnamento") {
			t.Errorf("%s: got %d of %d records, %v", command[0], len(got), len(want), err)
		}
	}
}

func TestHarvestWhileServingBecomesSearchable(t *testing.T) {
	t.Parallel()
	in, repository := newInstance(t), new(oaitest.Repository)
	site, source := in.start("serve"), repository.Serve(t, nil).URL
	found := func(want int) func() bool {
		return func() bool {
			_, body := fetch(t, site+"/api/search?q=contratti")
			return decode[search.Results](t, body).Total == want
		}
	}
	harvest := func() {
		if out, err := in.process("harvest", source).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	repository.Fill(130)
	harvest()
	eventually(t, "the new records", found(130))
	// The server holds the index, so these go through it, a page at a time.
	if stdout, _ := in.run(0, "export", "contratto"); strings.Count(stdout, "\n") != 130 {
		t.Errorf("exported %d records", strings.Count(stdout, "\n"))
	}
	repository.Put(oaitest.ID(7), "")
	harvest()
	eventually(t, "the deletion", found(129))
	in.run(0, "reindex")
	eventually(t, "the new index", func() bool { return in.search("saggio").Total == 129 })
}

func TestDemoCoversEveryBranchAndKindAndLeavesTheDataFolderAlone(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	in.file("dottrina.toml", "not even TOML")
	site := in.start("demo")
	_, body := fetch(t, site+"/api/search?q=")
	all := decode[search.Results](t, body)
	if all.Total < 100 || len(all.Facets["branch"]) < 10 || len(all.Facets["source"]) != 4 {
		t.Errorf("got %d records, with the facets %v", all.Total, all.Facets)
	}
	_, body = fetch(t, site+"/api/search?q=danno")
	danno := decode[search.Results](t, body)
	if len(danno.Facets["source"]) != 4 {
		t.Errorf("one search should cover books, articles and pages, but got %v", danno.Facets["source"])
	}
	for _, path := range []string{"/", "/search?q=danno", "/record/" + url.PathEscape(danno.Hits[0].ID)} {
		if status, page := fetch(t, site+path); status != http.StatusOK || !strings.Contains(page, "inventati") {
			t.Errorf("%s: HTTP %d, or no notice", path, status)
		}
	}
	if _, body = fetch(t, site+"/oai?verb=ListRecords&metadataPrefix=oai_dc"); strings.Contains(body, "ITTIG") {
		t.Error("sample records are credited to a real institute")
	}
	if _, err := os.Stat(filepath.Join(in.dir, "data")); err == nil {
		t.Error("the demo created the user's data folder")
	}
}
