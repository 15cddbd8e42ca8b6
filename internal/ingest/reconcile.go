package ingest

import (
	"context"
	"errors"
	"fmt"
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
func (r *run) reconcile(ctx context.Context, o Options) error {
	deleted, err := r.Store.Sweep(ctx, r.source, func(missing, live int) error {
		massive := missing > 5 && missing*4 > live || missing > 0 && r.done == 0
		if massive && !o.AllowMassDeletion {
			return fmt.Errorf("%d of the source's %d records are missing: %w", missing, live, errMassDeletion)
		}
		return nil
	})
	r.summary.Deleted += deleted
	return err
}
