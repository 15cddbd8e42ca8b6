package webpage

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// removeFurniture drops what the markup sets apart from the content: menus, banners, comments.
// Readability alone would bring it back on a short page.
func removeFurniture(root *html.Node) {
	s := sweeper{total: textSize(root)}
	s.sweep(root)
}

var furnitureRoles = []string{"navigation", "contentinfo", "search", "dialog", "alertdialog"}

type sweeper struct{ total int }

// sweep returns how much text n held, and whether the content is, or may be, inside it.
func (s sweeper) sweep(n *html.Node) (size int, core bool) {
	if n.Type == html.TextNode {
		return len(strings.TrimSpace(n.Data)), false
	}
	for child := n.FirstChild; child != nil; {
		next := child.NextSibling
		if isCode(child) {
			n.RemoveChild(child)
		} else {
			childSize, childCore := s.sweep(child)
			if size, core = size+childSize, core || childCore; s.isFurniture(child, childSize, childCore) {
				n.RemoveChild(child)
			}
		}
		child = next
	}
	return size, core || n.DataAtom == atom.Main || n.DataAtom == atom.H1
}

func (s sweeper) isFurniture(n *html.Node, size int, core bool) bool {
	if n.Type != html.ElementNode || n.DataAtom == atom.Html || n.DataAtom == atom.Body {
		return false
	}
	// An unclosed menu swallows the content that follows it.
	if core && size*2 > s.total {
		return false
	}
	switch n.DataAtom {
	case atom.Nav, atom.Aside, atom.Dialog, atom.Button, atom.Figcaption:
		return true
	case atom.Footer: // an article's own may hold its byline, and goes later
		return !within(n, atom.Article)
	case atom.Main, atom.Article:
		return false
	}
	for _, a := range n.Attr {
		if a.Key == "hidden" || a.Key == "role" && slices.Contains(furnitureRoles, a.Val) {
			return true
		}
	}
	const longestBanner = 1500
	h := hintOf(n)
	return !core && (h&clutter != 0 && size*2 < s.total ||
		h&consent != 0 && size < s.total && (size < longestBanner || size*2 < s.total))
}

func isCode(n *html.Node) bool {
	switch n.DataAtom {
	case atom.Script, atom.Style, atom.Noscript, atom.Template, atom.Svg, atom.Select, atom.Meta, atom.Link:
		return true
	}
	return n.Type == html.CommentNode
}

func textSize(n *html.Node) int {
	if n.Type == html.TextNode {
		return len(strings.TrimSpace(n.Data))
	}
	size := 0
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		if !isCode(child) {
			size += textSize(child)
		}
	}
	return size
}

// removeFrame drops the page's header and the articles' footers, once the byline has been read.
func removeFrame(n *html.Node) {
	for child := n.FirstChild; child != nil; {
		next := child.NextSibling
		isFrame := child.DataAtom == atom.Footer || attr(child, "role") == "banner" ||
			child.DataAtom == atom.Header && n.DataAtom == atom.Body
		if isFrame && !holdsContent(child) {
			n.RemoveChild(child)
		} else {
			removeFrame(child)
		}
		child = next
	}
}

func holdsContent(n *html.Node) bool {
	for inner := range n.Descendants() {
		if inner.DataAtom == atom.Main || inner.DataAtom == atom.Article {
			return true
		}
	}
	return false
}
