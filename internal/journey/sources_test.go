package journey

import (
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
	s.address = listen(t, folder, program, "serve")

	repository, gate := new(oaitest.Repository), make(chan struct{})
	repository.Fill(25)
	repository.Put("oai:example.org:bad", "<unknown/>")
	release := sync.OnceFunc(func() { close(gate) })
	source := repository.Serve(t, func(x *oaitest.Exchange) {
		if x.Query.Has("resumptionToken") {
			<-gate
		}
	})
	defer release()

	r := reader{tab: s.newTab(t)}
	follow := func(selector string) {
		t.Helper()
		r.follow(selector)
		r.checkAccessibility(axe)
	}
	await := func(selector, text string) {
		t.Helper()
		eventually(t, selector+" says "+text, func() bool { return strings.Contains(r.text(selector), text) })
	}
	r.resize(phone)
	r.open("/admin")
	r.write("#name", "anna")
	r.write("#password", password)
	follow("main form button")
	follow(`[href$="/add/harvest"]`)
	r.write("#name", "catalogo")
	r.write("#url", source.URL)
	follow("[value=preview]")
	r.require(".source-sample article")
	follow("[value=save]")

	await("#state", "10 elaborati")
	r.checkAccessibility(axe)
	r.run(`document.querySelector(".scrolls").focus()`)
	release()
	await("#refresh [role=status]", "nulla in corso")
	await("#state", "25 record")
	r.require(".scrolls:focus")

	follow(`[href$="/rejected"]`)
	r.open("/admin/sources/catalogo")
	follow("button[name=full]")
	eventually(t, "the chart is drawn", func() bool { return r.count(".records-chart") > 0 })
	r.checkAccessibility(axe)
	follow(`[href$="/remove"]`)
	r.click("[name=sure]")
	follow("main form button")
	await("#entries", "nessuna fonte")
}
