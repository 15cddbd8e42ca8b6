// Package curate changes thesauri and classifications on an editor's word.
//
// An [Operation] is first prepared as a [Plan], which tells its effect and changes nothing. Applying
// the plan is one transaction, and one entry of the history.
package curate

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"

	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// A Curator works on the thesauri of one store. It is safe for concurrent use.
type Curator struct {
	store   *store.Store
	library *thesaurus.Library
	finder  Finder
	acts    *statute.Library
}

// A Finder yields, each once, the live records that have any of some keys, and perhaps others.
type Finder interface {
	WithSubjects(context.Context, []subject.Key) iter.Seq2[*record.Record, error]
}

// New returns the curator of a store and its library.
func New(st *store.Store, library *thesaurus.Library, finder Finder) *Curator {
	return &Curator{st, library, finder, statute.New(st)}
}

// An Operation is a [Draft], a [Merger], a [Mapping], a [Classing] or an [Undoing].
type Operation interface {
	prepare(context.Context, *Plan) error
}

// Prepare works out what an operation would do. A fault in the operation is a [*Refusal].
func (c *Curator) Prepare(ctx context.Context, op Operation) (*Plan, error) {
	set, err := c.library.Current(ctx)
	if err != nil {
		return nil, err
	}
	p := newPlan(c, set)
	if err := op.prepare(ctx, p); err != nil {
		return nil, err
	}
	if p.undoes != nil {
		return p, nil
	}
	return p, p.complete(ctx)
}

// Apply carries out a plan, or returns [store.ErrStale] if the thesauri have changed since it was made.
// A plan that changes nothing leaves no trace.
func (p *Plan) Apply(ctx context.Context, editor string) error {
	if p.undoes != nil {
		return p.undo(ctx, editor)
	}
	if p.Idle() {
		return nil
	}
	forth, back := p.reclassing()
	told, err := json.Marshal(account{Effect: p.Effect, Restore: back})
	if err != nil {
		return err
	}
	edit := store.ThesaurusEdit{Thesaurus: p.Thesaurus, Editor: editor, Account: told}
	edit.Removed, edit.Added = p.graph.difference()
	return p.curator.store.EditThesaurus(ctx, p.set.Revision, edit, forth)
}

// Install saves an import in place of any thesaurus of its name, whose edits stay.
func (c *Curator) Install(ctx context.Context, t *thesaurus.Imported) error {
	if err := c.store.SaveThesaurus(ctx, t.Name, t.Triples); err != nil {
		return fmt.Errorf("saving the thesaurus: %w", err)
	}
	if err := c.republish(ctx); err != nil {
		return fmt.Errorf("giving the records their concepts' new names: %w", err)
	}
	return nil
}

// republish gives each classification the name that its concept has now.
func (c *Curator) republish(ctx context.Context) error {
	all, err := c.store.ClassificationsUnder(ctx, "")
	if err != nil || len(all) == 0 {
		return err
	}
	set, err := c.library.Current(ctx)
	if err != nil {
		return err
	}
	var renamed []store.Classification
	for _, row := range all {
		if concept := set.ByURI(row.Concept); concept != nil && published(concept) != row.Label {
			row.Label = published(concept)
			renamed = append(renamed, row)
		}
	}
	return c.store.Relabel(ctx, renamed)
}

// published is the name under which records carry a concept.
func published(c *thesaurus.Concept) string { return c.Label("it") }

// Find is [thesaurus.Set.Find] with a [*Refusal] for an error. A deprecated concept gives way to one
// in use with the same name, and any concept to one of the thesaurus near, which may be nil.
func Find(set *thesaurus.Set, near *thesaurus.Thesaurus, name string) (*thesaurus.Concept, error) {
	if m := captioned.FindStringSubmatch(name); m != nil {
		if t := set.Thesaurus(m[1]); t != nil && t.Concept(m[2]) != nil {
			return t.Concept(m[2]), nil
		}
	}
	c, err := set.Find(name)
	if near != nil {
		if own, ownErr := set.Find(near.Name + "/" + name); !errors.Is(ownErr, thesaurus.ErrNoConcept) {
			c, err = own, ownErr
		}
	}
	several, ambiguous := errors.AsType[thesaurus.AmbiguousError](err)
	switch live := slices.DeleteFunc(slices.Clone(several), isDeprecated); {
	case err == nil:
		return c, nil
	case !ambiguous:
		return nil, refuse(noConcept, name)
	case len(live) == 1:
		return live[0], nil
	}
	var names []string
	for _, c := range several[:min(len(several), 10)] {
		names = append(names, Caption(c))
	}
	return nil, refuse(ambiguousName, name, list(names))
}

func isDeprecated(c *thesaurus.Concept) bool { return c.Deprecated }

// findInUse refuses a deprecated concept.
func findInUse(set *thesaurus.Set, near *thesaurus.Thesaurus, name string) (*thesaurus.Concept, error) {
	switch c, err := Find(set, near, name); {
	case err != nil:
		return nil, err
	case c.ReplacedBy != nil:
		return nil, refuse(merged, Caption(c), Caption(c.Current()))
	case c.Deprecated:
		return nil, refuse(deprecated, Caption(c))
	default:
		return c, nil
	}
}

var captioned = regexp.MustCompile(`\(([\w-]+)/([\w.-]+)\)$`)

// Caption names a concept so that a person can read it, and [Find] finds no other.
func Caption(c *thesaurus.Concept) string { return fmt.Sprintf("%s (%s)", published(c), c.Name()) }
