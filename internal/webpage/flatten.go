package webpage

import (
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
	"golang.org/x/text/unicode/norm"
)

// flat is the visible text of an element, a block a line, with the place of each link in it.
type flat struct {
	text    string
	anchors []anchor
	// marks are the elements that may hold the headline, the date or the author.
	marks []mark
}

// A mark is an element with its place in the flat text.
type mark struct {
	node       *html.Node
	start, end int
	tells      hint
}

func (f flat) of(m mark) string { return strings.TrimSpace(f.text[m.start:m.end]) }

type anchor struct {
	node       *html.Node
	start, end int
	opensLine  bool
}

func flatten(root *html.Node) flat {
	var f flattener
	f.walk(root)
	return flat{text: f.text.String(), anchors: f.anchors}
}

// flattenMarked is flatten, with the marks in the order in which they open.
func flattenMarked(root *html.Node) flat {
	f := flattener{marking: true}
	f.walk(root)
	return flat{text: f.text.String(), anchors: f.anchors, marks: f.marks}
}

type flattener struct {
	marking bool
	marks   []mark
	text    strings.Builder
	anchors []anchor
	gap     rune // the space or line break owed before the next letter
}

func (f *flattener) walk(n *html.Node) {
	if n.Type == html.TextNode {
		f.write(n.Data)
		return
	}
	var gap rune
	switch n.DataAtom {
	case atom.Head, atom.Title, atom.Script, atom.Style, atom.Noscript, atom.Noframes,
		atom.Template, atom.Svg, atom.Select, atom.Textarea, atom.Iframe:
		return
	case atom.Td, atom.Th:
		gap = ' '
	case atom.P, atom.Div, atom.Br, atom.Hr, atom.Li, atom.Ul, atom.Ol, atom.Dt, atom.Dd, atom.Tr,
		atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Pre, atom.Blockquote, atom.Center,
		atom.Table, atom.Caption, atom.Figcaption, atom.Address, atom.Summary, atom.Section,
		atom.Article, atom.Main, atom.Header, atom.Footer, atom.Nav, atom.Aside:
		gap = '\n'
	}
	f.separate(gap)
	start, opensLine := f.text.Len(), f.gap == '\n'
	marked := -1
	if f.marking {
		if h := hintOf(n); h != 0 {
			marked, f.marks = len(f.marks), append(f.marks, mark{node: n, start: start, tells: h})
		}
	}
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		f.walk(child)
	}
	if marked >= 0 {
		f.marks[marked].end = f.text.Len()
	}
	if (n.DataAtom == atom.A || n.DataAtom == atom.Area) && attr(n, "href") != "" {
		f.anchors = append(f.anchors, anchor{n, start, f.text.Len(), opensLine})
	}
	f.separate(gap)
}

func (f *flattener) separate(gap rune) {
	if gap != 0 && f.gap != '\n' {
		f.gap = gap
	}
}

func (f *flattener) write(s string) {
	for _, r := range norm.NFC.String(s) {
		switch {
		case r == ' ' || (r < ' ' || r > '~') && unicode.IsSpace(r):
			f.separate(' ')
		case r > ' ' && r <= '~' || !invisible(r):
			if f.gap != 0 && f.text.Len() > 0 {
				f.text.WriteRune(f.gap)
			}
			f.gap = 0
			f.text.WriteRune(r)
		}
	}
}

// invisible covers what XML forbids, and the soft hyphens and joints that would split a word.
func invisible(r rune) bool {
	return unicode.IsControl(r) || r == '\u00ad' || r == '\u200b' || r == '\ufeff' ||
		r == '\ufffe' || r == '\uffff'
}

// clean puts s on one line, with single spaces.
func clean(s string) string {
	var f flattener
	f.write(s)
	return f.text.String()
}

func attr(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}
