package journey

import (
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
)

// testThesaurusEditing has an editor add a concept and classify with it, and checks the pages on the way.
func testThesaurusEditing(t *testing.T, demo site, password string) {
	r := reader{tab: demo.newTab(t)}
	r.resize(phone)
	r.open("/admin/thesauri/diritto/-/new?under=civil")
	r.signIn("demo", password)
	r.write("#name", "Danno da sciame")
	r.follow(mainButton)
	r.reads(".edit-changes", "Diritto civile")
	r.checkWidth()
	r.checkAccessibility(testenv.Axe(t))
	r.follow(mainButton)

	r.open("/search?q=danno&type=book")
	r.follow(hits)
	r.follow(`main a[href^="/admin/classify"]`)
	r.write("#concepts", "Danno da sciame")
	r.follow(mainButton)
	r.follow(mainButton)
	r.reads(".attachments", "Danno da sciame")

	checkOwnPages(r.tab, []page{
		{name: "classify", path: r.address(), shows: ".attachments"},
		{name: "thesauri", path: "/admin/thesauri", shows: "#file"},
		{name: "thesaurus", path: "/admin/thesauri/diritto?named=danno", shows: ".table"},
		{name: "check", path: "/admin/thesauri/diritto/-/check", shows: ".edit-page"},
		{name: "concept", path: "/admin/thesauri/diritto/civil", shows: "#synonyms"},
		{name: "merge", path: "/admin/thesauri/diritto/civil/merge", shows: "#into"},
		{name: "mapping", path: "/admin/mapping", shows: ".edit-choice"},
		{name: "history", path: "/admin/edits", shows: ".edit-rows"},
	})
}
