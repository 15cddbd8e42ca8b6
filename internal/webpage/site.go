package webpage

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/net/html/atom"
)

// siteNames holds the ways in which a page's site is called, each reduced by siteKey.
type siteNames map[string]bool

func readSiteNames(meta metaTags, body flat, host string) siteNames {
	names := siteNames{}
	add := func(name string) { names[siteKey(name)] = true }
	for _, name := range meta.all("og:site_name", "application-name", "apple-mobile-web-app-title", "ld:site",
		"citation_journal_title", "citation_publisher", "dc.publisher") {
		add(name)
		add(titleSeparator.Split(name, 2)[0]) // a motto may follow
	}
	// A subdomain may be named for a topic, so only the last two labels count.
	if labels := strings.Split(host, "."); len(labels) > 1 {
		add(host)
		add(labels[len(labels)-2])
	}
	const longest = 80
	for _, m := range body.marks {
		if m.tells&branded != 0 && m.end-m.start < longest && !inContent(m.node) {
			name, _, _ := strings.Cut(body.of(m), "\n")
			add(name)
		}
	}
	for _, a := range body.anchors {
		if homeLink.MatchString(attr(a.node, "href")) && within(a.node, atom.H1, atom.Header) {
			add(body.text[a.start:a.end])
			for inner := range a.node.Descendants() {
				add(attr(inner, "alt"))
			}
		}
	}
	return names
}

// has reports whether text says nothing but the site's name, as "Il Foro" does on ilforo.example.
func (s siteNames) has(text string) bool {
	key := siteKey(text)
	return key == "" || s[key]
}

var (
	homeLink = regexp.MustCompile(`^(?:https?://[^/?#]+/?|/|/?index\.\w+)$`)
	topLevel = regexp.MustCompile(`\.[a-z]{2,7}$`)
)

// siteKey makes "La Stampa", "lastampa" and "www.lastampa.it" the same.
func siteKey(name string) string {
	name = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "www.")
	return letters(topLevel.ReplaceAllString(name, ""))
}

func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}
