package edition

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure"
)

// elements gives the element of each kind, and its name in an eId. Other kinds are hcontainers.
var elements = map[act.Kind][2]string{
	act.Book: {"book", "book"}, act.Part: {"part", "part"}, act.Title: {"title", "title"},
	act.Chapter: {"chapter", "chp"}, act.Section: {"section", "sec"}, act.Article: {"article", "art"},
	act.Comma: {"paragraph", "para"}, act.Letter: {"point", "point"}, act.Item: {"point", "point"},
}

// ownText stands for a node's Text among the blocks that follow it.
const ownText act.Kind = ""

type aknWriter struct {
	markup
	excerpt
	given map[string]int
}

func (e excerpt) writeAkomaNtoso(w io.Writer) error {
	a := aknWriter{excerpt: e, given: map[string]int{}}
	a.in("akomaNtoso", func() {
		if e.Class.Rule && slices.ContainsFunc(e.Body.Children, isProvision) {
			a.in("act", a.act, "name", e.Class.Name, "contains", "singleVersion")
			return
		}
		a.in("doc", func() {
			a.meta("main")
			a.preface()
			a.mainBody(e.Body, "")
		}, "name", e.Class.Name)
	}, "xmlns", "http://docs.oasis-open.org/legaldocml/ns/akn/3.0", "xmlns:dt", structure.Namespace)
	return a.writeTo(w)
}

func isBlock(n *act.Node) bool     { return n.Kind == act.Paragraph || n.Kind == act.Quote }
func isProvision(n *act.Node) bool { return !isBlock(n) && n.Kind != act.Annex }

// cut splits nodes after the first few that pass a test.
func cut(nodes []*act.Node, test func(*act.Node) bool) (passing, rest []*act.Node) {
	i := 0
	for i < len(nodes) && test(nodes[i]) {
		i++
	}
	return nodes[:i], nodes[i:]
}

func (a *aknWriter) act() {
	a.meta("main")
	a.preface()
	preamble, rest := cut(a.Body.Children, isBlock)
	a.blocks("preamble", preamble, a.Body.Notes, "")
	end := len(rest)
	for !isProvision(rest[end-1]) {
		end--
	}
	a.in("body", func() { a.hierarchy(rest[:end], "") })
	closing, annexes := cut(rest[end:], isBlock)
	a.blocks("conclusions", closing, nil, "")
	if len(annexes) > 0 {
		a.in("attachments", func() {
			for _, n := range annexes {
				a.attachment(n)
			}
		})
	}
}

var nameParts = regexp.MustCompile(`^(\D+) (\d\d?°? \pL+ \d{4}), n\. (\S+)$`)

func (a *aknWriter) preface() {
	if a.Name == "" && a.Title == "" {
		return
	}
	a.in("preface", func() {
		if m := nameParts.FindStringSubmatch(a.Name); m != nil && a.Enacted != "" {
			a.in("p", func() {
				a.leaf("docType", m[1])
				a.leaf("docDate", m[2], "date", string(a.Enacted))
				a.leaf("docNumber", "n. "+m[3])
			})
		} else if a.Name != "" {
			a.in("p", func() { a.leaf("docType", a.Name) })
		}
		if a.Title != "" {
			a.in("p", func() { a.leaf("docTitle", a.Title) })
		}
	})
}

func (a *aknWriter) attachment(n *act.Node) {
	id := a.eID("", "att", n.Number)
	a.in("attachment", func() {
		a.head(n)
		a.in("doc", func() {
			a.meta(id)
			a.mainBody(n, id)
		}, "name", strings.TrimSpace(n.Label+" "+n.Heading))
	}, attributesOf(n, id)...)
}

// attributesOf adds the node's kind and number, which let package structure read it back exactly.
func attributesOf(n *act.Node, id string) []string {
	attributes := present("eId", id, "dt:kind", string(n.Kind), "dt:number", n.Number)
	if n.Repealed {
		return append(attributes, "status", "removed")
	}
	return attributes
}

func (a *aknWriter) head(n *act.Node) {
	if n.Label != "" {
		a.leaf("num", n.Label)
	}
	if n.Heading != "" {
		a.leaf("heading", n.Heading)
	}
}

