package store

import (
	"context"
	"database/sql"
	"fmt"
)

// Counts says what a run did with the records that it met.
type Counts struct {
	Added     int `json:"added"`
	Updated   int `json:"updated"`
	Unchanged int `json:"unchanged"`
	Deleted   int `json:"deleted"`
	Skipped   int `json:"skipped"`
	Rejected  int `json:"rejected"`
	// Repaired records are counted under their outcome too.
	Repaired int `json:"repaired"`
}

// Note counts one outcome.
func (c *Counts) Note(o Outcome) {
	counters := [...]*int{
		Added: &c.Added, Updated: &c.Updated, Unchanged: &c.Unchanged,
		Deleted: &c.Deleted, Skipped: &c.Skipped, Rejected: &c.Rejected,
	}
	if o != Ignored {
		*counters[o]++
	}
}

// Add adds the counts of another run.
func (c *Counts) Add(d Counts) {
	c.Added += d.Added
	c.Updated += d.Updated
	c.Unchanged += d.Unchanged
	c.Deleted += d.Deleted
	c.Skipped += d.Skipped
	c.Rejected += d.Rejected
	c.Repaired += d.Repaired
}

// Holdings is what the store has of one source.
type Holdings struct {
	Records    int `json:"records"`
	Tombstones int `json:"tombstones"`
	Rejected   int `json:"rejected"`
}

// Holdings counts the records of a source.
func (s *Store) Holdings(ctx context.Context, src Source) (h Holdings, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT coalesce(sum(1 - deleted), 0), coalesce(sum(deleted), 0),
		(SELECT count(*) FROM set_aside WHERE source_id = ?1 AND rejected = 1)
		FROM records WHERE source_id = ?1`, src.id).Scan(&h.Records, &h.Tombstones, &h.Rejected)
	if err != nil {
		return h, fmt.Errorf("counting the records of %s: %w", src.Name, err)
	}
	return h, nil
}

// RecordCounts returns how many records each source has, for the cost of counting those of one.
func (s *Store) RecordCounts(ctx context.Context) (map[string]int, error) {
	counts := map[string]int{}
	_, err := collect(ctx, s.reader, func(rows *sql.Rows) (name string, err error) {
		var n int
		err = rows.Scan(&name, &n)
		counts[name] = n
		return name, err
	}, `SELECT name, n FROM (SELECT source_id, count(*) AS n FROM records WHERE deleted = 0 GROUP BY source_id)
		JOIN sources ON id = source_id`)
	if err != nil {
		return nil, fmt.Errorf("counting the records: %w", err)
	}
	return counts, nil
}
