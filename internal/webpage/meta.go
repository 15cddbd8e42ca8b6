package webpage

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// metaTags holds the contents of a page's meta tags by lower-case name, with "dcterms." as "dc.".
type metaTags map[string][]string

func (m metaTags) all(names ...string) []string {
	var contents []string
	for _, name := range names {
		contents = append(contents, m[name]...)
	}
	return contents
}

func (m metaTags) first(names ...string) string {
	for _, name := range names {
		if contents := m[name]; len(contents) > 0 {
			return contents[0]
		}
	}
	return ""
}

func (m metaTags) add(name, content string) {
	const most = 200 // of one name
	if content = clean(content); name != "" && content != "" && len(m[name]) < most {
		m[name] = append(m[name], content)
	}
}

// declarations are what a page says of itself to programs.
type declarations struct {
	// meta has the meta tags; JSON-LD, as "ld:NAME"; and the tags of [Annotate], as "own:NAME".
	meta                         metaTags
	title, lang, base, canonical string
}

func readDeclarations(root *html.Node) declarations {
	d := declarations{meta: metaTags{}}
	var graph linkedData
	for n := range root.Descendants() {
		if n.Type != html.ElementNode || n.Namespace != "" {
			continue
		}
		switch n.DataAtom {
		case atom.Html:
			d.lang = attr(n, "lang") + " " + attr(n, "xml:lang")
		case atom.Title:
			if d.title == "" && n.FirstChild != nil {
				d.title = clean(n.FirstChild.Data)
			}
		case atom.Base:
			if d.base == "" {
				d.base = attr(n, "href")
			}
		case atom.Link:
			d.readLink(n)
		case atom.Meta:
			d.readMeta(n)
		case atom.Script:
			if n.FirstChild != nil && strings.Contains(strings.ToLower(attr(n, "type")), "ld+json") {
				graph.read(n.FirstChild.Data)
			}
		}
	}
	graph.declare(d.meta)
	return d
}

func (d *declarations) readLink(n *html.Node) {
	for rel := range strings.FieldsSeq(strings.ToLower(attr(n, "rel"))) {
		if rel == "canonical" && d.canonical == "" {
			d.canonical = strings.TrimSpace(attr(n, "href"))
		}
		// A blog's feed is named "Site » Feed".
		if site, ok := strings.CutSuffix(attr(n, "title"), " » Feed"); ok && rel == "alternate" {
			d.meta.add("application-name", site)
		}
	}
}

func (d *declarations) readMeta(n *html.Node) {
	content := attr(n, "content")
	if strings.Contains(content, "&") && attr(n, ownAttribute) == "" && attr(n, "http-equiv") == "" {
		content = unescapeAgain(content)
	}
	for _, a := range n.Attr {
		if a.Key != "name" && a.Key != "property" && a.Key != "http-equiv" &&
			(a.Key != "itemprop" || isCited(n)) {
			continue
		}
		name := strings.Replace(strings.ToLower(strings.TrimSpace(a.Val)), "dcterms.", "dc.", 1)
		switch attr(n, ownAttribute) {
		case "":
			d.meta.add(strings.TrimPrefix(name, "bepress_"), content)
		case ownDeclared:
			d.meta.add("own:"+strings.TrimPrefix(name, "dc."), content)
		}
	}
}

// unescapeAgain undoes the second escaping that many templates apply.
func unescapeAgain(s string) string {
	if strings.Contains(s, ";") {
		return html.UnescapeString(s)
	}
	return s
}

// isCited reports whether microdata describes another item, such as a reference or a comment.
func isCited(n *html.Node) bool {
	for outer := range n.Ancestors() {
		if outer.DataAtom == atom.Li || outer.DataAtom == atom.Aside ||
			strings.Contains(attr(outer, "itemprop"), "citation") || attr(outer, "itemprop") == "comment" {
			return true
		}
	}
	return false
}
