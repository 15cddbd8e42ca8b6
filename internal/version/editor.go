package version

import (
	"errors"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
)

// An editor applies the changes of one amending act.
//
// A drafter counts commi and sentences, and looks for words, in the text as it was before any of
// those changes. So the editor remembers what it has written itself, and looks there last.
type editor struct {
	text   *act.Act
	by     cite.ID
	fresh  map[*act.Node]bool
	drafts map[*string]*draft
	// gapped are the nodes that have a blank among their children.
	gapped []*act.Node
}

func newEditor(text *act.Act, by cite.ID) *editor {
	return &editor{text: text, by: by, fresh: map[*act.Node]bool{}, drafts: map[*string]*draft{}}
}

// finish closes the gaps that the act has left.
func (e *editor) finish() {
	for _, n := range e.gapped {
		n.Children = slices.DeleteFunc(n.Children, func(c *act.Node) bool { return c.Repealed && c.Text == "" })
	}
}

// apply makes a change whole, or else says why not and changes nothing.
func (e *editor) apply(c amend.Change) Kind {
	isFresh := func(n *act.Node) bool { return e.fresh[n] }
	ways := []func(*act.Node) bool{isFresh}
	// Quoted words confirm a place, so they may also be sought where a drafter would have them who
	// counted the new commi, or did not count the repealed ones.
	if c.Words.Text != "" {
		ways = append(ways, nil, func(n *act.Node) bool { return n.Repealed })
	}
	var first Kind
	for i, uncounted := range ways {
		fault := e.applyCounting(c, uncounted)
		if fault == MissingTarget && len(ways) == 1 {
			return e.applyCounting(c, nil)
		}
		if i == 0 {
			first = fault
		}
		if fault != MissingWords && fault != MissingTarget {
			return fault
		}
	}
	if first == MissingTarget && c.Words.Text != "" && !c.Words.Every {
		return e.applyInRunTogether(c)
	}
	return first
}

// applyInRunTogether seeks quoted words in an article whose unnumbered commi the source gives as one.
func (e *editor) applyInRunTogether(c amend.Change) Kind {
	path := c.Paths[0]
	at := slices.IndexFunc(path, func(s act.Step) bool { return s.Kind == act.Comma })
	if at < 1 {
		return MissingTarget
	}
	article, err := e.text.Find(path[:at])
	if err != nil || len(article.Children) != 1 || article.Children[0].Label != "" ||
		len(sentences(article.Children[0].Text)) < max(2, path[at].Position) {
		return MissingTarget
	}
	c.Paths = []act.Path{path[:at]}
	return e.applyCounting(c, nil)
}

func (e *editor) applyCounting(c amend.Change, uncounted func(*act.Node) bool) Kind {
	var trails []act.Trail
	paths := map[*act.Node][]act.Path{}
	for _, path := range c.Paths {
		found, err := e.text.Trails(path, uncounted)
		switch {
		case errors.Is(err, act.ErrAmbiguous):
			return AmbiguousPlace
		case err != nil:
			return MissingTarget
		}
		trails = append(trails, found...)
		for _, t := range found {
			paths[t.Node()] = append(paths[t.Node()], path)
		}
	}
	switch {
	case c.Words.Text != "":
		return e.editWords(trails, c)
	case c.Paths[0].Last().Kind.IsPiece(), c.Text != "":
		return e.editEach(trails, paths, c)
	}
	return e.editNodes(trails, c)
}

func mark(n *act.Node, c amend.Change, whole bool) {
	same := func(m act.Mark) bool { return m.Act == c.Act && slices.Equal(m.Clause, c.Clause) }
	if !slices.ContainsFunc(n.Changes, same) {
		n.Changes = append(n.Changes, act.Mark{Act: c.Act, Clause: c.Clause, Date: c.Date, Whole: whole})
	}
}
