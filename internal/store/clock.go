package store

import (
	"context"
	"fmt"
	"time"
)

// A tick is the latest change: its sequence number, and its datestamp as Unix time.
type tick struct{ sequence, datestamp int64 }

func latest(ctx context.Context, db querier) (t tick, err error) {
	err = db.QueryRowContext(ctx, `SELECT sequence, datestamp FROM clock ORDER BY datestamp DESC LIMIT 1`).
		Scan(&t.sequence, &t.datestamp)
	return t, err
}

// Now returns a time such that every change with an earlier datestamp is already visible.
//
// A writer, perhaps in another process, stamps its records before it commits them. A partner
// who harvested in between, and later asked for what changed since, would miss them for ever.
// So Now waits for the transaction under way. If that takes too long, it returns the latest time
// known to be safe, and the partner's next harvest merely starts earlier.
func (s *Store) Now(ctx context.Context) (time.Time, error) {
	now := s.now().Unix()
	before, err := latest(ctx, s.reader)
	for current, attempts := before, 0; err == nil; attempts++ {
		// A writer stamps only while it holds the lock, and never earlier than the latest change.
		if current != before || current.datestamp >= now || s.quiet.Load() >= now || s.unlocked(ctx) {
			s.quiet.Store(now)
			return time.Unix(now, 0).UTC(), nil
		}
		if attempts == 400 {
			return time.Unix(max(current.datestamp, s.quiet.Load()), 0).UTC(), nil
		}
		time.Sleep(5 * time.Millisecond)
		current, err = latest(ctx, s.reader)
	}
	return time.Time{}, fmt.Errorf("reading the store's clock: %w", err)
}

// Sequence returns the number of the latest change.
func (s *Store) Sequence(ctx context.Context) (int64, error) {
	t, err := latest(ctx, s.reader)
	return t.sequence, err
}

// Mark names the latest change, for [Store.Holds].
func (s *Store) Mark(ctx context.Context) (string, error) {
	t, err := latest(ctx, s.reader)
	return fmt.Sprint(t.sequence, t.datestamp), err
}

// Holds reports whether a marked change is part of the store's history. It is not if the store
// has since been put back from an older copy.
func (s *Store) Holds(ctx context.Context, mark string) (held bool, err error) {
	var t tick
	_, _ = fmt.Sscan(mark, &t.sequence, &t.datestamp) // an unreadable mark is held nowhere
	err = s.reader.QueryRowContext(ctx,
		`SELECT EXISTS (SELECT 1 FROM clock WHERE datestamp = ? AND sequence >= ?)`,
		t.datestamp, t.sequence).Scan(&held)
	return held, err
}

// unlocked reports whether nobody holds the write lock.
func (s *Store) unlocked(ctx context.Context) bool {
	tx, err := s.probe.BeginTx(ctx, nil)
	return err == nil && tx.Rollback() == nil
}
