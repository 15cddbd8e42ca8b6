package ingest

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/dottrina/dottrina/record"
)

// Options are for one run of a harvest or an import, and are not remembered.
type Options struct {
	// Full reads all of the source, and deletes the records that it no longer has.
	Full bool
	// AllowMassDeletion lets a full run delete any number of records.
	AllowMassDeletion bool
}

var errMassDeletion = errors.New(
	"nothing was deleted; if that is right, run again with --full --allow-mass-deletion")

// reconcile deletes the records that the run did not sight. A source that has lost a large part
// of its records is more often broken than weeded, so that takes the operator's word.
// settle turns a group of missing identifiers into the batch that deletes them.
func (r *run) reconcile(ctx context.Context, o Options, settle func(missing []string) (*batch, error)) error {
	missing, err := r.Store.Unsighted(ctx, r.source)
	if err != nil || len(missing) == 0 {
		return err
	}
	held, err := r.Store.Holdings(ctx, r.source)
	if err != nil {
		return err
	}
	n, all := len(missing), max(held.Records+held.Rejected, len(missing))
	if massive := n > 5 && n*4 > all || n == all && r.done == 0; massive && !o.AllowMassDeletion {
		r.diary.Swept, r.diary.Spared = true, n
		return fmt.Errorf("%d of the source's %d records are missing: %w", n, all, errMassDeletion)
	}
	return r.pipe(ctx, func(context.Context) iter.Seq2[*batch, error] {
		return func(yield func(*batch, error) bool) {
			for group := range slices.Chunk(missing, 250) {
				if !yield(settle(group)) {
					return
				}
			}
		}
	})
}

func deletions(identifiers []string) []record.Original {
	originals := make([]record.Original, len(identifiers))
	for i, id := range identifiers {
		originals[i] = record.Original{Identifier: id, Deleted: true}
	}
	return originals
}
