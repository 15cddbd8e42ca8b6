package store

import (
	"context"
	"database/sql"
	"errors"
	"path/filepath"
)

// Revive readies a snapshot for service. Its sessions end, since some may have been ended after
// it was taken.
func (s *Store) Revive(ctx context.Context) error {
	_, err := s.writer.ExecContext(ctx, `DELETE FROM sessions; PRAGMA journal_mode = WAL`)
	return err
}

// Succeed makes a snapshot continue the history of the store in another folder, which it is about
// to replace, and returns the number of changes that this took.
//
// Partners have harvested that store, and will only ask what has changed since. So a record that
// goes back to an earlier state takes a new datestamp, one that the snapshot never had gets a
// tombstone, and the sequence goes on from beyond every resumption token. The store of another
// installation has no history in common, and is an error.
func (s *Store) Succeed(ctx context.Context, dir string) (changes int, err error) {
	// The writer is one connection, so what is attached here is there in the transaction.
	_, err = s.writer.ExecContext(ctx, `ATTACH ? AS former`, address(filepath.Join(dir, FileName), "mode=ro"))
	if err != nil {
		return 0, err
	}
	err = s.write(ctx, func(tx *sql.Tx) error {
		var instance string
		var former tick
		err := tx.QueryRowContext(ctx, `SELECT (SELECT value FROM former.facts WHERE name = 'instance'),
			max(sequence), max(datestamp) FROM former.clock`).Scan(&instance, &former.sequence, &former.datestamp)
		if err != nil {
			return err
		} else if instance != s.instance {
			return errors.New("it is another installation's")
		}
		if _, err := tx.ExecContext(ctx, buryUnknown); err != nil {
			return err
		}
		changes, err = s.restamp(ctx, tx, former, `NOT EXISTS (SELECT 1 FROM former.records AS f
			WHERE f.name = r.name AND f.sequence = r.sequence AND f.datestamp = r.datestamp)`)
		return err
	})
	_, detachErr := s.writer.ExecContext(context.WithoutCancel(ctx), `DETACH former`)
	return changes, errors.Join(err, detachErr)
}

// buryUnknown adds a tombstone, not yet in the sequence, for each record that only the former
// store has. A source that only it has comes as a removed one.
const buryUnknown = `
	INSERT INTO main.sources (name, kind, options, removed)
		SELECT name, kind, options, 1 FROM former.sources
		WHERE name NOT IN (SELECT name FROM main.sources) AND id IN (SELECT source_id FROM former.records);
	INSERT INTO main.records
		(name, source_id, sequence, datestamp, deleted, format, type, branches, digest, provenance)
		SELECT f.name, ours.id, 0, 0, 1, f.format, f.type, f.branches, f.digest, f.provenance
		FROM former.records AS f
		JOIN former.sources AS theirs ON theirs.id = f.source_id
		JOIN main.sources AS ours ON ours.name = theirs.name
		WHERE NOT EXISTS (SELECT 1 FROM main.records AS r WHERE r.name = f.name)`

// Republish gives every record and tombstone a new datestamp, so that partners fetch them all again.
func (s *Store) Republish(ctx context.Context) (changes int, err error) {
	err = s.write(ctx, func(tx *sql.Tx) (err error) {
		changes, err = s.restamp(ctx, tx, tick{}, `1 = 1`)
		return err
	})
	return changes, err
}

// restamp moves the records r that meet a condition to the end of the sequence, and past a floor.
func (s *Store) restamp(ctx context.Context, tx *sql.Tx, floor tick, condition string) (int, error) {
	own, err := latest(ctx, tx)
	if err != nil {
		return 0, err
	}
	from := tick{max(own.sequence, floor.sequence), max(own.datestamp, floor.datestamp, s.now().Unix())}
	result, err := tx.ExecContext(ctx, `UPDATE main.records SET sequence = ? + moved.n, datestamp = ?
		FROM (SELECT id, row_number() OVER (ORDER BY sequence, id) AS n FROM main.records AS r
			WHERE `+condition+`) AS moved
		WHERE records.id = moved.id`, from.sequence, from.datestamp)
	if err != nil {
		return 0, err
	}
	n, err := result.RowsAffected()
	if err == nil && from.sequence+n > own.sequence {
		_, err = tx.ExecContext(ctx, `INSERT INTO main.clock VALUES (?, ?)
			ON CONFLICT (datestamp) DO UPDATE SET sequence = excluded.sequence`, from.datestamp, from.sequence+n)
	}
	return int(n), err
}
