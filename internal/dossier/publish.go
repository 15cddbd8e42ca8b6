package dossier

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// The verdicts that an owner may find on a dossier.
const (
	declined  = "declined"
	withdrawn = "withdrawn"
)

// Propose offers the editors a copy of a draft as it is now, in place of any earlier one.
func (l Library) Propose(ctx context.Context, id int64) error {
	return l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		e, err := l.sound(ctx, *d, d.Draft)
		if err == nil {
			d.Proposal, d.Verdict, d.Reply = e.root.frozen().stored(), "", ""
		}
		return err
	})
}

// sound expands a copy that must have parts, and break no rule.
func (l Library) sound(ctx context.Context, d store.Dossier, c store.DossierCopy) (*expansion, error) {
	root, err := Tree(c)
	if err != nil {
		return nil, err
	}
	if len(root.Children) == 0 {
		return nil, ErrEmpty
	}
	e, err := l.expand(ctx, d, root)
	return e, cmp.Or(err, e.worseThan(nil))
}

// frozen returns a tree in which the owner's other drafts have become headings, so that nothing in it
// can change without an editor. A draft that has been deleted is left out.
func (p *Part) frozen() *Node {
	n := *p.Node
	if n.Children = nil; n.Kind == Edition {
		return &n
	}
	if inner := p.Nested; inner != nil {
		n.Kind, n.Ref, n.Title, n.Byline, n.Text = Heading, "", inner.Title, inner.Byline, p.Remarks()
		n.With = slices.DeleteFunc(slices.Concat(inner.With, n.With), func(uri string) bool {
			return slices.Contains(p.Without, uri)
		})
		n.Without = slices.Concat(inner.Without, n.Without)
	}
	for _, part := range p.Parts {
		if part.Kind != Draft || part.Nested != nil {
			n.Children = append(n.Children, part.frozen())
		}
	}
	return &n
}

// Retract takes a proposal back.
func (l Library) Retract(ctx context.Context, id int64) error {
	return l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		d.Proposal = store.DossierCopy{}
		return nil
	})
}

// Seal tells one proposal from another, so that an editor decides on the very one that they have read.
func Seal(d store.Dossier) string {
	sum := sha256.Sum256([]byte(d.Proposal.Tree))
	return hex.EncodeToString(sum[:12])
}

func checkSeal(d *store.Dossier, seal string) error {
	switch {
	case !d.Proposal.Exists():
		return ErrUnproposed
	case Seal(*d) != seal:
		return ErrStale
	}
	return nil
}

// Decline refuses a proposal. An earlier edition stays.
func (l Library) Decline(ctx context.Context, id int64, seal, reason string) error {
	return l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		err := checkSeal(d, seal)
		d.Proposal, d.Verdict, d.Reply = store.DossierCopy{}, declined, reason
		return err
	})
}

// Publish makes a proposal the public edition, with a record. base is the site's address, if it is known.
func (l Library) Publish(ctx context.Context, in *ingest.Ingester, id int64, seal, base string) error {
	var before, after store.Dossier
	err := l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		if err := checkSeal(d, seal); err != nil {
			return err
		}
		// Another edition may have come to contain this dossier since it was proposed.
		_, err := l.sound(ctx, *d, d.Proposal)
		before = *d
		d.Edition, d.Edition.Made = d.Proposal, time.Now()
		after = *d
		return err
	})
	if err != nil {
		return err
	}
	// The proposal stays until there is a record, so that an interrupted publication can be repeated.
	failure := l.catalogue(ctx, in, after, base)
	ctx = context.WithoutCancel(ctx)
	return errors.Join(failure, l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		if failure != nil {
			d.Edition = before.Edition
		} else if Seal(*d) == seal {
			d.Proposal = store.DossierCopy{}
		}
		return nil
	}))
}

// Withdraw ends an edition, and turns its record into a tombstone. The owner keeps the draft.
func (l Library) Withdraw(ctx context.Context, in *ingest.Ingester, id int64, reason string) error {
	d, err := l.Store.Dossier(ctx, id)
	if err != nil || !d.Edition.Exists() {
		return cmp.Or(err, error(ErrPrivate))
	}
	if err := deposit(ctx, in, record.Original{Identifier: identifier(id), Deleted: true}); err != nil {
		return err
	}
	return l.Store.EditDossier(ctx, id, func(d *store.Dossier) error {
		d.Edition, d.Verdict, d.Reply = store.DossierCopy{}, withdrawn, reason
		return nil
	})
}
