package act

import (
	"iter"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
)

// A Kind is what a node is. A class of document may have kinds beside these.
type Kind string

// The kinds of an Italian act, outermost first.
const (
	Annex   Kind = "allegato"
	Book    Kind = "libro"
	Part    Kind = "parte"
	Title   Kind = "titolo"
	Chapter Kind = "capo"
	Section Kind = "sezione"
	Article Kind = "articolo"
	Comma   Kind = "comma"
	Letter  Kind = "lettera"
	Item    Kind = "numero"
)

// The kinds of every class.
const (
	Root Kind = "atto"
	// Paragraph is text with no rank: of a preamble or an annex, or what goes on after a list or a quote.
	Paragraph Kind = "p"
	// Quote holds the new text that an amendment quotes, without its quotation marks.
	Quote Kind = "virgolette"
)

// Rank rises from the outermost kind, which has 1, to the innermost. Other kinds have 0.
func (k Kind) Rank() int {
	return 1 + slices.Index([]Kind{Annex, Book, Part, Title, Chapter, Section, Article, Comma, Letter, Item}, k)
}

// IsDivision reports whether k groups articles: a libro, a capo and the like.
func (k Kind) IsDivision() bool { return k.Rank() > Annex.Rank() && k.Rank() < Article.Rank() }

// A Node is a division, a provision or a paragraph. It reads: label, heading, text, children.
type Node struct {
	Kind Kind `json:"kind"`
	// Label is as printed: "Art. 3-ter.", "2-bis.", "a)". Number is as [Number] writes it: "3ter".
	// An unnumbered comma has neither.
	Label  string `json:"label,omitempty"`
	Number string `json:"number,omitempty"`
	// Heading is the rubric, without the brackets round it.
	Heading string `json:"heading,omitempty"`
	// Text is on one line, with single spaces. An article has none: its wording is in its commi.
	Text     string  `json:"text,omitempty"`
	Children []*Node `json:"children,omitempty"`

	// Repealed marks a node that only keeps a place. Its Text is the notice that says so.
	Repealed bool `json:"repealed,omitempty"`
	// Notes are the publisher's, and no part of the wording.
	Notes []string `json:"notes,omitempty"`
	// Marked lists the passages that the publisher set in double brackets, as lately amended.
	Marked []string `json:"marked,omitempty"`
	// Changes lists the amendments that a computed version has applied here, oldest first.
	Changes []Mark `json:"changes,omitempty"`
}

// A Mark says which clause changed a node, and from when.
type Mark struct {
	Act    cite.ID `json:"act"`
	Clause Path    `json:"clause"`
	Date   Date    `json:"date"`
	// Whole says that the clause wrote or repealed the whole node, and not just some of its words.
	Whole bool `json:"whole,omitempty"`
}

// All yields the node and all that is in it, in reading order.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(true, yield) }
}

// Own is like [Node.All], but leaves out what the node merely quotes.
func (n *Node) Own() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(false, yield) }
}

func (n *Node) walk(quotes bool, yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if (quotes || child.Kind != Quote) && !child.walk(quotes, yield) {
			return false
		}
	}
	return true
}

// Clone returns a copy that can be amended without changing n.
func (n *Node) Clone() *Node {
	c := *n
	c.Changes, c.Children = slices.Clip(n.Changes), slices.Clone(n.Children)
	for i, child := range c.Children {
		c.Children[i] = child.Clone()
	}
	return &c
}

// Wording returns all that the node says on one line, without the publisher's notes.
func (n *Node) Wording() string {
	parts := []string{n.Label, n.Heading, n.Text}
	for _, child := range n.Children {
		if child.Kind == Quote {
			parts = append(parts, "«"+child.Wording()+"»")
		} else {
			parts = append(parts, child.Wording())
		}
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}
