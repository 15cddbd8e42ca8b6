package index

import (
	"context"
	"fmt"
	"strconv"

	"github.com/blevesearch/bleve/v2/index/scorch"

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

	applied := 0
	for b, err := range batches(ctx, feed, after) {
		if err == nil {
			b.SetInternal([]byte(noteFeed), []byte(identity))
			err = x.write(b)
		}
		if err != nil {
			return applied, err // the next call shows what this one has written
		}
		applied += b.changes
	}
	return applied, x.use(func() error { return x.engine.refresh(0) })
}

// refreshShare keeps the tables of a long catch-up to a fifth of its time.
const refreshShare = 4

func (x *Index) write(b batch) error {
	if x.closed.Load() {
		return errClosed
	}
	e := x.engine
	err := x.use(func() error {
		if err := e.await(func() error { return engineFailure(e.scorch.Batch(b.Batch)) }); err != nil {
			return err
		}
		return e.refresh(refreshShare)
	})
	if err != nil {
		return fmt.Errorf("writing the index in %s: %w", x.path, err)
	}
	return nil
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

func sequenceOf(snapshot *scorch.IndexSnapshot) int64 {
	sequence, _ := strconv.ParseInt(string(snapshot.Internal()[noteSequence]), 10, 64) // 0 if it is empty
	return sequence
}
