package amend

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure"
)

// withText completes a change with its new text. Each passage of words has a change of its own.
func (r *reader) withText(c Change) (changes []Change) {
	var texts []string
	for _, q := range r.content {
		texts = append(texts, q.text)
	}
	for i, passage := range r.words {
		c.Words, c.Sentences = passage, r.noun == "periodo"
		if c.Words.Every = r.every; len(texts) == len(r.words) { // "rispettivamente"
			c.Text = texts[i]
		} else {
			c.Text = strings.Join(texts, " ")
		}
		changes = append(changes, c)
	}
	if changes != nil {
		return changes
	}
	last := c.Paths[0].Last().Kind
	inner := c.Op == Append || c.Op == Prepend
	switch {
	case c.Op == Repeal:
	case last.IsPiece(), r.noun == "periodo", r.noun == "words", r.noun == "rubrica" && r.side == "",
		inner && r.noun == "" && r.plural && r.nodes()[0].Label == "":
		c.Text = strings.Join(texts, " ")
		c.Sentences = r.noun == "periodo" || last == act.Sentence && r.noun != "words" && (!inner || !r.plural)
		if r.noun == "rubrica" && last != act.Heading {
			c.Op, c.Paths = Replace, within(c.Paths, []act.Path{{{Kind: act.Heading}}})
		}
	default:
		if c.Nodes = r.labelled(r.nodes(), c); inner && last == act.Article && r.position > 1 {
			c.Op, c.Paths = InsertAfter, within(c.Paths, []act.Path{{{Kind: act.Comma, Position: r.position - 1}}})
		} else if inner && r.position == 1 {
			c.Op = Prepend
		}
	}
	return []Change{c}
}

// labelled gives a new text the number that only its clause states, and finds the heading of an
// article that is quoted without its label.
func (r *reader) labelled(nodes []*act.Node, c Change) []*act.Node {
	kind := act.Kind(r.noun)
	if r.label == "" && c.Op == Replace {
		kind = c.Paths[0].Last().Kind
	}
	if len(nodes) == 0 || nodes[0].Kind.Rank() <= kind.Rank() && nodes[0].Label != "" {
		return nodes
	}
	first := *nodes[0]
	switch hasHeading := first.Label == "" && strings.HasPrefix(first.Text, "("); {
	case kind == act.Article && (r.label != "" || hasHeading):
		article := &act.Node{Kind: act.Article}
		if hasHeading {
			article, nodes = structure.Fragment("Art. 1 " + first.Text)[0], slices.Concat(first.Children, nodes[1:])
		}
		article.Label, article.Number = "", act.Number(kind, r.label)
		if article.Children = append(article.Children, nodes...); r.label != "" {
			article.Label = "Art. " + r.label
		}
		return []*act.Node{article}
	case kind.Rank() > act.Article.Rank() && r.label != "" && first.Label == "":
		sign := ")"
		if kind == act.Comma {
			sign = "."
		}
		first.Kind, first.Number = kind, act.Number(kind, r.label)
		first.Label = strings.TrimSuffix(r.label, ")") + sign
		return slices.Concat([]*act.Node{&first}, nodes[1:])
	}
	return nodes
}

func (r *reader) nodes() (nodes []*act.Node) {
	for _, q := range r.content {
		if q.nodes == nil {
			q.nodes = structure.Fragment(q.text)
		}
		nodes = append(nodes, q.nodes...)
	}
	return nodes
}

// startsLike reports whether the new text begins with the label of a provision of some kind.
func (r *reader) startsLike(kind act.Kind) bool {
	nodes := r.nodes()
	return len(nodes) > 0 && nodes[0].Label != "" && nodes[0].Kind == kind
}

func (r *reader) startsDivision() bool {
	nodes := r.nodes()
	return len(nodes) > 0 && nodes[0].Kind.IsDivision()
}

func (r *reader) startsUnlabelled() bool {
	nodes := r.nodes()
	return !r.plural && len(nodes) > 0 && nodes[0].Label == ""
}
