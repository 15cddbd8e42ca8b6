package bookindex

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html"
	"io"
	"slices"
	"strconv"
)

// Style is the stylesheet inside a whole document. It also suits a [Fragment].
//
//go:embed index.css
var Style string

// ContentSecurityPolicy lets a whole document have its stylesheet, and nothing else.
func ContentSecurityPolicy() string {
	sum := sha256.Sum256([]byte(Style))
	return "default-src 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) +
		"'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
}

// Fragment writes some parts of an index as one element, which is both HTML and well-formed XHTML.
// A locator leads to its line among the [Units] if they are written, and else to the unit's address.
func Fragment(w io.Writer, ix *Index, parts ...Part) error {
	p := htmlPrinter{printer: newPrinter(w, ix, parts)}
	p.sections()
	return p.out.Flush()
}

type htmlPrinter struct {
	*printer
	// anchors numbers the entries that references lead to.
	anchors map[string]string
}

func escape(text string) string { return html.EscapeString(oneLine(text)) }

func (p htmlPrinter) document() {
	p.put("<!DOCTYPE html>\n", `<html lang="`, escape(p.Language), `">`, "\n<head>\n",
		`<meta charset="utf-8"/>`, "\n",
		`<meta name="viewport" content="width=device-width, initial-scale=1"/>`, "\n",
		"<title>", escape(p.Title), "</title>\n<style>", Style, "</style>\n</head>\n",
		`<body class="book-index-page">`, "\n<main>\n<h1>", escape(p.Title), "</h1>\n<nav>")
	for _, part := range p.parts {
		p.put(`<a href="#index-`, string(part), `">`, p.say.parts[part], "</a> ")
	}
	p.put("</nav>\n")
	p.sections()
	p.put("</main>\n</body>\n</html>\n")
}

func (p htmlPrinter) sections() {
	p.anchors = map[string]string{}
	p.findAnchors(p.Subjects)
	p.put(`<div class="book-index" lang="`, escape(p.Language), `">`, "\n")
	for _, part := range p.parts {
		p.put(`<section id="index-`, string(part), `">`, "\n", `<h2 lang="`, p.say.lang, `">`, p.say.parts[part],
			"</h2>\n", `<div class="index-columns">`, "\n")
		if part == Units {
			p.units()
		} else {
			p.byInitial(part, func(letter string, entries []Entry) {
				if letter != "" {
					p.put("<h3>", escape(letter), "</h3>\n")
				}
				p.entries(entries, nil)
			})
		}
		p.put("</div>\n</section>\n")
	}
	p.put("</div>\n")
}

func (p htmlPrinter) findAnchors(entries []Entry) {
	for _, e := range entries {
		for _, to := range slices.Concat(e.See, e.SeeAlso) {
			if path := to.String(); p.anchors[path] == "" {
				p.anchors[path] = "term-" + strconv.Itoa(len(p.anchors)+1)
			}
		}
		p.findAnchors(e.Entries)
	}
}

func (p htmlPrinter) entries(entries []Entry, above Reference) {
	p.put("<ul>\n")
	for _, e := range entries {
		path := append(slices.Clip(above), e.Term)
		if e.See != nil {
			p.put("<li>", escape(e.Term))
		} else if anchor := p.anchors[path.String()]; anchor != "" && e.IDs != nil {
			p.put(`<li id="`, anchor, `"><span>`, escape(e.Term), "</span>")
		} else {
			p.put("<li><span>", escape(e.Term), "</span>")
		}
		if len(e.Locators) > 0 {
			p.put(": ")
			p.locators(e.Locators, p.locator)
		}
		p.references(", ", p.say.see, e.See)
		p.references("; ", p.say.seeAlso, e.SeeAlso)
		if len(e.Entries) > 0 {
			p.entries(e.Entries, path)
		}
		p.put("</li>\n")
	}
	p.put("</ul>\n")
}

func (p htmlPrinter) locator(locator string) {
	switch at, listed := p.position[locator]; {
	case !listed:
		p.put(escape(locator))
	case slices.Contains(p.parts, Units):
		p.put(`<a href="#unit-`, strconv.Itoa(at+1), `">`, escape(locator), "</a>")
	default:
		p.linked(p.Units[at], locator)
	}
}

func (p htmlPrinter) linked(u Unit, text string) {
	if address := u.link(); address != "" && text != "" {
		p.put(`<a href="`, escape(address), `">`, escape(text), "</a>")
	} else {
		p.put(escape(text))
	}
}

func (p htmlPrinter) references(before, word string, all []Reference) {
	separator := before + "<i>" + word + "</i> "
	for _, to := range all {
		p.put(separator, `<a href="#`, p.anchors[to.String()], `">`, escape(to.String()), "</a>")
		separator = "; "
	}
}

func (p htmlPrinter) units() {
	p.put("<ul>\n")
	for i, u := range p.Units {
		p.put(`<li id="unit-`, strconv.Itoa(i+1), `"><b>`, escape(u.Locator), "</b> ")
		if p.linked(u, u.Title); u.Detail != "" {
			p.put(" <small>", escape(u.Detail), "</small>")
		}
		p.put("</li>\n")
	}
	p.put("</ul>\n")
}
