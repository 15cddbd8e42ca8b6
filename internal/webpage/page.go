// Package webpage reads an HTML page: what it declares about itself, its main text, and its
// links with the words around them. It knows nothing of networks or of law.
package webpage

import (
	"cmp"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"github.com/dottrina/dottrina/internal/language"
)

// A Page is what can be learnt from the markup of a web page. What it does not tell is empty.
type Page struct {
	Title       string
	Description string
	Date        string // of publication, in W3CDTF, to the day at most
	Modified    string // likewise, of the last change
	Language    string // as declared, which the text may belie
	Authors     []string
	Article     Article
	// Text is the main text, a paragraph a line, without its title and byline.
	Text string
	// Listing says that the page mainly points at others, as an index or a list of teasers does.
	Listing bool

	// Base, Canonical and the addresses of Links are as the page wrote them.
	Base      string
	Canonical string
	Links     []Link
	// Address is where the page came from, if [Annotate] wrote that into it.
	Address string

	meta metaTags
}

// Parse reads a page in UTF-8; see [Decode]. The host, if known, helps to tell the site's name
// from the page's title.
func Parse(data []byte, host string) (*Page, error) {
	root, err := tree(data)
	if err != nil {
		return nil, err
	}
	d := readDeclarations(root)
	p := &Page{
		Language:  declaredLanguage(d),
		Article:   article(d.meta),
		Base:      d.base,
		Canonical: d.canonical,
		Links:     links(goquery.NewDocumentFromNode(root), d.meta),
		Address:   d.meta.first("own:identifier"),
		meta:      d.meta,
	}
	// The document is whole only up to here.
	removeFurniture(root)
	body := flattenMarked(root)
	site := readSiteNames(d.meta, body, host)
	var headline mark
	p.Title, headline = title(d, body, site)
	shown := readCredits(body, p.Title, headline)
	p.Date, p.Modified = dates(d.meta, shown)
	p.Authors = authors(d.meta, shown, site)
	p.Description = description(d.meta, p.Title, site)

	removeFrame(root)
	p.Text, p.Listing = mainText(root)
	p.Text = withoutHead(lead(body, headline, p.Text)+p.Text, append(shown.lines, p.Title, body.of(headline)))
	return p, nil
}

func declaredLanguage(d declarations) string {
	tags := append(d.meta.all("own:language", "citation_language", "dc.language"), strings.Fields(d.lang)...)
	tags = append(tags, d.meta.all("content-language", "og:locale", "ld:language", "language")...)
	for _, tag := range tags {
		if code := language.Code(tag); code != "" {
			return code
		}
	}
	return ""
}

// description passes over a tag that only repeats the title or the site's name.
func description(meta metaTags, title string, site siteNames) string {
	for _, text := range meta.all("own:description", "citation_abstract", "dc.abstract", "dc.description",
		"description", "og:description", "ld:description") {
		if strings.Contains(text, "</") {
			if root, err := tree([]byte(text)); err == nil {
				text = clean(flatten(root).text)
			}
		}
		if !site.has(text) && letters(text) != letters(title) {
			return cmp.Or(meta.first("own:description"), text)
		}
	}
	return ""
}

// Directives returns the content of the robots meta tags that bind the named crawler.
func (p *Page) Directives(token string) []string { return p.meta.all("robots", token) }
