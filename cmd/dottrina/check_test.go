package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/check"
	"github.com/dottrina/dottrina/internal/oaitest"
)

func TestCheckFindsOurOwnEndpointClean(t *testing.T) {
	library := newInstance(t)
	library.file("dottrina.toml", `provider.admin_email = "oai@example.org"`)
	library.counts("import", "--no-index", library.file("books.xml",
		"<collection>"+oaitest.Book("1", "Il contratto", "346.4502")+"</collection>"))
	endpoint := library.start("serve") + "/oai"
	for _, args := range [][]string{nil, {"--prefix", "unimarc"}, {"--prefix", "oai_dc", "--set", "branch:civil"}} {
		stdout, _ := newInstance(t).run(0, append([]string{"check", endpoint, "--json"}, args...)...)
		r := decode[check.Report](t, stdout)
		if !r.Harvestable || len(r.Findings) > 0 || r.Sample.Kept != 1 || len(r.Formats) != 5 {
			t.Errorf("%q: %s", args, stdout)
		}
	}
}

func TestCheckStoresNothing(t *testing.T) {
	repository := new(oaitest.Repository)
	repository.Fill(15)
	server := repository.Serve(t, nil)
	in := newInstance(t)
	stdout, _ := in.run(0, "check", strings.Replace(server.URL, "//", "//ada:secret@", 1)+"?verb=Identify")
	wantText(t, stdout, "check of "+server.URL+"\n", "It can be harvested, with", "Saggio 0 sul contratto")

	server.SetFault(func(x *oaitest.Exchange) { x.Body = oaitest.Refusal("cannotDisseminateFormat") })
	stdout, _ = in.run(exitFailed, "check", server.URL)
	wantText(t, stdout, "It cannot be harvested", "cannotDisseminateFormat")

	_, stderr := in.run(exitUsage, "check", "example.org/oai")
	wantText(t, stderr, "starts with http://")
	if _, err := os.Stat(filepath.Join(in.dir, "data")); err == nil {
		t.Error("a data folder was created")
	}
}

func TestCheckByNameUsesTheSourcesOptions(t *testing.T) {
	repository := new(oaitest.Repository)
	repository.Fill(3)
	in := newInstance(t)
	in.counts("harvest", repository.Serve(t, nil).URL, "--name", "rivista", "--select", "dewey", "--no-index")
	stdout, _ := in.run(0, "check", "rivista")
	wantText(t, stdout, "0 kept, 3 skipped")
	stdout, _ = in.run(0, "check", "rivista", "--select", "all")
	wantText(t, stdout, "3 kept, 0 skipped")
	stdout, _ = in.run(exitFailed, "check", "rivista", "--mapping", "unimarc")
	wantText(t, stdout, "3 rejected")
}
