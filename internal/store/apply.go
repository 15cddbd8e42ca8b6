package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
)

// A Batch is written whole or not at all.
type Batch struct {
	Changes []*Change
	// Progress, unless nil, replaces the source's: it says where a run resumes after this batch.
	Progress []byte
	// Sight notes each record as met, for [Store.Unsighted].
	Sight bool
	// Leads are added to the frontier of a crawl, or replace those with their addresses.
	Leads []Lead
}

// Apply commits a batch of changes to the records of a source, and returns their outcomes.
func (s *Store) Apply(ctx context.Context, src Source, b Batch) ([]Outcome, error) {
	outcomes := make([]Outcome, len(b.Changes))
	err := s.edit(ctx, src, func(e *editor) (err error) {
		apply := e.apply
		if src.Kind == Crawl {
			apply = e.applyToPage
		}
		for i, c := range b.Changes {
			if outcomes[i], err = apply(c); err != nil {
				return fmt.Errorf("storing %s: %w", c.name, err)
			}
			if b.Sight {
				e.exec(`INSERT INTO sightings VALUES (?, ?) ON CONFLICT DO NOTHING`, src.id, c.name)
			}
		}
		for _, l := range b.Leads {
			e.putLead(l)
		}
		if b.Progress != nil {
			e.exec(`UPDATE sources SET progress = ? WHERE id = ?`, string(b.Progress), src.id)
		}
		return nil
	})
	return outcomes, err
}

// held is what the store has under a name. A zero id means nothing.
type held struct {
	id, digest int64
	deleted    bool
}

func (h held) live() bool { return h.id != 0 && !h.deleted }

func (e *editor) lookUp(name string) (h held) {
	if stmt := e.prepared(`SELECT id, digest, deleted FROM records WHERE name = ?`); stmt != nil {
		err := stmt.QueryRowContext(e.ctx, name).Scan(&h.id, &h.digest, &h.deleted)
		if !errors.Is(err, sql.ErrNoRows) {
			e.err = err
		}
	}
	return h
}

func (e *editor) apply(c *Change) (Outcome, error) {
	// New records come in long runs, in which looking each up first would be wasted.
	if c.action == publish && e.expectNew && !e.anyAside && e.insert(c) {
		return Added, e.err
	}
	old := e.lookUp(c.name)
	if c.action == reject || c.action == skip && old.id != 0 {
		e.setAside(c)
	} else if e.anyAside {
		e.exec(`DELETE FROM set_aside WHERE source_id = ? AND name = ?`, e.source, c.name)
	}
	var outcome Outcome
	switch {
	case c.action == reject:
		outcome = Rejected
	case c.action == publish:
		outcome = e.publish(c, old)
	case old.live():
		e.bury(old.id)
		outcome = Deleted
	case c.action == skip:
		outcome = Skipped
	case old.deleted:
		outcome = Unchanged
	}
	return outcome, e.err
}

func (e *editor) publish(c *Change, old held) Outcome {
	switch e.expectNew = old.id == 0; {
	case old.id == 0:
		e.insert(c)
		return Added
	case old.live() && old.digest == c.digest:
		return Unchanged
	}
	e.put(c, `UPDATE records SET sequence = ?, datestamp = ?, deleted = 0, format = ?, type = ?,
		branches = ?, digest = ?, provenance = ?, description = ?, text = ?, original = ?
		WHERE source_id = ? AND name = ?`)
	if old.deleted {
		return Added
	}
	return Updated
}

// insert reports whether the record was new.
func (e *editor) insert(c *Change) bool {
	return e.put(c, `INSERT INTO records (sequence, datestamp, deleted, format, type, branches, digest,
		provenance, description, text, original, source_id, name)
		VALUES (?, ?, 0, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (name) DO NOTHING`)
}

// put runs a statement that gives a record the next sequence number, and reports whether it did.
func (e *editor) put(c *Change, query string) bool {
	written := e.exec(query, e.sequence+1, e.datestamp, c.format, c.kind, c.branches, c.digest,
		c.provenance, c.description, c.text, c.original, e.source, c.name)
	e.sequence += written
	return written > 0
}

// bury leaves a record's format, type and branches, so its deletion reaches whoever harvested it.
func (e *editor) bury(id int64) {
	e.sequence++
	e.exec(`UPDATE records SET sequence = ?, datestamp = ?, deleted = 1,
		description = NULL, text = NULL, original = NULL, related = NULL WHERE id = ?`,
		e.sequence, e.datestamp, id)
}

func (e *editor) setAside(c *Change) {
	e.anyAside = true
	e.exec(`INSERT INTO set_aside VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (source_id, name) DO UPDATE SET
		rejected = excluded.rejected, reason = excluded.reason,
		provenance = excluded.provenance, original = excluded.original`,
		e.source, c.name, c.action == reject, c.reason, encodeProvenance(c.chain), compress(c.data))
}
