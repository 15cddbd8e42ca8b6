package layout

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// normattivaClasses are the hints in the class names of Normattiva's pages.
var normattivaClasses = map[string]Hint{
	"article-num-akn": Unit, "article-heading-akn": Heading, "note-akn": Note,
}

func (d *Document) readHTML(page string, isLabel LabelTest) error {
	root, err := html.Parse(strings.NewReader(page)) // refuses to nest beyond a fixed depth
	if err != nil {
		return fmt.Errorf("its HTML cannot be read: %w", err)
	}
	w := htmlWriter{isLabel: isLabel}
	w.block(Plain, func() { w.children(root) })
	d.Lines = mend(w.lines, isLabel)
	return nil
}

type htmlWriter struct {
	writer
	isLabel    LabelTest
	normattiva bool
}

func (w *htmlWriter) children(n *html.Node) {
	for child := range n.ChildNodes() {
		switch child.Type {
		case html.TextNode:
			w.pending.WriteString(child.Data)
		case html.ElementNode:
			w.element(child)
		default:
		}
	}
}

func (w *htmlWriter) element(n *html.Node) {
	inside := func() { w.children(n) }
	for class := range strings.FieldsSeq(attribute(n, "class")) {
		if hint, ok := normattivaClasses[class]; ok {
			w.block(hint, inside)
			return
		}
		switch class {
		case "bodyTesto":
			w.normattiva = true
			w.add("", Break)
		case "attachment-just-text":
			w.add("", Closing)
		case "btn":
			return
		}
	}
	switch n.Data {
	case "head", "script", "style", "nav", "svg", "button", "select", "noscript", "template":
	case "br", "hr":
		stop := strings.HasSuffix(w.pending.String(), ".")
		w.lineBreak()
		w.tight = stop && w.normattiva
	case "h1", "h2", "h3", "h4", "h5", "h6":
		w.block(Title, inside)
	case "tr":
		w.block(rowHint(n), inside)
	case "td", "th":
		w.cell()
		inside()
	case "pre":
		w.preformatted(n)
	case "p", "div", "li", "ul", "ol", "dl", "dt", "dd", "table", "caption", "blockquote", "section",
		"article", "main", "header", "footer", "aside", "center", "figure", "address":
		w.lineBreak()
		w.pending.WriteString(listLabel(n))
		inside()
		w.lineBreak()
	default:
		inside()
	}
}

// rowHint tells a row of data from one that only lays a page out.
func rowHint(row *html.Node) Hint {
	const longestRow = 2000
	cells, size := 0, 0
	for n := range row.Descendants() {
		if n.Type == html.TextNode {
			size += len(n.Data)
		} else if n.Parent == row {
			cells++
		}
		if size > longestRow || n.Type == html.ElementNode && n.Data == "table" {
			return Plain
		}
	}
	if cells < 2 {
		return Plain
	}
	return Row
}

// listLabel is the label that a browser shows before an item of an ordered list.
func listLabel(item *html.Node) string {
	const longestList = 500
	if item.Data != "li" || item.Parent.Data != "ol" || item.FirstChild == nil {
		return ""
	}
	if first := strings.Fields(item.FirstChild.Data); len(first) > 0 && len(first[0]) < 5 &&
		strings.ContainsAny(first[0], ".)") {
		return ""
	}
	position := 1
	if start, err := strconv.Atoi(attribute(item.Parent, "start")); err == nil && start > 0 {
		position = start
	}
	for n := item.PrevSibling; n != nil && position < longestList; n = n.PrevSibling {
		if n.Type == html.ElementNode {
			position++
		}
	}
	switch {
	case position >= longestList:
		return ""
	case attribute(item.Parent, "type") == "a" && position <= 26:
		return fmt.Sprintf("%c) ", 'a'+position-1)
	}
	return fmt.Sprintf("%d. ", position)
}

func (w *htmlWriter) preformatted(pre *html.Node) {
	var text strings.Builder
	for n := range pre.Descendants() {
		if n.Type == html.TextNode {
			text.WriteString(n.Data)
		} else if n.Data == "br" {
			text.WriteByte('\n')
		}
	}
	for _, line := range Text(text.String(), w.isLabel) {
		if w.hint == Note {
			line.Hint = Note
		}
		w.add(line.Text, line.Hint)
	}
}

func attribute(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}
