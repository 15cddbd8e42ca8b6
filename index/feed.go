package index

import (
	"context"
	"fmt"
	"strconv"

	"github.com/blevesearch/bleve/v2/index/scorch"
	bleve "github.com/blevesearch/bleve_index_api"
	"golang.org/x/sync/errgroup"

	"github.com/dottrina/dottrina/record"
)

// A Feed is a collection of records that can tell what has changed.
type Feed interface {
	// Identity names the sequence of changes. It must differ whenever sequence numbers have
	// come to mean something else, as they do after a restore from a backup.
	Identity() string
	// Changes returns up to limit records and tombstones whose Sequence is above after, in
	// that order. It returns none when there are no more.
	Changes(ctx context.Context, after int64, limit int) ([]record.Record, error)
}

// A batch ends at whichever limit comes first. Words bound its memory when texts are long.
const (
	batchRecords = 2000
	batchWords   = 500_000
)

// A batch is a run of changes, with the note of where it ends.
type batch struct {
	*bleve.Batch
	changes int
}

// CatchUp applies the feed's new changes and returns how many there were. An index that is
// damaged, or was built from another feed, is emptied first. Searches go on meanwhile, and an
// interrupted call keeps the batches that it has finished.
func (x *Index) CatchUp(ctx context.Context, feed Feed) (int, error) {
	x.writing.Lock()
	defer x.writing.Unlock()
	if x.closed.Load() {
		return 0, errClosed
	}
	identity := feed.Identity()
	after, ok := x.position(identity)
	if !ok {
		if err := x.reset(); err != nil {
			return 0, err
		}
	}

	// One batch is read and analysed while the one before is written.
	batches := make(chan batch)
	applied := 0
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		defer close(batches)
		return readBatches(ctx, feed, after, batches)
	})
	group.Go(func() error {
		for b := range batches {
			if x.closed.Load() {
				return errClosed
			}
			b.SetInternal([]byte(noteFeed), []byte(identity))
			e := x.engine
			write := func() error { return engineFailure(e.scorch.Batch(b.Batch)) }
			err := x.use(func() error { return e.await(write) })
			if err != nil {
				return fmt.Errorf("writing the index in %s: %w", x.path, err)
			}
			applied += b.changes
		}
		return nil
	})
	err := group.Wait()
	return applied, err
}

// position tells how far the index has followed the named feed, or that it must start afresh.
func (x *Index) position(identity string) (sequence int64, ok bool) {
	if x.damaged.Load() {
		return 0, false
	}
	err := x.engine.view(func(snapshot *scorch.IndexSnapshot) (err error) {
		notes := snapshot.Internal()
		if notes[noteSequence] == nil {
			ok = true
		} else if ok = string(notes[noteFeed]) == identity; ok {
			sequence, err = strconv.ParseInt(string(notes[noteSequence]), 10, 64)
		}
		return err
	})
	return sequence, ok && err == nil
}

func readBatches(ctx context.Context, feed Feed, after int64, batches chan<- batch) error {
	var analyser analyser
	for {
		changes, err := feed.Changes(ctx, after, batchRecords)
		if err != nil {
			return fmt.Errorf("reading the changes to index after number %d: %w", after, err)
		}
		if len(changes) == 0 {
			return nil
		}
		last := changes[len(changes)-1].Sequence
		if last <= after {
			return fmt.Errorf("the feed gave change %d when asked for those after %d", last, after)
		}
		after = last
		for len(changes) > 0 {
			b := analyser.batch(changes)
			changes = changes[b.changes:]
			select {
			case batches <- b:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	}
}

// batch makes a batch of as many of the changes as fit in one.
func (a *analyser) batch(changes []record.Record) batch {
	b := batch{Batch: bleve.NewBatch()}
	for start := a.words; b.changes < len(changes) && a.words-start < batchWords; b.changes++ {
		if r := changes[b.changes]; r.Deleted {
			b.Delete(r.ID)
		} else {
			b.Update(a.document(r))
		}
	}
	b.SetInternal([]byte(noteSequence), strconv.AppendInt(nil, changes[b.changes-1].Sequence, 10))
	return b
}
