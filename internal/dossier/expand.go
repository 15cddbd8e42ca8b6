package dossier

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Part is a node in its place in the whole. Once materialised, it has its content too.
type Part struct {
	*Node
	// Path is such as "2.1".
	Path  string
	Depth int
	// Parts are the node's children, or those of the dossier that it stands for.
	Parts []*Part
	// Nested is the root of that dossier.
	Nested *Node
	// Missing says why there is no content.
	Missing Fault

	Content
	// Implied follows from the content, or is the least upper bound of the parts. Cover is all that they
	// treat. Subjects is Implied as the owner has corrected it.
	Implied, Cover, Subjects []*thesaurus.Concept
	// Kept is Subjects before reduction, with the implied ones that a narrower choice hides.
	Kept []*thesaurus.Concept
}

// All yields the part and all below it, in reading order.
func (p *Part) All() iter.Seq[*Part] { return preorder(p, func(p *Part) []*Part { return p.Parts }) }

// Own is like All, but does not enter nested dossiers.
func (p *Part) Own() iter.Seq[*Part] {
	return preorder(p, func(p *Part) []*Part {
		if p.IsDossier() {
			return nil
		}
		return p.Parts
	})
}

// OwnPart returns the part whose node has an ID in p's own tree, or nil.
func (p *Part) OwnPart(id int) *Part {
	for part := range p.Own() {
		if part.ID == id {
			return part
		}
	}
	return nil
}

// An expansion is a tree with the dossiers nested in it, cut wherever it breaks a rule.
type expansion struct {
	root  *Part
	store *store.Store
	owner int64
	// parts and bytes measure the whole, and cuts counts the places where each rule was broken.
	parts, bytes int
	cuts         map[Fault]int
	texts        map[textKey]bool
	nested       map[nestedKey]*Node
}

type nestedKey struct {
	kind Kind
	id   int64
}

func (l Library) expand(ctx context.Context, d store.Dossier, root *Node) (*expansion, error) {
	e := &expansion{
		root: &Part{Node: root, Path: bookindex.RootPath}, store: l.Store, owner: d.OwnerID,
		cuts: map[Fault]int{}, texts: map[textKey]bool{}, nested: map[nestedKey]*Node{},
	}
	return e, e.fill(ctx, e.root, root.Children, []int64{d.ID})
}

// fill gives a part its own. within has the numbers of the dossiers round them.
func (e *expansion) fill(ctx context.Context, parent *Part, children []*Node, within []int64) error {
	for i, n := range children {
		p := &Part{Node: n, Path: bookindex.Path(parent.Path, i+1), Depth: parent.Depth + 1}
		parent.Parts = append(parent.Parts, p)
		if p.Missing = e.admit(p, within); p.Missing != "" {
			e.cuts[p.Missing]++
			// The owner must still be able to reach every node of their own, if only to remove it.
			if len(within) > 1 && p.Missing == ErrLarge {
				return nil
			}
		}
		if err := e.descend(ctx, p, within); err != nil {
			return err
		}
	}
	return nil
}

func (e *expansion) admit(p *Part, within []int64) Fault {
	e.parts, e.bytes = e.parts+1, e.bytes+len(p.Title)+len(p.Text)+len(p.Ref)
	switch key := keyOf(p.Node); {
	case p.IsDossier() && slices.Contains(within, p.number()):
		return ErrCycle
	case e.parts > MostParts, e.bytes > mostBytes:
		return ErrLarge
	case p.Depth > MostDepth:
		return ErrDeep
	case p.Kind != Article:
	case !e.texts[key] && len(e.texts) == MostTexts:
		return ErrTexts
	default:
		e.texts[key] = true
	}
	return ""
}

func (e *expansion) descend(ctx context.Context, p *Part, within []int64) (err error) {
	if !p.IsDossier() {
		return e.fill(ctx, p, p.Children, within)
	}
	if p.Missing == "" {
		p.Nested, err = e.open(ctx, nestedKey{p.Kind, p.number()})
	}
	if p.Nested == nil {
		p.Missing = cmp.Or(p.Missing, ErrGone)
		return err
	}
	return e.fill(ctx, p, p.Nested.Children, append(slices.Clip(within), p.number()))
}

// open is the only way into a nested dossier. It returns nil for a draft that is not the owner's.
func (e *expansion) open(ctx context.Context, key nestedKey) (*Node, error) {
	if root, known := e.nested[key]; known {
		return root, nil
	}
	d, err := e.store.Dossier(ctx, key.id)
	var wanted store.DossierCopy
	if key.kind == Edition {
		wanted = d.Edition
	} else if d.OwnerID == e.owner {
		wanted = d.Draft
	}
	if err == nil {
		e.nested[key], err = Tree(wanted)
	}
	if errors.Is(err, store.ErrNotOnDesk) {
		err = nil
	}
	return e.nested[key], err
}

// worseThan returns a rule that is broken in more places than it was before, which may be nil.
func (e *expansion) worseThan(before *expansion) error {
	before = cmp.Or(before, new(expansion))
	for _, f := range []Fault{ErrCycle, ErrLarge, ErrDeep, ErrTexts} {
		if e.cuts[f] > before.cuts[f] {
			return f
		}
	}
	return nil
}
