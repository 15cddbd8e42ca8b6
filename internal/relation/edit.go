package relation

import (
	"context"
	"errors"
	"slices"

	"github.com/dottrina/dottrina/internal/store"
)

// Add relates two ends by hand. A relation that breaks a rule is refused with a *Breach for each.
// One end may be a record that has not arrived; the rules are then for [Graph.Check] to apply.
func (g *Graph) Add(ctx context.Context, from End, typeName string, to End) error {
	from, d, to, err := g.orient(from, typeName, to)
	if err != nil {
		return err
	}
	if to.Law != "" && d.name() != "references" {
		return refuse("law", "a record can be related to %s only by references", to.Law.Label())
	}
	if to.ID != "" {
		breaches, err := g.breaches(ctx, store.Relation{From: from.ID, Type: d.name(), To: to.ID, Resolved: true})
		for _, b := range breaches {
			err = errors.Join(err, b)
		}
		if err != nil {
			return err
		}
	}
	_, err = g.store.SetLink(ctx, rules{g}, from.ID, store.Link{Type: d.name(), Target: to.Key}, true)
	return err
}

// Remove takes away a relation made by hand, whichever way round it was made, and so its inverse.
func (g *Graph) Remove(ctx context.Context, from End, typeName string, to End) error {
	from, d, to, err := g.orient(from, typeName, to)
	if err != nil {
		return err
	}
	var removed bool
	unlink := func(from End, d direction, to End) {
		// A link made before its target arrived still holds the key that it was made with.
		keys, keysErr := g.store.KeysOf(ctx, to.ID)
		for _, key := range append(keys, to.Key) {
			link := store.Link{Type: d.name(), Target: key}
			changed, setErr := g.store.SetLink(ctx, rules{g}, from.ID, link, false)
			removed, err = removed || changed, errors.Join(err, keysErr, setErr)
		}
	}
	unlink(from, d, to)
	unlink(to, d.inverse(), from)
	left, ofErr := g.Of(ctx, from)
	asserted := func(r store.Relation) bool { return r.Type == d.name() && (r.To == to.ID || r.To == to.Key) }
	switch {
	case err != nil || ofErr != nil:
		return errors.Join(err, ofErr)
	case slices.ContainsFunc(left, asserted):
		return refuse("asserted", "a source asserts this relation, so it stays until the source withdraws it")
	case !removed:
		return refuse("no_relation", "there is no such relation")
	}
	return nil
}

// orient puts first an end that is a record, since links belong to records.
func (g *Graph) orient(from End, typeName string, to End) (End, direction, End, error) {
	d, err := g.direction(typeName)
	switch {
	case err != nil, from.ID != "":
		return from, d, to, err
	case to.ID != "":
		return to, d.inverse(), from, nil
	}
	return from, d, to, refuse("no_record", "neither end is a record of the catalogue")
}
