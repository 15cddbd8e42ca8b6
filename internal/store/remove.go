package store

import (
	"context"
	"database/sql"
	"fmt"
)

// removalBatch keeps each transaction short, so that other writers get their turn.
const removalBatch = 2000

// RemoveSource turns the records of a source into tombstones and forgets all else about it, so that
// its name is free. progress hears how many records are gone. The caller holds the source's lock.
// A removal that was cut short can be made again.
func (s *Store) RemoveSource(ctx context.Context, src Source, progress func(done int)) error {
	// The pages under review go first, or a decision on one could publish its record again.
	for _, statements := range [][]string{
		{`DELETE FROM pages WHERE id IN (SELECT id FROM pages WHERE source_id = ? LIMIT ?)`},
		{`DELETE FROM set_aside WHERE rowid IN (SELECT rowid FROM set_aside WHERE source_id = ? LIMIT ?)`},
		{`DELETE FROM sightings WHERE rowid IN (SELECT rowid FROM sightings WHERE source_id = ? LIMIT ?)`},
		{
			`DELETE FROM frontier_marks WHERE entry_id IN (` + firstLeads + `)`,
			`DELETE FROM frontier WHERE id IN (` + firstLeads + `)`,
		},
	} {
		if err := s.drain(ctx, src, statements); err != nil {
			return err
		}
	}
	if err := s.buryAll(ctx, src, progress); err != nil {
		return fmt.Errorf("removing the records: %w", err)
	}
	return s.edit(ctx, src, func(e *editor) error {
		e.forget(src)
		return nil
	})
}

const firstLeads = `SELECT id FROM frontier WHERE source_id = ? ORDER BY url LIMIT ?`

// drain repeats some statements, given the source and the size of a batch, until the last runs dry.
func (s *Store) drain(ctx context.Context, src Source, statements []string) (err error) {
	for deleted := int64(removalBatch); deleted == removalBatch && err == nil; {
		err = s.edit(ctx, src, func(e *editor) error {
			for _, statement := range statements {
				deleted = e.exec(statement, src.id, removalBatch)
			}
			return nil
		})
	}
	return err
}

func (s *Store) buryAll(ctx context.Context, src Source, progress func(done int)) error {
	for after, done := src.Name+":", 0; ; {
		// The names of a source's records lie between "SOURCE:" and "SOURCE;".
		ids, err := collect(ctx, s.reader, func(rows *sql.Rows) (id int64, err error) {
			err = rows.Scan(&id, &after)
			return id, err
		}, `SELECT id, name FROM records WHERE name > ? AND name < ? AND deleted = 0 ORDER BY name LIMIT ?`,
			after, src.Name+";", removalBatch)
		if err != nil || len(ids) == 0 {
			return err
		}
		err = s.edit(ctx, src, func(e *editor) error {
			// Should the removal stop here, a later harvest must not think that it has these records.
			e.exec(`UPDATE sources SET progress = '' WHERE id = ? AND kind = 'harvest'`, src.id)
			for _, id := range ids {
				e.bury(id)
			}
			return nil
		})
		if err != nil {
			return err
		}
		done += len(ids)
		progress(done)
	}
}

// forget drops a source that holds nothing, or hides it if it has left tombstones.
func (e *editor) forget(src Source) {
	if src.HoldsActs() {
		e.forgetActs()
	}
	e.exec(`DELETE FROM runs WHERE subject = ?`, src.Name)
	e.exec(`DELETE FROM plans WHERE subject = ?`, src.Name)
	e.exec(`UPDATE sources SET removed = 1, options = '{}', progress = '' WHERE id = ?`, src.id)
	e.exec(`DELETE FROM sources WHERE id = ?
		AND NOT EXISTS (SELECT 1 FROM records WHERE name > ? AND name < ?)`,
		src.id, src.Name+":", src.Name+";")
}

// DropEmptySource forgets a source, provided that it holds nothing and nobody has plans for it.
func (s *Store) DropEmptySource(ctx context.Context, src Source) error {
	return s.edit(ctx, src, func(e *editor) error {
		var wanted bool
		err := e.tx.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM plans WHERE subject = ?2)
			OR EXISTS (SELECT 1 FROM set_aside WHERE source_id = ?1)
			OR EXISTS (SELECT 1 FROM records WHERE source_id = ?1 AND deleted = 0)`, src.id, src.Name).Scan(&wanted)
		if err == nil && !wanted {
			e.forget(src)
		}
		return err
	})
}
