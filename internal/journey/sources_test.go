package journey

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/testenv"
)

// testSourcePages takes a repository from its preview to its removal, on a phone.
func testSourcePages(t *testing.T, s site, program string) {
	const password = "a password for tests"
	axe, folder := testenv.Axe(t), t.TempDir()
	add := command(folder, program, "user", "add", "anna", "--role", "administrator")
	add.Stdin = strings.NewReader(password)
	if out, err := add.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	s.address = listen(t, folder, program)

	repository, gate := new(oaitest.Repository), make(chan struct{})
	repository.Fill(25)
	repository.Put("oai:example.org:bad", "<unknown/>")
	release := sync.OnceFunc(func() { close(gate) })
	// The link check may visit this machine only at a source's own port.
	publisher := http.NewServeMux()
	publisher.Handle("/oai", repository.Serve(t, func(x *oaitest.Exchange) {
		if x.Query.Has("resumptionToken") {
			<-gate
		}
	}))
	source := httptest.NewServer(publisher)
	defer source.Close()
	defer release()

	r := reader{tab: s.newTab(t)}
	follow := func(selector string) {
		t.Helper()
		r.follow(selector)
		r.checkAccessibility(axe)
	}
	r.resize(phone)
	r.open("/admin")
	r.signIn("anna", password)
	r.checkAccessibility(axe)
	follow(`[href$="/add/harvest"]`)
	r.write("#name", "catalogo")
	r.write("#url", source.URL+"/oai")
	follow("[value=preview]")
	r.require(".source-sample article")
	follow("[value=save]")

	r.await("#state", "10 elaborati")
	r.checkAccessibility(axe)
	r.run(`document.querySelector(".scrolls").focus()`)
	release()
	r.await("#refresh [role=status]", "nulla in corso")
	r.await("#state", "25 record")
	r.require(".scrolls:focus")

	follow(`[href$="/rejected"]`)
	r.open("/admin/sources/catalogo")
	follow("button[name=full]")
	eventually(t, "the chart is drawn", func() bool { return r.count(".records-chart") > 0 })
	r.checkAccessibility(axe)
	uploadAndCheckLinks(r, source.URL)

	r.open("/admin/sources/catalogo")
	follow(`[href$="/remove"]`)
	r.click("[name=sure]")
	follow("main form button")
	eventually(t, "the source is gone", func() bool { return r.count("#harvest-catalogo") == 0 })
	r.require("#import-libri")
}

// uploadAndCheckLinks sends a record whose document is missing from a site, and has the check find out.
func uploadAndCheckLinks(r reader, site string) {
	file := filepath.Join(r.t.TempDir(), "libri.csv")
	r.must(os.WriteFile(file, []byte("id,title,url\n1,Il danno,"+site+"/danno.pdf\n"), 0o600))
	r.open("/admin/sources/add/import")
	r.write("#name", "libri")
	r.follow(mainButton)
	chooser, err := r.page.Element("[type=file]")
	r.must(err)
	r.must(chooser.SetFiles([]string{file}))
	r.follow(mainButton)
	r.await("#state", "1 record")

	r.follow(`.tabs a[href$="/links"]`)
	r.follow(mainButton)
	r.await("#runs", "Conclusa")
	checkOwnPages(r.tab, []page{
		{name: "source made of files", path: "/admin/sources/libri", shows: "[type=file]"},
		{name: "task", path: "/admin/tasks/links", shows: ".runs"},
		{name: "broken links", path: "/admin/tasks/links", via: `main a[href="/admin/links"]`, shows: "tbody a"},
	})
}

// await waits for a page's script to bring some text.
func (r reader) await(selector, text string) {
	r.t.Helper()
	eventually(r.t, selector+" says "+text, func() bool { return strings.Contains(r.text(selector), text) })
}
