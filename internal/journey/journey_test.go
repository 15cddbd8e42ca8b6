package journey

import (
	"strconv"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

const (
	hits     = ".summaries h3 a"
	searchGo = "form.search button"
)

func testJourneys(t *testing.T, demo site) {
	ways := []struct {
		name               string
		width              int
		keyboard, noScript bool
	}{
		{name: "without JavaScript", width: desktop, noScript: true},
		{name: "by keyboard", width: desktop, keyboard: true},
		{name: "on a phone", width: phone},
	}
	journeys := []struct {
		name string
		walk func(reader)
	}{
		{"narrow and widen", narrowAndWiden},
		{"from a record to a law", recordToLaw},
		{"the law as a record knew it", lawAsItWas},
		{"advanced form", advancedForm},
		{"switch to English", switchToEnglish}, // last, as the choice is remembered
	}
	for _, way := range ways {
		t.Run(way.name, func(t *testing.T) {
			b := demo.newTab(t)
			b.resize(way.width)
			b.must(proto.EmulationSetScriptExecutionDisabled{Value: way.noScript}.Call(b.page))
			for _, journey := range journeys {
				t.Run(journey.name, func(t *testing.T) {
					r := reader{b.in(t), way.keyboard}
					r.open("/")
					journey.walk(r)
				})
			}
		})
	}
	t.Run("skip link", func(t *testing.T) { skipLink(demo.newTab(t)) })
	t.Run("suggestions", func(t *testing.T) { suggestions(reader{tab: demo.newTab(t)}) })
}

func (r reader) search(words string) {
	r.t.Helper()
	r.write("#q", words)
	r.follow(searchGo)
	r.require(hits)
}

func narrowAndWiden(r reader) {
	r.search("danno")
	r.require(".summaries mark")
	const facet = `#facets a[href*="branch=civil"]`
	all, promised := r.count(hits), r.text(facet+" .count")

	r.follow(facet)
	if got := r.count(hits); strconv.Itoa(got) != promised || got >= all {
		r.t.Errorf("the facet promised %s of %d records, and gave %d", promised, all, got)
	}
	if chip := r.text(".chip"); !strings.Contains(chip, "Diritto civile") {
		r.t.Errorf("the filter reads %q", chip)
	}

	r.follow(".chip")
	if got, chips := r.count(hits), r.count(".chip"); got != all || chips != 0 {
		r.t.Errorf("removing the filter left %d of %d records, and %d filters", got, all, chips)
	}
}

func recordToLaw(r reader) {
	const title = "Il danno non patrimoniale dopo le sentenze di San Martino"
	r.search("sentenze di San Martino")
	r.follow(hits)
	if got := r.text("h1"); got != title {
		r.t.Fatalf("the first result is %q, want %q", got, title)
	}

	r.follow(`main a[href^="/law/"][href$="art2059"]`)
	if got := r.text("h1"); !strings.Contains(got, "2059") {
		r.t.Errorf("the law's page is headed %q", got)
	}
	if !strings.Contains(r.text(".summaries"), title) {
		r.t.Errorf("%s does not list the record that cites it", r.address())
	}
}

func advancedForm(r reader) {
	const submit = "form.advanced button"
	r.follow(`header a[href="/advanced"]`)
	r.write("#author", "Valdorsini")
	r.write("#from", "19")
	r.follow(submit)
	r.require(`#from[aria-invalid="true"]`)

	// The form has kept what was typed, and put the cursor in the box to mend.
	eventually(r.t, "the faulty box has the focus", func() bool { return r.count("#from:focus") == 1 })
	r.press(input.End, '9', '0')
	r.follow(submit)
	r.require(hits)
	if query := ask[string](r.tab, `document.querySelector("#q").value`); !strings.Contains(query, "1990") {
		r.t.Errorf("the query %q has lost the year", query)
	}
	bylines := ask[[]string](r.tab, `[...document.querySelectorAll(".byline")].map(e => e.textContent)`)
	if len(bylines) != r.count(hits) {
		r.t.Errorf("%d results, but the bylines %q", r.count(hits), bylines)
	}
	for _, byline := range bylines {
		if !strings.Contains(byline, "Valdorsini") {
			r.t.Errorf("a result by another author: %s", byline)
		}
	}
}

func switchToEnglish(r reader) {
	r.search("danno")
	r.require(`html[lang="it"]`)
	first := r.text(hits)

	r.follow(`header a[hreflang="en"]`)
	if button, got := r.text(searchGo), r.text(hits); button != "Search" || got != first {
		r.t.Errorf("the button reads %q, and the first result is %q, was %q", button, got, first)
	}
	r.follow(hits)
	r.require(`html[lang="en"]`)
}

func skipLink(b *tab) {
	b.open("/search?q=danno")
	b.press(input.Tab)
	b.require("a.skip:focus")
	b.press(input.Enter)
	eventually(b.t, "the link is followed", func() bool { return b.count("main:target") == 1 })
	b.press(input.Tab)
	b.require("main :focus")
}

func suggestions(r reader) {
	r.open("/")
	r.write("#q", "valdors")
	eventually(r.t, "the box offers the author", func() bool {
		offered := ask[[]string](r.tab, `[...document.querySelector("#q").list?.options ?? []].map(o => o.value)`)
		return strings.Contains(strings.Join(offered, " "), "Valdorsini")
	})
}
