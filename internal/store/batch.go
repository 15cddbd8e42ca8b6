package store

import (
	"context"

	"github.com/dottrina/dottrina/record"
)

// A batch of links or mentions writes to pages all over an index. For that to cost the same for each record
// at any size, batches grow with the store, as long as other writers need not wait more than a few seconds.
const (
	minBatch = 2000
	maxBatch = 100_000
)

// readBatch passes the next batch of changes to take, and returns the number of the last one.
func (s *Store) readBatch(
	ctx context.Context, extras string, after int64, take func(*record.Record),
) (last int64, err error) {
	for left := min(max(after/4, minBatch), maxBatch); left > 0; left -= minBatch {
		changes, err := s.records(ctx, extras, `sequence > ? ORDER BY sequence LIMIT ?`, after, minBatch)
		if err != nil {
			return 0, err
		}
		for i := range changes {
			take(&changes[i])
			after = changes[i].Sequence
		}
		if len(changes) < minBatch {
			break
		}
	}
	return after, nil
}
