package journey

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/go-rod/rod"

	"github.com/dottrina/dottrina/internal/testenv"
)

// A page is one kind of page of the portal.
type page struct {
	name, path string
	via        string // if set, the page is the one that this link at path leads to
	shows      string // what tells this kind of page from others
	status     int    // if not 200
}

// pages lists every kind of page. A new one needs only a line here.
var pages = []page{
	{name: "home", path: "/", shows: ".opening"},
	{name: "results", path: "/search?q=danno", shows: "mark"},
	{name: "filtered results", path: "/search?q=art.+2043+c.c.&branch=civil&type=book", shows: ".chip"},
	{name: "second page of results", path: "/search?q=", via: "a[rel=next]", shows: "a[rel=prev]"},
	{name: "no results", path: "/search?q=danno+zzyzx", shows: ".nothing"},
	{name: "faulty query", path: "/search?q=anno:ieri", shows: ".nothing .lead"},
	{name: "advanced form", path: "/advanced", shows: "form.advanced"},
	{name: "advanced form with a fault", path: "/advanced?from=19", shows: ".fault"},
	{name: "no dossiers yet", path: "/", via: `footer a[href="/dossiers"]`, shows: `a[href="/desk/dossiers"]`},
	{name: "structured question", path: "/advanced", via: `main a[href="/facts"]`, shows: ".atom"},
	{name: "structured answer", path: "/facts", via: "#examples a", shows: ".answer-rows a"},
	{name: "structured question with a fault", path: "/facts?q=PartOf(a)", shows: ".faults mark", status: 400},
	{name: "facts about a name", path: "/schema/dc", shows: ".formula abbr"},
	{name: "book", path: "/search?q=danno&type=book", via: hits, shows: ".provenance"},
	{name: "article", path: "/search?q=danno&type=article", via: hits, shows: ".provenance"},
	{name: "web page", path: "/search?q=danno&type=web", via: hits, shows: ".automatic"},
	{name: "laws", path: "/law", shows: ".counted"},
	{name: "law", path: "/law/urn:nir:stato:codice.civile:1942-03-16%3B262", shows: ".parts"},
	{name: "uncited law", path: "/law/urn:nir:stato:legge:1990%3B241~art99", shows: ".nothing"},
	{name: "text of an act", path: inventedAct, shows: ".caveat"},
	{name: "article as it was cited", path: inventedAct + "~art2-com2?at=2010-12-31&published=1", shows: ".cited"},
	{name: "comparison", path: inventedAct + "?from=2005-01-01", shows: "ins"},
	{name: "corrected query", path: "/search?q=licenziamneto", shows: ".correction"},
	{name: "branch", path: "/branches/civil", shows: ".directory"},
	{name: "expanded search", path: "/search?q=diritto+civile", shows: ".expansion"},
	{name: "dictionary", path: "/subjects", shows: ".letters"},
	{name: "dictionary as a tree", path: "/subjects/diritto?view=tree", shows: ".concept-tree"},
	{name: "dictionary searched", path: "/subjects?term=diritto", shows: ".terms"},
	{name: "concept", path: "/subjects?term=diritto+civile", via: ".terms a", shows: "#literature"},
	{name: "authors", path: "/authors", shows: ".letters"},
	{name: "journals", path: "/journals", shows: ".letters"},
	{name: "journal", path: "/journals", via: ".counted a", shows: ".issues"},
	{name: "help", path: "/help", shows: ".examples"},
	{name: "OAI-PMH endpoint", path: "/oai", shows: `main a[href*="verb=Identify"]`},
	{name: "sign-in", path: "/login", shows: "#password"},
	{name: "registration", path: "/register", shows: "#again"},
	{name: "not found", path: "/nowhere", shows: ".message", status: http.StatusNotFound},
}

// emptyPages are those that look different before the first harvest.
var emptyPages = []page{
	{name: "home", path: "/", shows: ".message code"},
	{name: "no administrator", path: "/admin", shows: "main code", status: http.StatusForbidden},
}

// libraryPages are those of [openLibrary], all in its own colour and under its logo.
var libraryPages = []page{
	{name: "home", path: "/", shows: ".site img"},
	{name: "results", path: "/search?q=possesso&type=book", shows: "mark"},
	{name: "record with holdings", path: "/record/" + heldRecord, shows: "details .holdings a"},
	{name: "source record", path: "/record/" + heldRecord, via: `a[href^="/original"]`, shows: ".original"},
	{name: "withdrawn record", path: "/record/" + withdrawnRecord, shows: ".message", status: http.StatusGone},
}

