// Package webpage reads an HTML page: what it declares about itself, its main text, and its
// links with the words around them. It knows nothing of networks or of law.
package webpage

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"github.com/PuerkitoBio/goquery"
)

// A Page is what can be learnt from the markup of a web page. What it does not tell is empty.
type Page struct {
	Title       string
	Description string
	Date        string // of publication, in W3CDTF, to the day at most
	Language    string
	Authors     []string
	// Text is the main text, a paragraph a line.
	Text string
	// Listing says that the page mainly points at others, as an index or a list of teasers does.
	Listing bool

	// Base, Canonical and the addresses of Links are as the page wrote them.
	Base      string
	Canonical string
	Links     []Link

	meta metaTags
}

var styleTags = regexp.MustCompile(`(?i)</?(?:font|span|b|i|u|em|strong|small|big|center)(?:\s[^>]*)?>`)

// Parse reads a page in UTF-8; see [Decode]. The host, if known, helps to tell the site's name
// from the page's title.
func Parse(data []byte, host string) (*Page, error) {
	doc, err := goquery.NewDocumentFromReader(bytes.NewReader(data))
	if err != nil {
		// Old editors open a font for each line and close none, nesting past the parser's limit.
		doc, err = goquery.NewDocumentFromReader(bytes.NewReader(styleTags.ReplaceAll(data, nil)))
	}
	if err != nil {
		return nil, fmt.Errorf("reading the HTML: %w", err)
	}
	meta := readMetaTags(doc)
	p := &Page{
		Title:       title(doc, meta, host),
		Description: meta.first("description", "dc.description", "og:description"),
		Date:        date(doc, meta),
		Language:    language(doc, meta),
		Authors:     authors(meta),
		Base:        doc.Find("base[href]").AttrOr("href", ""),
		Canonical:   strings.TrimSpace(doc.Find(`link[rel~="canonical" i]`).AttrOr("href", "")),
		Links:       links(doc, meta),
		meta:        meta,
	}
	// The document is whole only up to here.
	removeFurniture(doc)
	p.Text, p.Listing = mainText(doc)
	return p, nil
}

// Directives returns the content of the robots meta tags that bind the named crawler.
func (p *Page) Directives(token string) []string { return p.meta.all("robots", token) }
