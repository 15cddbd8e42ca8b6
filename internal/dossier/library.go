package dossier

import (
	"cmp"
	"context"

	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/store"
)

// A Library is the dossiers of one store, whose records, acts and thesauri the indexer reads.
// It is safe for concurrent use. Its methods rely on the caller to have checked whose a dossier is.
type Library struct{ *indexing.Indexer }

// Create gives a user a new dossier, and returns its number.
func (l Library) Create(ctx context.Context, owner store.User, root *Node) (int64, error) {
	e, err := l.expand(ctx, store.Dossier{OwnerID: owner.ID}, root)
	if err = cmp.Or(err, e.worseThan(nil)); err != nil {
		return 0, err
	}
	return l.Store.AddDossier(ctx, owner, root.stored().Tree)
}

// Edit changes a draft, unless that would close a cycle or pass a bound. A draft that has come to do so
// through the dossiers nested in it may still be changed in any way that does not make it worse.
func (l Library) Edit(ctx context.Context, id int64, change func(root *Node) error) error {
	return l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		root, err := Tree(d.Draft)
		if err != nil {
			return err
		}
		before, err := l.expand(ctx, *d, root)
		if err != nil {
			return err
		}
		if err := change(root); err != nil {
			return err
		}
		after, err := l.expand(ctx, *d, root)
		d.Draft = root.stored()
		return cmp.Or(err, after.worseThan(before))
	})
}

// Remove deletes a draft and its proposal. An edition stays until an editor withdraws it.
func (l Library) Remove(ctx context.Context, id int64) error {
	return l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		*d = store.Dossier{Edition: d.Edition}
		return nil
	})
}
