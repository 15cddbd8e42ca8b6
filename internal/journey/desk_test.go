package journey

import (
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/dottrina/dottrina/internal/testenv"
)

const mainButton = "main .action.main"

// testDesk has a stranger on a phone, with no JavaScript, become a reader. An editor answers her by
// keyboard.
func testDesk(t *testing.T, demo site, password string) {
	anna, editor := reader{tab: demo.newTab(t)}, reader{demo.newTab(t), true}
	anna.resize(phone)
	anna.must(proto.EmulationSetScriptExecutionDisabled{Value: true}.Call(anna.page))
	registerAndSave(anna)
	followAndContribute(anna)
	publishContribution(editor, password)
	readTheNews(anna)

	anna.must(proto.EmulationSetScriptExecutionDisabled{}.Call(anna.page))
	editor.prefer("dark")
	checkOwnPages(anna.tab, deskPages)
	checkOwnPages(editor.tab, inboxPages)

	anna.open("/desk/account")
	anna.follow(`main a[href$="/delete"]`)
	anna.write("#password", annasPassword)
	anna.follow(mainButton)
	anna.require(`header a[href^="/login"]`)
}

const annasPassword = "tre parole qualunque"

func (r reader) reads(selector, want string) {
	r.t.Helper()
	if got := r.text(selector); !strings.Contains(got, want) {
		r.t.Fatalf("%s: %s says %q, want %q in it", r.address(), selector, got, want)
	}
}

func registerAndSave(r reader) {
	r.open("/")
	r.search("danno")
	title := r.text(hits)
	r.follow("a.save")
	r.follow(`main a[href^="/register"]`)
	r.write("#name", "anna")
	r.write("#new_password", annasPassword)
	r.write("#again", annasPassword)
	r.follow(mainButton)
	r.write("#note", "per la memoria")
	r.follow(mainButton)
	r.reads("h1", "danno")
	r.reads("a.save", "Salvato")

	r.follow(`header a[href="/desk"]`)
	r.follow("#lists a")
	r.reads(hits, title)
	r.reads(".note", "per la memoria")
}

func followAndContribute(r reader) {
	r.search("danno")
	r.follow(".save-search")
	r.follow(mainButton)

	r.follow(`.tabs a[href="/desk/profile"]`)
	r.click(`[value="practitioner"]`)
	r.click(`[value="civil"]`)
	r.follow(mainButton)
	r.reads(".shaped", "Avvocato")

	r.follow(`header a[href="/desk"]`)
	r.follow(`a[href$="/contribution"]`)
	r.write("#title", "Il danno da cose in custodia")
	r.write("#authors", "Inventata, Anna")
	r.write("#abstract", "Nota sull'art. 2051 c.c.")
	r.click(`[value="civil"]`)
	r.click("#consent")
	r.follow(mainButton)
	r.reads(".actions .badge", "In attesa")
}

func publishContribution(r reader, password string) {
	r.open("/admin/requests")
	r.signIn("demo", password)
	r.follow(".rows a")
	r.write("#year", "2025")
	r.navigate(func() { r.press(input.Enter) })
	r.reads(".actions .badge", "In attesa") // Enter only saves
	r.write("#message", "Grazie del contributo.")
	r.follow(mainButton)
	r.reads(".actions .badge", "Pubblicato")
}

func readTheNews(r reader) {
	eventually(r.t, "the saved search has news", func() bool {
		r.open("/desk")
		return r.count("#searches .new") > 0
	})
	r.follow("#searches button")
	r.reads("#new h3", "cose in custodia")
	r.follow(`header a[href="/desk"]`)
	r.follow("#requests button")
	r.reads(".reply:has(.new)", "Grazie del contributo.")
	r.follow(`main a[href^="/record/"]`)
	r.require(`main a[href*="art2051"]`)
	r.follow(`a[href^="/desk/requests/copy"]`)
	r.follow(mainButton)
}

var deskPages = []page{
	{name: "home", path: "/", shows: ".shaped"},
	{name: "results", path: "/search?q=danno", shows: ".save"},
	{name: "record", path: "/search?q=danno", via: hits, shows: ".offer"},
	{name: "desk", path: "/desk", shows: "#requests"},
	{name: "list", path: "/desk/lists/1", shows: ".note"},
	{name: "saved record", path: "/desk/saved/1", shows: "#note"},
	{name: "search to save", path: "/desk/searches?q=danno&branch=civil", shows: "#name"},
	{name: "saved search", path: "/desk/searches/1?since=0", shows: ".feed"},
	{name: "requests", path: "/desk/requests", shows: ".rows"},
	{name: "request", path: "/desk/requests/1?since=0", shows: ".reply .new"},
	{name: "contribution", path: "/desk/requests/contribution", shows: "#consent"},
	{name: "profile", path: "/desk/profile", shows: "#branches"},
	{name: "account", path: "/desk/account", shows: "#again"},
	{name: "leaving", path: "/desk/account/delete", shows: "#password"},
}

var inboxPages = []page{
	{name: "inbox", path: "/admin/requests", shows: ".rows"},
	{name: "contribution", path: "/admin/requests/1", shows: "#abstract"},
}

// checkOwnPages is [testPages] for pages that need the tab's session.
func checkOwnPages(b *tab, pages []page) {
	for _, p := range pages {
		b.t.Run(p.name, func(t *testing.T) {
			b := b.in(t)
			b.resize(phone)
			b.visit(p)
			b.widenFonts()
			b.checkWidth()
			b.checkAccessibility(testenv.Axe(t))
		})
	}
}
