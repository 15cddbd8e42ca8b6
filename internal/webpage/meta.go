package webpage

import (
	"regexp"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"
	textlanguage "golang.org/x/text/language"
)

// metaTags holds the contents of a page's meta tags by lower-case name, with "dcterms." as "dc.".
type metaTags map[string][]string

func readMetaTags(doc *goquery.Document) metaTags {
	meta := metaTags{}
	for _, n := range doc.Find("meta[content]").Nodes {
		content := clean(attr(n, "content"))
		for _, key := range []string{"name", "property", "itemprop", "http-equiv"} {
			name := strings.ToLower(strings.TrimSpace(attr(n, key)))
			name = strings.Replace(name, "dcterms.", "dc.", 1)
			if name != "" && content != "" {
				meta[name] = append(meta[name], content)
			}
		}
	}
	return meta
}

func (m metaTags) all(names ...string) []string {
	var contents []string
	for _, name := range names {
		contents = append(contents, m[name]...)
	}
	return contents
}

func (m metaTags) first(names ...string) string {
	if contents := m.all(names...); len(contents) > 0 {
		return contents[0]
	}
	return ""
}

var titleSeparator = regexp.MustCompile(` (?:[-|–—·•»/]|::) `)

// title is the title element, less the site's name where the page shows which part that is.
func title(doc *goquery.Document, meta metaTags) string {
	if declared := meta.first("citation_title", "dc.title"); declared != "" {
		return declared
	}
	whole := clean(doc.Find("title").Not("svg title").First().Text())
	headlines := meta.all("og:title")
	for _, n := range doc.Find("h1").Nodes {
		headlines = append(headlines, clean(flatten(n).text))
	}
	headlines = slices.DeleteFunc(headlines, func(h string) bool { return h == "" })
	if whole == "" && len(headlines) > 0 {
		whole = headlines[0]
	}
	site := meta.first("og:site_name")
	for _, at := range titleSeparator.FindAllStringIndex(whole, -1) {
		left, right := whole[:at[0]], whole[at[1]:]
		// Some sites put their name in h1, so a headline counts only as the longer part.
		switch {
		case strings.EqualFold(right, site):
			return left
		case strings.EqualFold(left, site):
			return right
		case len(left) > len(right) && slices.Contains(headlines, left):
			return left
		case len(right) > len(left) && slices.Contains(headlines, right):
			return right
		}
	}
	return whole
}

// authors trusts only bibliographic tags: the plain "author" as often names the webmaster.
func authors(meta metaTags) []string {
	for _, name := range []string{"citation_author", "dc.creator", "dc.creator.personalname"} {
		if len(meta[name]) > 0 {
			return meta[name]
		}
	}
	return nil
}

func language(doc *goquery.Document, meta metaTags) string {
	declared := meta.all("citation_language", "dc.language")
	declared = append(declared, doc.Find("html").AttrOr("lang", ""), meta.first("content-language"))
	for _, code := range declared {
		if tag, err := textlanguage.Parse(code); err == nil {
			if base, confidence := tag.Base(); confidence == textlanguage.Exact {
				return base.String()
			}
		}
	}
	return ""
}
