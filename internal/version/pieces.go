package version

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
)

// A piece is some of a node's text: a heading, a sentence, or all of it. A sentence that introduces
// a list goes on through that list.
type piece []stretch

// all returns the texts of a node and of all in it, but not its own heading.
func (e *editor) all(n *act.Node) (p piece) {
	for in := range n.All() {
		if in != n && in.Heading != "" {
			p = append(p, e.draftOf(in, &in.Heading).whole())
		}
		if d := e.drafts[&in.Text]; !in.Repealed && (in.Text != "" || d != nil) {
			p = append(p, e.draftOf(in, &in.Text).whole())
		}
	}
	return p
}

// sentencesOf counts as the text was before the act, or with anew as it is now.
func (e *editor) sentencesOf(n *act.Node, anew bool) (all []piece) {
	open := false
	for in := range n.Own() {
		if in.Repealed || e.fresh[in] && in != n && !anew {
			continue
		}
		d := e.draftOf(in, &in.Text)
		spans := d.sentences
		if anew {
			spans = sentences(in.Text)
		}
		// The stops inside a list do not end the sentence that introduces it, but for its last item's.
		inList := in != n && in.Kind.Rank() > act.Comma.Rank()
		for i, sp := range spans {
			if s := (stretch{d, sp}); open && i == 0 || inList && all != nil && (i == 0 || lastText(n) != d.text) {
				all[len(all)-1] = append(all[len(all)-1], s)
			} else {
				all = append(all, piece{s})
			}
		}
		open = len(spans) > 0 && !strings.HasSuffix(in.Text, ".") && in.Text != ""
	}
	return all
}

// pieceOf returns what the last step of a path names in a node, or nil.
func (e *editor) pieceOf(n *act.Node, s act.Step, anew bool) piece {
	switch s.Kind {
	case act.Heading:
		if n.Kind == act.Root {
			return piece{e.draftOf(n, &e.text.Title).whole()}
		}
		return piece{e.draftOf(n, &n.Heading).whole()}
	case act.Intro:
		if all := e.all(n); all != nil {
			return all[:1]
		}
		return nil
	case act.Sentence:
		all, at := e.sentencesOf(n, anew), s.Position-1
		if s.Position < 0 {
			at = len(all) + s.Position
		}
		if at < 0 || at >= len(all) {
			return nil
		}
		return all[at]
	}
	return e.all(n)
}

// editEach makes a change in each of some provisions, at the paths that lead into it.
func (e *editor) editEach(trails []act.Trail, paths map[*act.Node][]act.Path, c amend.Change) Kind {
	pieces := map[*act.Node]piece{}
	for n, own := range paths {
		for _, path := range own {
			more := e.pieceOf(n, path.Last(), false)
			if more == nil {
				if more = e.pieceOf(n, path.Last(), true); more == nil {
					return MissingTarget
				}
			}
			pieces[n] = append(pieces[n], more...)
		}
	}
	for _, t := range trails {
		if p := pieces[t.Node()]; p != nil {
			editPiece(t.Node(), p, c)
			delete(pieces, t.Node())
		}
	}
	return ""
}

// editPiece changes headings and sentences, or adds words at one end of a provision.
func editPiece(n *act.Node, p piece, c amend.Change) {
	first, last, text := p[0], p[len(p)-1], c.Text
	isHeading := c.Paths[0].Last().Kind == act.Heading
	switch sign := last.sign(); {
	case c.Op == amend.Replace && isHeading:
		first.write(bareHeading(text))
	case c.Op == amend.Replace, c.Op == amend.Repeal:
		if text != "" {
			text = ended(text, sign)
		}
		rewrite(n, p, text)
	case c.Op == amend.InsertBefore, c.Op == amend.Prepend:
		if c.Sentences {
			text = ended(text, ".")
		}
		stretch{first.draft, span{first.start, first.start}}.write(text)
	case c.Sentences && sign == ".":
		first = last
		stretch{last.draft, span{last.end, last.end}}.write(ended(text, "."))
	default:
		if first = last; c.Sentences {
			text = ". " + text
		}
		stretch{last.draft, span{last.end - len(sign), last.end}}.write(ended(text, sign))
	}
	mark(first.node, c, false)
}

// rewrite puts a text in place of a piece. What is left empty inside the node goes.
func rewrite(n *act.Node, p piece, text string) {
	for _, s := range slices.Backward(p[1:]) {
		s.write("")
	}
	p[0].write(text)
	var prune func(*act.Node)
	prune = func(parent *act.Node) {
		parent.Children = slices.DeleteFunc(parent.Children, func(child *act.Node) bool {
			prune(child)
			return child.Text == "" && child.Children == nil &&
				slices.ContainsFunc(p[1:], func(s stretch) bool { return s.node == child })
		})
		if len(parent.Children) == 0 {
			parent.Children = nil
		}
	}
	prune(n)
}

// ended gives a text a final sign, unless it has one.
func ended(text, sign string) string {
	if strings.TrimRight(text, finalSigns) != text {
		return text
	}
	return text + sign
}

func bareHeading(text string) string {
	text = strings.TrimRight(text, ". ")
	if inner, ok := strings.CutPrefix(text, "("); ok && strings.HasSuffix(inner, ")") {
		return strings.TrimSuffix(inner, ")")
	}
	return text
}
