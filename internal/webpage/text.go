package webpage

import (
	"strings"

	readability "codeberg.org/readeck/go-readability/v2"
	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

const furniture = `nav, aside, footer, dialog, button, script, style, noscript, [hidden],
	[role=navigation], [role=banner], [role=contentinfo], [role=search], [role=dialog]`

// removeFurniture drops what the markup itself sets apart from the content. Readability alone
// would bring it back on a short page.
func removeFurniture(doc *goquery.Document) {
	doc.Find("body > header").AddSelection(doc.Find(furniture)).
		Not("html, body").
		// An unclosed menu swallows the content that follows it.
		FilterFunction(func(_ int, s *goquery.Selection) bool { return s.Find("main").Length() == 0 }).
		Remove()
}

// mainText takes doc apart to find its main text, and tells whether the page is only a listing.
func mainText(doc *goquery.Document) (text string, listing bool) {
	body := flatten(doc.Get(0))
	teasers := body.isTeasers()
	main := body
	parser := readability.NewParser()
	parser.DisableJSONLD = true
	parser.MaxElemsToParse = 50_000 // beyond this it can take minutes, and the whole body will do
	if article, err := parser.ParseAndMutate(doc.Get(0), nil); err == nil && article.Node != nil {
		main = flatten(article.Node)
	}
	// Readability drops lists of links, and may leave just the sentence that introduces one.
	const introduction = 400
	return main.text, teasers || main.isLinks() || body.isLinks() && len(main.text) < introduction
}

// leaves reports whether a leads to another page, unlike a footnote or a table of contents.
func (a anchor) leaves() bool { return !strings.HasPrefix(attr(a.node, "href"), "#") }

// isLinks reports whether links make up a large part of the text.
func (f flat) isLinks() bool {
	count, linked := 0, 0
	for _, a := range f.anchors {
		if a.leaves() {
			count++
			linked += a.end - a.start
		}
	}
	return count >= 3 && linked*5 > len(f.text)*2
}

// isTeasers reports whether the text is a row of linked headlines, each with a few lines. An
// article followed by teasers differs in having one long stretch.
func (f flat) isTeasers() bool {
	const longestTeaser = 800
	count, longest, last := 0, 0, 0
	for _, a := range f.anchors {
		if a.leaves() && a.isHeadline() {
			count++
			longest, last = max(longest, a.start-last), a.end
		}
	}
	longest = max(longest, len(f.text)-last)
	return count >= 3 && longest < longestTeaser && longest*2 < len(f.text)
}

func (a anchor) isHeadline() bool {
	for n := range a.node.Descendants() {
		if isHeading(n) {
			return true
		}
	}
	return a.node.Parent != nil && isHeading(a.node.Parent)
}

func isHeading(n *html.Node) bool {
	return n.DataAtom == atom.H2 || n.DataAtom == atom.H3 || n.DataAtom == atom.H4
}

// Excerpt returns the start of text on one line: at most limit characters, cut between words.
func Excerpt(text string, limit int) string {
	runes := []rune(clean(text[:min(len(text), 4*(limit+1))]))
	if len(runes) <= limit {
		return string(runes)
	}
	cut := string(runes[:limit-1])
	if i := strings.LastIndexByte(cut, ' '); i > 0 {
		cut = cut[:i]
	}
	return strings.TrimRight(cut, ",;:.") + "…"
}
