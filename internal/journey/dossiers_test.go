package journey

import (
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

// testDossiers builds a dossier on a phone with no JavaScript, reorders it by dragging, and publishes it.
func testDossiers(t *testing.T, demo site, password string) {
	r := reader{tab: demo.newTab(t)}
	r.resize(phone)
	r.must(proto.EmulationSetScriptExecutionDisabled{Value: true}.Call(r.page))
	r.open("/desk/dossiers")
	r.signIn("demo", password)
	buildDossier(r)

	r.must(proto.EmulationSetScriptExecutionDisabled{}.Call(r.page))
	r.resize(desktop)
	r.open("/desk/dossiers/1")
	r.drag("#node-4", "#node-1", 0.1)
	r.reads("#node-4 .path", "1")
	r.drag("#node-3", "#node-1", 0.5)
	r.reads("#node-3 .path", "2.2")

	r.follow("#publication button")
	checkOwnPages(r.tab, []page{
		{name: "own dossiers", path: "/desk/dossiers", shows: "#dossiers .badge"},
		{name: "own dossier", path: "/desk/dossiers/1", shows: ".handle"},
		{name: "part of a dossier", path: "/desk/dossiers/1/parts/1", shows: "#subject"},
		{name: "records for a dossier", path: "/desk/dossiers/1/new?kind=record&words=danno", shows: "#records"},
		{name: "proposed dossiers", path: "/admin/dossiers", shows: "#proposed a"},
		{name: "proposed dossier", path: "/admin/dossiers/1", shows: ".dossier-contents"},
	})
	r.follow("[value=published]")
	checkOwnPages(r.tab, []page{
		{name: "published dossiers", path: "/dossiers", shows: ".row-title"},
		{name: "published dossier", path: "/dossiers/1", shows: ".dossier-contents"},
		{name: "dossier to print", path: "/dossiers/1/file", shows: ".book-index"},
	})
	// The other journeys share the catalogue.
	r.open("/admin/dossiers/1")
	r.follow("[value=withdrawn]")
}

func buildDossier(r reader) {
	write := func(kind, title string) {
		r.follow(`a[href$="kind=` + kind + `"]`)
		r.write("#title", title)
		r.follow(mainButton)
	}
	r.write("#title", "Dispensa")
	r.follow(mainButton)
	write("heading", "Le fonti")
	r.open(inventedAct + "~art2")
	r.follow(".dossier-offer a")
	r.follow(mainButton)
	r.follow(`a[href$="kind=record"]`)
	r.write("#words", "locazione")
	r.follow("#find button")
	r.click("#records input")
	r.follow(mainButton)
	write("note", "Premessa")
	r.follow("#node-2 [value=in]")
	r.reads("#node-2 .path", "1.1")
	if r.count(".handle") > 0 {
		r.t.Error("there are handles without the script that makes them work")
	}
}

// drag takes a part by its handle, and lets it go at some share of another's height.
func (r reader) drag(part, onto string, share float64) {
	r.t.Helper()
	r.run(`document.querySelector(".arrangement").scrollIntoView({block: "center", behavior: "instant"})`)
	point := func(selector string, share float64) proto.Point {
		return ask[proto.Point](r.tab, `(b => ({x: b.x + b.width / 2, y: b.y + b.height * %f}))`+
			`(document.querySelector(%q).getBoundingClientRect())`, share, selector)
	}
	mouse := r.page.Mouse
	r.must(mouse.MoveTo(point(part+" .handle", 0.5)))
	r.must(mouse.Down(proto.InputMouseButtonLeft, 1))
	r.must(mouse.MoveLinear(point(onto, share), 3))
	r.require(onto + "[data-drop]")
	r.navigate(func() { r.must(mouse.Up(proto.InputMouseButtonLeft, 1)) })
}
