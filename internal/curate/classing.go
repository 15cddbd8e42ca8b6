package curate

import (
	"context"
	"slices"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// An Origin says why something has a concept.
type Origin string

// The origins. Denied marks a concept that the source suggests, and an editor has ruled out.
const (
	ByEditor  Origin = "editor"
	Harvested Origin = "harvested"
	Denied    Origin = "denied"
)

// An Attachment is one subject of a target.
type Attachment struct {
	// Concept is nil if its thesaurus has been removed.
	Concept    *thesaurus.Concept
	URI, Label string
	Origin     Origin
	// Through is the key of the wider provision that it comes from, if it does, and ThroughTitle its name.
	Through, ThroughTitle string
}

// Name is how an operation may name the concept.
func (a Attachment) Name() string {
	if a.Concept == nil {
		return a.URI
	}
	return a.Concept.Name()
}

func attachmentOf(set *thesaurus.Set, row store.Classification) Attachment {
	a := Attachment{Concept: set.ByURI(row.Concept), URI: row.Concept, Label: row.Label, Origin: ByEditor}
	if row.Denied {
		a.Origin = Denied
	}
	return a
}

func harvestedAttachment(c *thesaurus.Concept) Attachment {
	return Attachment{Concept: c, URI: c.URI, Label: published(c), Origin: Harvested}
}

// Attachments returns what a target is about, and what it has been denied to be about.
func (c *Curator) Attachments(ctx context.Context, t *Target) (all []Attachment, err error) {
	set, err := c.library.Current(ctx)
	if err != nil {
		return nil, err
	}
	rows, err := c.rowsOf(ctx, t)
	for _, row := range rows {
		a := attachmentOf(set, row)
		if row.Target != t.Key {
			a.Through, a.ThroughTitle = row.Target, targetName(row.Target)
		}
		all = append(all, a)
	}
	for _, concept := range t.harvested(set) {
		if !slices.ContainsFunc(all, func(a Attachment) bool { return a.URI == concept.URI }) {
			all = append(all, harvestedAttachment(concept))
		}
	}
	return all, err
}

// harvested returns what a target is about by its source's word alone.
func (t *Target) harvested(set *thesaurus.Set) []*thesaurus.Concept {
	if t.sent == nil {
		return nil
	}
	return set.About(t.sent)
}

// A Classing gives concepts to a target, or takes them away. To take away one that the source
// suggests is to deny it.
type Classing struct {
	Target   string
	Concepts []string
	Remove   bool
}

func (cl Classing) prepare(ctx context.Context, p *Plan) error {
	t, err := p.curator.Target(ctx, cl.Target)
	if err != nil {
		return err
	}
	rows, err := p.curator.rowsOf(ctx, t)
	if err != nil {
		return err
	}
	change, action := p.classify, Action("classify")
	if cl.Remove {
		change, action = p.unclassify, "unclassify"
	}
	in, labels := p.set.Thesauri[0], []string(nil)
	for _, name := range cl.Concepts {
		c, err := change(t, rows, name)
		if err != nil {
			return err
		}
		if c != nil {
			in, name = c.Thesaurus, published(c)
		}
		labels = append(labels, name)
	}
	p.begin(action, in, t.Title, list(labels))
	return nil
}

func rowAmong(rows []store.Classification, target, uri string) *store.Classification {
	for i, row := range rows {
		if row.Target == target && row.Concept == uri {
			return &rows[i]
		}
	}
	return nil
}

func (p *Plan) classify(t *Target, rows []store.Classification, name string) (*thesaurus.Concept, error) {
	c, err := findInUse(p.set, nil, name)
	if err != nil {
		return nil, err
	}
	switch row := rowAmong(rows, t.Key, c.URI); {
	case t.gone != nil:
		return nil, t.gone
	case c.Classifies:
		p.replace(row, &store.Classification{Target: t.Key, Concept: c.URI, Label: published(c)})
	case row != nil && row.Denied: // a denial can always be withdrawn
		p.replace(row, nil)
	default:
		return nil, refuse(onlyGroups, Caption(c))
	}
	return c, nil
}

func (p *Plan) unclassify(t *Target, rows []store.Classification, name string) (*thesaurus.Concept, error) {
	c, err := Find(p.set, nil, name)
	if row := rowAmong(rows, t.Key, name); err != nil && row != nil { // its thesaurus has been removed
		p.replace(row, nil)
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	wider := slices.IndexFunc(rows, func(row store.Classification) bool { return row.Concept == c.URI })
	switch row := rowAmong(rows, t.Key, c.URI); {
	case slices.Contains(t.harvested(p.set), c):
		p.replace(row, &store.Classification{Target: t.Key, Concept: c.URI, Label: published(c), Denied: true})
	case row != nil:
		p.replace(row, nil)
	case wider >= 0:
		return nil, refuse(inRange, Caption(c), targetName(rows[wider].Target))
	}
	return c, nil
}
