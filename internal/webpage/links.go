package webpage

import (
	"regexp"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"
)

// A Link is a way to another page.
type Link struct {
	Href string
	// Anchor is the link's own text, and Near the words on either side of it in its paragraph.
	Anchor, Near string
	// Feed says that the page names this as its RSS or Atom feed.
	Feed bool
}

// vicinity is how many bytes count as near, on each side: about fifteen Italian words.
const vicinity = 100

var refreshTarget = regexp.MustCompile(`(?i)^[\d.]*\s*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)`)

// links returns the links that the page lets a crawler follow, with frames and refreshes.
func links(doc *goquery.Document, meta metaTags) []Link {
	var found []Link
	page := flatten(doc.Get(0))
	for _, a := range page.anchors {
		if slices.Contains(strings.Fields(strings.ToLower(attr(a.node, "rel"))), "nofollow") {
			continue
		}
		label := page.text[a.start:a.end]
		if label == "" {
			s := goquery.NewDocumentFromNode(a.node)
			label = s.AttrOr("title", s.AttrOr("alt", s.Find("img").AttrOr("alt", "")))
		}
		found = append(found, Link{Href: attr(a.node, "href"), Anchor: clean(label), Near: page.near(a)})
	}
	for _, n := range doc.Find("frame[src], iframe[src]").Nodes {
		found = append(found, Link{Href: attr(n, "src"), Anchor: clean(attr(n, "title"))})
	}
	for _, n := range doc.Find("head link[href]").Nodes {
		kind := strings.ToLower(attr(n, "type"))
		if kind == "application/rss+xml" || kind == "application/atom+xml" {
			found = append(found, Link{Href: attr(n, "href"), Feed: true})
		}
	}
	if m := refreshTarget.FindStringSubmatch(meta.first("refresh")); m != nil {
		found = append(found, Link{Href: m[1]})
	}
	return found
}

// near stops at the edge of the block, since the next item of a list is about something else.
func (f flat) near(a anchor) string {
	from, to := max(0, a.start-vicinity), min(len(f.text), a.end+vicinity)
	before, after := f.text[from:a.start], f.text[a.end:to]
	if a.opensLine || strings.HasPrefix(f.text[a.start:a.end], "\n") {
		before = ""
	} else if i := strings.LastIndexByte(before, '\n'); i >= 0 {
		before = before[i:]
	} else if from > 0 {
		_, before, _ = strings.Cut(before, " ")
	}
	if i := strings.IndexByte(after, '\n'); i >= 0 {
		after = after[:i]
	} else if to < len(f.text) {
		after = after[:max(0, strings.LastIndexByte(after, ' '))]
	}
	return clean(before + " " + after)
}
