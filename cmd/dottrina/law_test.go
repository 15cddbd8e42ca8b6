package main

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/testenv"
)

func TestDemoLeadsFromACitationToItsLiterature(t *testing.T) {
	t.Parallel()
	site := newInstance(t).start("demo")
	_, body := fetch(t, site+"/api/search?q="+url.QueryEscape("cita:articolo 2043 codice civile"))
	wantText(t, body, `"label":"art. 2043 c.c."`)
	results := decode[search.Results](t, body)
	if results.Total < 4 {
		t.Fatalf("%d records cite art. 2043 c.c.", results.Total)
	}
	status, page := fetch(t, site+"/law?q=art.+2043+cod.+civ.")
	if n := strings.Count(page, `<li class="summary">`); status != http.StatusOK || n != results.Total {
		t.Errorf("HTTP %d, with %d of %d records", status, n, results.Total)
	}
	_, page = fetch(t, site+"/record/"+url.PathEscape(results.Hits[0].ID))
	wantText(t, page, `href="/law/urn:nir:`, ">art. 2043 c.c.</a>")
	if status, _ := fetch(t, site+"/api/search?q=rel:likes:oai:x:1"); status != http.StatusBadRequest {
		t.Errorf("HTTP %d for an unknown type of relation", status)
	}
}

func TestTwoCataloguesOfTheSameBooksGiveOneResultEach(t *testing.T) {
	t.Parallel()
	const books = 602
	in := newInstance(t)
	for _, source := range []string{"sbnweb", "reworked"} {
		in.run(0, "import", "--select", "all", "--name", source,
			testenv.Corpus(t, "unimarc/it-bncf-"+source+".mrc.gz"))
	}
	check := func() {
		t.Helper()
		all := in.search("*")
		if all.Total != books || len(all.Facets["source"]) != 2 || in.search("fonte:sbnweb").Total != books {
			t.Errorf("%d results, from %v", all.Total, all.Facets["source"])
		}
		for _, hit := range all.Hits {
			if len(hit.Copies) != 1 || hit.Copies[0].Source == hit.Source {
				t.Errorf("%s has the copies %v", hit.ID, hit.Copies)
			}
		}
		if stdout, _ := in.run(0, "export", "*"); strings.Count(stdout, "\n") != 2*books {
			t.Errorf("exported %d records", strings.Count(stdout, "\n"))
		}
	}
	check()
	in.start("serve") // the commands now go through the server
	check()
}