func (a *aknWriter) mainBody(n *act.Node, id string) {
	a.in("mainBody", func() {
		if n.Text != "" || len(n.Children) == 0 {
			a.leaf("p", n.Text)
		}
		a.mixed(n.Children, id)
		a.notes(n.Notes)
	})
}

// mixed writes nodes where both blocks and provisions may stand.
func (a *aknWriter) mixed(nodes []*act.Node, parent string) {
	for _, n := range nodes {
		switch n.Kind {
		case act.Paragraph:
			a.leaf("p", n.Text, "dt:kind", string(n.Kind))
			a.mixed(n.Children, parent)
			a.notes(n.Notes)
		case ownText:
			a.leaf("p", n.Text)
		case act.Quote:
			id := a.eID(parent, "qstr", "")
			a.in("p", func() {
				a.in("mod", func() {
					a.in("quotedStructure", func() {
						a.mixed(n.Children, id)
						a.notes(n.Notes)
					}, append(attributesOf(n, id), "startQuote", "«", "endQuote", "»")...)
				}, "eId", a.eID(parent, "mod", ""))
			})
		default:
			a.provision(n, parent)
		}
	}
}

// hierarchy writes nodes where only provisions may stand.
func (a *aknWriter) hierarchy(nodes []*act.Node, parent string) {
	for len(nodes) > 0 {
		var run []*act.Node
		if run, nodes = cut(nodes, isBlock); len(run) > 0 {
			a.in("hcontainer", func() { a.blocks("content", run, nil, parent) },
				"eId", a.eID(parent, "hcontainer", ""), "name", "text")
		}
		run, nodes = cut(nodes, func(n *act.Node) bool { return !isBlock(n) })
		a.mixed(run, parent)
	}
}

func (a *aknWriter) provision(n *act.Node, parent string) {
	names, known := elements[n.Kind]
	var attributes []string
	if !known {
		names, attributes = [2]string{"hcontainer", "hcontainer"}, []string{"name", string(n.Kind)}
	}
	if n.Kind == act.Article && !strings.Contains(parent, "qstr") {
		parent = annexID.FindString(parent) // articles are numbered across divisions
	}
	id := a.eID(parent, names[1], n.Number)
	a.in(names[0], func() {
		a.head(n)
		a.content(n, id)
	}, append(attributes, attributesOf(n, id)...)...)
}

func (a *aknWriter) content(n *act.Node, id string) {
	intro, rest := cut(n.Children, isBlock)
	if n.Text != "" {
		intro = slices.Concat([]*act.Node{{Kind: ownText, Text: n.Text}}, intro)
	}
	if len(rest) == 0 {
		a.blocks("content", intro, n.Notes, id)
		return
	}
	end := len(rest)
	for isBlock(rest[end-1]) {
		end--
	}
	a.blocks("intro", intro, nil, id)
	a.hierarchy(rest[:end], id)
	a.blocks("wrapUp", rest[end:], n.Notes, id)
}

func (a *aknWriter) blocks(element string, nodes []*act.Node, notes []string, parent string) {
	if len(nodes)+len(notes) > 0 {
		a.in(element, func() {
			a.mixed(nodes, parent)
			a.notes(notes)
		})
	}
}

func (a *aknWriter) notes(notes []string) {
	for _, note := range notes {
		a.in("p", func() { a.in("authorialNote", func() { a.leaf("p", note) }, "placement", "bottom") })
	}
}

var annexID = regexp.MustCompile(`^att_[^_]+`)

// eID names an element by its number, or else by its position. A number that comes again gets a count.
func (a *aknWriter) eID(parent, name, number string) string {
	id := name + "_"
	if parent != "" {
		id = parent + "__" + id
	}
	if number == "" {
		a.given[id]++
	}
	id += cmp.Or(strings.Join(strings.Fields(number), ""), strconv.Itoa(a.given[id]))
	if a.given[id]++; a.given[id] > 1 {
		id += "-" + strconv.Itoa(a.given[id])
	}
	return id
}