// waitingPages are those of a server whose index is not ready.
var waitingPages = []page{
	{name: "results", path: "/search?q=possesso", shows: ".message", status: http.StatusServiceUnavailable},
}

// testPages checks each page in two looks, which between them have both languages, both colour
// schemes and both widths. Every combination would take four times as long.
func testPages(t *testing.T, s site, pages []page) {
	axe := testenv.Axe(t)
	for _, look := range []struct {
		language, scheme string
		width, other     int
	}{{"it", "light", desktop, phone}, {"en", "dark", phone, desktop}} {
		t.Run(fmt.Sprintf("%s %s %d", look.language, look.scheme, look.width), func(t *testing.T) {
			t.Parallel()
			b := s.newTab(t)
			b.prefer(look.scheme)
			b.open("/?lang=" + look.language)
			for _, p := range pages {
				t.Run(p.name, func(t *testing.T) {
					b := b.in(t)
					b.resize(look.width)
					b.visit(p)
					b.require("html:lang(" + look.language + ")")
					// What is folded away is part of the page too.
					b.run(`document.querySelectorAll("details").forEach(d => d.open = true)`)
					b.checkAccessibility(axe)
					b.checkWidth()
					b.resize(look.other)
					b.checkWidth()
					b.resize(phone)
					b.widenFonts()
					b.checkWidth()
				})
			}
		})
	}
}

func (b *tab) visit(p page) {
	b.t.Helper()
	b.open(p.path)
	if p.via != "" {
		b.require(p.via)
		b.open(ask[string](b, `document.querySelector(%q).getAttribute("href")`, p.via))
	}
	status := ask[int](b, `performance.getEntriesByType("navigation")[0].responseStatus`)
	if want := max(p.status, http.StatusOK); status != want {
		b.t.Fatalf("%s: status %d, want %d", b.address(), status, want)
	}
	b.require(p.shows)
}

// widenFonts stands in for a reader who has none of the fonts that the portal prefers. Without it,
// whether a page fits would depend on the fonts of the machine that runs the test.
func (b *tab) widenFonts() {
	b.t.Helper()
	b.run(`document.documentElement.style.setProperty("--sans", "DejaVu Sans, Verdana");
		document.documentElement.style.setProperty("--serif", "DejaVu Serif, Georgia")`)
}

// violations lists where the page breaks WCAG 2.1 at level A or AA.
func (b *tab) violations(axe string) []string {
	b.t.Helper()
	b.run("%s; null", axe)
	return ask[[]string](b, `axe.run({
		runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], resultTypes: ["violations"],
	}).then(found => found.violations.flatMap(rule =>
		rule.nodes.map(node => [rule.id, node.html, node.failureSummary].join("\n"))))`)
}

func (b *tab) checkAccessibility(axe string) {
	b.t.Helper()
	for _, violation := range b.violations(axe) {
		b.t.Errorf("%s: %s", b.address(), violation)
	}
}

// testChecks shows that silence means a sound page, and not a check that has stopped working.
func testChecks(t *testing.T, browser *rod.Browser) {
	axe := testenv.Axe(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", "img-src 'none'")
		fmt.Fprint(w, `<!DOCTYPE html><html lang="en"><title>Bad</title>
			<style>@media (prefers-color-scheme: dark) { p { color: #eee } }</style>
			<p style="width: 900px">Pale and wide</p><img src="/refused.png">
			<script>console.error("logged"); throw Error("thrown")</script>`)
	}))
	defer server.Close()
	b := site{server.URL, browser}.unwatchedTab(t)
	complaints := b.watch()
	b.resize(phone)
	b.prefer("dark")
	b.open("/")

	found := strings.Join(append(b.violations(axe), complaints()...), "\n")
	for _, want := range []string{"color-contrast", "image-alt", "security: ", "logged", "thrown"} {
		if !strings.Contains(found, want) {
			t.Errorf("no %q among:\n%s", want, found)
		}
	}
	if b.overflow() <= 0 {
		t.Error("a page wider than the phone seems to fit")
	}
}
