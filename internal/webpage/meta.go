package webpage

import (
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
