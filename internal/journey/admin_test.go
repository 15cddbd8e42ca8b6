package journey

import (
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

// testAdmin has the demo's administrator do an editor's work on a phone, with no JavaScript, and
// then checks the pages that this has filled.
func testAdmin(t *testing.T, demo site, password string) {
	r := reader{tab: demo.newTab(t)}
	r.resize(phone)
	r.must(proto.EmulationSetScriptExecutionDisabled{Value: true}.Call(r.page))
	r.open("/admin/review")
	r.signIn("demo", password)
	reviewAndRetrain(r)
	related := relate(r)
	assertFact(r)
	addEditor(r)

	r.must(proto.EmulationSetScriptExecutionDisabled{}.Call(r.page))
	checkOwnPages(r.tab, append(adminPages, related))
}

func (r reader) signIn(name, password string) {
	r.t.Helper()
	r.write("#name", name)
	r.write("#password", password)
	r.follow(mainButton)
}

func reviewAndRetrain(r reader) {
	first := r.text("#case-0 h2")
	r.follow(`[value=not_law]`)
	r.reads(".done", first)
	r.follow(".done button")
	r.reads("#case-0 h2", first)
	r.follow(`[value=unwanted]`)
	for range 5 {
		r.follow(`[value=accepted]`)
	}
	r.follow(`.further a[href*="/pages/"]`)
	r.write("#title", " (nota)")
	r.follow(mainButton)
	r.reads(".done", "(nota)")

	r.follow(`.further a[href*="/sites"]`)
	r.follow(mainButton)
	r.follow(`.review-parts a[href$="/models"]`)
	r.follow(mainButton)
	r.reads(".comparisons", "%")
	r.follow(".model button")
	r.reads(".model .badge", "In uso")
}

func assertFact(r reader) {
	r.follow(`.tabs a[href$="/facts"]`)
	r.follow(mainButton)
	r.write("#place1", "d1")
	r.write("#place2", "capitolo")
	r.follow(mainButton)
	r.reads(".assertions", "DescOf(d1, capitolo)")
}

// relate returns the page of the record that it has related.
func relate(r reader) page {
	r.follow(`.tabs a[href$="/relations"]`)
	r.follow(`a[href$="/relations/type"]`)
	r.write("#name", "comments")
	r.write("#label", "Commenta")
	r.write("#inverse", "isCommentedBy")
	r.follow(mainButton)
	r.reads(".details", "Commenta")

	r.open("/search?q=danno&type=book")
	r.follow(hits)
	r.follow(`main a[href^="/admin/relations"]`)
	for _, isbn := range []string{"9788800000017", "9788800000024"} {
		r.write("#other", "isbn:"+isbn)
		r.follow(mainButton)
		r.reads(".relations", isbn)
	}
	r.follow(".relations button")
	if left := r.count(".relations button"); left != 1 {
		r.t.Errorf("%d relations are left after removing one of two", left)
	}
	return page{name: "a record's relations", path: r.address(), shows: ".relations"}
}

func addEditor(r reader) {
	r.follow(`.tabs a[href$="/users"]`)
	r.write("#name", "bruno")
	r.click(`[value=editor]`)
	r.follow(mainButton)
	r.reads("h1", "bruno")
	r.require(".done code")
	r.require("[value=editor]:checked")
}

var adminPages = []page{
	{name: "sources", path: "/admin", shows: ".entries"},
	{name: "source in the settings", path: "/admin/sources/catalogo", shows: ".source-note"},
	{name: "new crawl", path: "/admin/sources/add/crawl", shows: "#seeds"},
	{name: "new upload", path: "/admin/sources/add/import", shows: "#name"},
	{name: "review queue", path: "/admin/review", shows: ".case"},
	{name: "correction", path: "/admin/review", via: `.further a[href*="/pages/"]`, shows: ".correcting"},
	{name: "site to block", path: "/admin/review", via: `.further a[href*="/sites"]`, shows: mainButton},
	{name: "blocked sites", path: "/admin/review/sites", shows: ".decision"},
	{name: "decisions", path: "/admin/review/decisions", shows: ".decision"},
	{name: "models", path: "/admin/review/models", shows: ".comparisons"},
	{name: "facts", path: "/admin/facts", shows: ".assertions"},
	{name: "new fact", path: "/admin/facts/edit?predicate=DescPr", shows: "#place4"},
	{name: "many facts", path: "/admin/facts/load", shows: "#file"},
	{name: "relation types", path: "/admin/relations", shows: ".details"},
	{name: "relation type", path: "/admin/relations/type?name=comments", shows: "#inverse"},
	{name: "acts", path: "/admin/acts", shows: ".amendments"},
	{name: "act", path: "/admin/acts/act?urn=urn:nir:stato:legge:2009%3B9002", shows: ".amendments"},
	{name: "users", path: "/admin/users", shows: ".table"},
	{name: "user", path: "/admin/users?named=bruno", via: "tbody a", shows: "[name=sure]"},
}
