package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"time"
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

// A Run is one harvest, import or crawl of a source.
type Run struct {
	Counts
	Started time.Time `json:"started"`
	// Finished is zero for a run that is under way, or was killed.
	Finished  time.Time `json:"finished,omitzero"`
	ShortList bool      `json:"shortList,omitempty"`
	Error     string    `json:"error,omitempty"`
}

// SaveRun records the latest run of a source.
func (s *Store) SaveRun(ctx context.Context, src Source, run Run) error {
	data, err := json.Marshal(run)
	if err != nil {
		return err
	}
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `UPDATE sources SET last_run = ? WHERE id = ?`, string(data), src.id)
		return err
	})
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
