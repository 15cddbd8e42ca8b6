package version

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
)

// insertBeside puts nodes before the end of a trail, or with an offset of 1 after it.
func (e *editor) insertBeside(t act.Trail, offset int, nodes []*act.Node, c amend.Change) Kind {
	anchor, first := t.Node(), nodes[0]
	switch rank := first.Kind.Rank(); {
	case anchor.Kind == act.Article && isInArticle(first):
		return Misfit
	case isInArticle(anchor) && isInArticle(first) &&
		(first.Label == "" && anchor.Label == "" || rank > anchor.Kind.Rank()):
		rekind(nodes, anchor.Kind)
	case anchor.Kind == act.Article && first.Kind.IsDivision():
		return e.insertDivisions(t, offset, nodes, c)
	default:
		for rank > 0 && len(t) > 2 && t[len(t)-2].Kind.Rank() >= rank {
			t = t[:len(t)-1]
		}
	}
	parent := t[len(t)-2]
	at := slices.Index(parent.Children, t.Node()) + offset
	for offset > 0 && at < len(parent.Children) && e.fresh[parent.Children[at]] && !e.fresh[t.Node()] &&
		parent.Children[at].Label == "" {
		at++ // after what the same act has put there already
	}
	return e.insertNew(parent, at, nodes, c)
}

// insertDivisions puts a new capo beside the capo of an article. As in print, the articles that come
// after that point fall under the new heading.
func (e *editor) insertDivisions(t act.Trail, offset int, nodes []*act.Node, c amend.Change) Kind {
	var later []*act.Node
	kept := map[*act.Node]int{}
	for ; len(t) > 2 && t[len(t)-2].Kind.Rank() >= nodes[0].Kind.Rank(); t = t[:len(t)-1] {
		parent := t[len(t)-2]
		at := slices.Index(parent.Children, t.Node()) + offset
		for offset > 0 && at < len(parent.Children) && e.fresh[parent.Children[at]] {
			at++
		}
		if at > 0 {
			later, kept[parent], offset = append(later, parent.Children[at:]...), at, 1
		}
	}
	parent := t[len(t)-2]
	if fault := e.insertNew(parent, slices.Index(parent.Children, t.Node())+offset, nodes, c); fault != "" {
		return fault
	}
	for division, n := range kept {
		division.Children = division.Children[:n]
	}
	last := nodes[len(nodes)-1]
	last.Children = append(last.Children, later...)
	return ""
}

// insertInside puts nodes at the start or the end of a node, among those of their kind if it has any.
func (e *editor) insertInside(t act.Trail, nodes []*act.Node, c amend.Change) Kind {
	parent, first := t.Node(), nodes[0]
	if first.Kind.Rank() > 0 && first.Kind.Rank() <= parent.Kind.Rank() {
		offset := map[amend.Op]int{amend.Prepend: 0, amend.Append: 1}[c.Op]
		return e.insertBeside(t, offset, nodes, c)
	}
	var peers []*act.Node
	holder := parent
	for n := range parent.Own() {
		for _, child := range n.Children {
			if child.Kind == act.Article && c.Op == amend.Append && serialOf(child) > serialOf(first) {
				continue // "alla legge è aggiunto l'articolo 4-bis" goes where its number belongs
			}
			if child.Kind == first.Kind && (peers == nil || c.Op == amend.Append) && n.Kind != act.Annex {
				holder, peers = n, append(peers, child)
			}
		}
	}
	switch {
	case peers != nil && c.Op == amend.Append:
		return e.insertNew(holder, slices.Index(holder.Children, peers[len(peers)-1])+1, nodes, c)
	case peers != nil:
		return e.insertNew(holder, slices.Index(holder.Children, peers[0]), nodes, c)
	case isInArticle(first) && parent.Kind.Rank() < act.Article.Rank() && parent.Kind != act.Annex:
		return Misfit
	case c.Op == amend.Append:
		return e.insertNew(parent, len(parent.Children), nodes, c)
	}
	return e.insertNew(parent, 0, nodes, c)
}

// serialOf is a node's number without its suffix.
func serialOf(n *act.Node) int {
	digits := len(n.Number) - len(strings.TrimLeft(n.Number, "0123456789"))
	serial, _ := strconv.Atoi(n.Number[:digits]) // zero if there is none
	return serial
}

// insertNew refuses a number that is taken, as it is in a text that has the amendment already. A
// repealed provision gives up its number.
func (e *editor) insertNew(parent *act.Node, at int, nodes []*act.Node, c amend.Change) Kind {
	first := nodes[0]
	for i, n := range parent.Children {
		switch same := n.Kind == first.Kind && n.Number == first.Number; {
		case same && n.Repealed && first.Number != "":
			parent.Children = slices.Delete(parent.Children, i, i+1)
			return e.insertNew(parent, at-min(max(at-i, 0), 1), nodes, c)
		case same && (first.Number != "" || plain(n.Wording()) == plain(first.Wording())):
			return AlreadyThere
		}
	}
	sign := "."
	if at < len(parent.Children) && parent.Children[at].Kind.Rank() > act.Comma.Rank() {
		sign = ";"
	}
	punctuate(nodes, sign)
	e.insert(parent, at, nodes, c)
	return ""
}

func (e *editor) insert(parent *act.Node, at int, nodes []*act.Node, c amend.Change) {
	for _, n := range nodes {
		mark(n, c, true)
		e.fresh[n] = true
	}
	parent.Children = slices.Insert(parent.Children, at, nodes...)
}
