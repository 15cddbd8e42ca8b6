package store

import (
	"context"
	"fmt"
)

// Rejections returns n of the rejected records of a source, after skipping some.
func (s *Store) Rejections(ctx context.Context, src Source, skip, n int) ([]Kept, error) {
	return s.rejections(ctx, `ORDER BY name LIMIT ? OFFSET ?`, src.id, n, skip)
}

// Rejection returns the rejected record that has a [Kept.Key], if there is one.
func (s *Store) Rejection(ctx context.Context, src Source, key string) (Kept, bool, error) {
	found, err := s.rejections(ctx, `AND name = ?`, src.id, key)
	if len(found) == 0 {
		return Kept{}, false, err
	}
	return found[0], true, nil
}

// Key tells a record from the others of its source, even if it came without an identifier.
func (k Kept) Key() string { return k.name }

func (s *Store) rejections(ctx context.Context, rest string, args ...any) ([]Kept, error) {
	found, err := collect(ctx, s.reader, scanKept, `SELECT name, reason, provenance, original FROM set_aside
		WHERE source_id = ? AND rejected = 1 `+rest, args...)
	if err != nil {
		return nil, fmt.Errorf("reading the rejected records: %w", err)
	}
	return found, nil
}
