package version

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
)

// editNodes replaces, inserts or repeals whole provisions.
func (e *editor) editNodes(trails []act.Trail, c amend.Change) Kind {
	if c.Op == amend.Repeal {
		for _, t := range trails {
			repeal(t.Node(), c)
		}
		return ""
	}
	nodes := (&act.Node{Children: c.Nodes}).Clone().Children
	switch target := trails[0]; {
	case len(nodes) == 0, len(target) == 1 && c.Op != amend.Append && c.Op != amend.Prepend:
		return Misfit
	case c.Op == amend.Replace:
		return e.replace(trails, nodes, c)
	case c.Op == amend.InsertBefore:
		return e.insertBeside(target, 0, nodes, c)
	case c.Op == amend.InsertAfter:
		return e.insertBeside(trails[len(trails)-1], 1, nodes, c)
	}
	var fault Kind
	for _, t := range trails {
		fault = cmp.Or(e.insertInside(t, (&act.Node{Children: c.Nodes}).Clone().Children, c), fault)
	}
	return fault
}

// repeal leaves each article, or else the node itself, as a notice, so that positions stay.
func repeal(n *act.Node, c amend.Change) {
	if n.Repealed {
		return
	}
	mark(n, c, true)
	isArticle := func(in *act.Node) bool { return in != n && in.Kind == act.Article }
	if slices.ContainsFunc(slices.Collect(n.Own()), isArticle) {
		for _, child := range n.Children {
			if child.Kind != act.Paragraph {
				repeal(child, c)
			}
		}
		return
	}
	n.Repealed, n.Heading, n.Text, n.Children, n.Marked = true, "", "(abrogato)", nil, nil
	if n.Kind == act.Letter || n.Kind == act.Section || n.Kind == act.Part {
		n.Text = "(abrogata)"
	}
}

func (e *editor) replace(trails []act.Trail, nodes []*act.Node, c amend.Change) Kind {
	// Provisions that are replaced together need not be neighbours: each keeps its own place.
	if at := shareOfFirst(trails, nodes); at > 0 {
		if fault := e.replace(trails[:1], nodes[:at], c); fault != "" {
			return fault
		}
		return e.replace(trails[1:], nodes[at:], c)
	}
	old := trails[0].Node()
	nodes, ok := fitInPlaceOf(old, nodes)
	if !ok {
		return Misfit
	}
	punctuate(nodes, lastSign(trails[len(trails)-1].Node()))
	for _, t := range trails[1:] {
		if t.Node() != old {
			e.remove(t)
		}
	}
	nodes[0].Changes = slices.Concat(old.Changes, nodes[0].Changes)
	// In place, for whoever holds the node. It keeps its position too, so it is not fresh.
	*old = *nodes[0]
	mark(old, c, true)
	parent := trails[0][len(trails[0])-2]
	e.insert(parent, slices.Index(parent.Children, old)+1, nodes[1:], c)
	return ""
}

// remove takes a node out. One with no number stays as a blank until [editor.finish], since the act's
// later clauses still count it.
func (e *editor) remove(t act.Trail) {
	parent, gone := t[len(t)-2], t.Node()
	if gone.Number == "" {
		*gone, e.gapped = act.Node{Kind: gone.Kind, Repealed: true}, append(e.gapped, parent)
		return
	}
	parent.Children = slices.DeleteFunc(parent.Children, func(n *act.Node) bool { return n == gone })
}

// shareOfFirst counts the new nodes that stand for the first of several old ones, if that can be told.
func shareOfFirst(trails []act.Trail, nodes []*act.Node) int {
	if len(trails) == 1 {
		return 0
	}
	second := trails[1].Node()
	if second.Number == "" && len(nodes) == len(trails) {
		return 1
	}
	return slices.IndexFunc(nodes, func(n *act.Node) bool {
		return n.Number != "" && n.Number == second.Number && n.Kind == second.Kind
	})
}

// fitInPlaceOf gives a new text the label and the rank that it leaves to be understood.
func fitInPlaceOf(old *act.Node, nodes []*act.Node) ([]*act.Node, bool) {
	first, rank := nodes[0], old.Kind.Rank()
	switch {
	case rank == 0:
	case rank <= act.Article.Rank() && (first.Kind.Rank() > rank || first.Kind == act.Paragraph):
		return under(old, nodes), true
	case rank == act.Article.Rank() && first.Kind == act.Article && first.Label == "":
		first.Label, first.Number = old.Label, old.Number
	case rank > act.Article.Rank() && !isInArticle(first):
		return nil, false
	case rank > act.Article.Rank():
		if old.Kind == act.Comma && first.Kind != act.Comma && first.Number != old.Number && first.Label != "" {
			return under(old, nodes), true
		}
		if first.Label == "" {
			first.Label, first.Number = old.Label, old.Number
		}
		rekind(nodes, old.Kind)
	}
	return nodes, true
}

// under puts nodes under the label and the heading of another.
func under(n *act.Node, nodes []*act.Node) []*act.Node {
	return []*act.Node{{Kind: n.Kind, Label: n.Label, Number: n.Number, Heading: n.Heading, Children: nodes}}
}

func isInArticle(n *act.Node) bool {
	return n.Kind.Rank() > act.Article.Rank() || n.Kind == act.Paragraph
}

// rekind gives a kind to the first node and to those like it. Out of its context, "1)" or "i)" could
// have been read as either of two.
func rekind(nodes []*act.Node, kind act.Kind) {
	was := nodes[0].Kind
	for _, n := range nodes {
		if n.Kind == was {
			n.Kind = kind
		}
	}
}

// lastText returns the text in which a node ends.
func lastText(n *act.Node) *string {
	for len(n.Children) > 0 {
		n = n.Children[len(n.Children)-1]
	}
	return &n.Text
}

const finalSigns = ".;:,"

func lastSign(n *act.Node) string {
	text := *lastText(n)
	return cmp.Or(text[len(strings.TrimRight(text, finalSigns)):], ".")
}

// punctuate ends a new text with a sign, since drafters often leave it outside the quotation marks.
func punctuate(nodes []*act.Node, sign string) {
	for i, n := range nodes {
		switch text := lastText(n); {
		case n.Kind.Rank() == 0 || *text == "":
		case i == len(nodes)-1:
			*text = ended(*text, sign)
		case n.Kind.Rank() <= act.Comma.Rank(): // each may have had marks of its own
			*text = ended(*text, ".")
		}
	}
}
