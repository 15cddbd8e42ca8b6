package store

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// IndexProfiles returns the names of the stored profiles, in order.
func (s *Store) IndexProfiles(ctx context.Context) ([]string, error) {
	return collect(ctx, s.reader, scanString, `SELECT name FROM index_profiles ORDER BY name`)
}

// IndexProfile returns a profile as it was stored, or "".
func (s *Store) IndexProfile(ctx context.Context, name string) (string, error) {
	return indexProfile(ctx, s.reader, name)
}

func indexProfile(ctx context.Context, db querier, name string) (string, error) {
	found, err := collect(ctx, db, scanString, `SELECT profile FROM index_profiles WHERE name = ?`, name)
	return append(found, "")[0], err
}

// EditIndexProfile replaces a profile with what edit makes of it, unless that fails. "" stands for none.
func (s *Store) EditIndexProfile(ctx context.Context, name string, edit func(string) (string, error)) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		profile, err := indexProfile(ctx, tx, name)
		if err == nil {
			profile, err = edit(profile)
		}
		switch {
		case err != nil:
		case profile == "":
			_, err = tx.ExecContext(ctx, `DELETE FROM index_profiles WHERE name = ?`, name)
		default:
			_, err = tx.ExecContext(ctx, `REPLACE INTO index_profiles VALUES (?, ?)`, name, profile)
		}
		return err
	})
}

// An IndexEdition is one making of a back-of-book index.
type IndexEdition struct {
	ID             int64
	Ordered        time.Time
	Title, Profile string
	// Selection belongs to the code that makes indexes.
	Selection string
	State     EditionState
	Error     string
}

// An EditionState is how far an edition has got.
type EditionState string

// The states.
const (
	EditionWaiting EditionState = "waiting"
	EditionRunning EditionState = "running"
	EditionDone    EditionState = "done"
	EditionFailed  EditionState = "failed"
)

// keptEditions is how many that have ended are kept.
const keptEditions = 30

// ErrNoEdition says that an index was never made, or is no longer kept.
var ErrNoEdition = errors.New("no such index")

func (s *Store) indexEditions(ctx context.Context, rest string, args ...any) ([]IndexEdition, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (e IndexEdition, err error) {
		err = rows.Scan(&e.ID, unixTime{&e.Ordered}, &e.Title, &e.Profile, &e.Selection, &e.State, &e.Error)
		return e, err
	}, `SELECT id, ordered, title, profile, selection, state, error FROM index_editions `+rest, args...)
}

// IndexEditions returns them all, newest first.
func (s *Store) IndexEditions(ctx context.Context) ([]IndexEdition, error) {
	return s.indexEditions(ctx, `ORDER BY id DESC`)
}

// IndexEdition returns one, or [ErrNoEdition].
func (s *Store) IndexEdition(ctx context.Context, id int64) (IndexEdition, error) {
	found, err := s.indexEditions(ctx, `WHERE id = ?`, id)
	if err == nil && len(found) == 0 {
		err = ErrNoEdition
	}
	return append(found, IndexEdition{})[0], err
}

// IndexResult returns what was saved with an edition, or [ErrNoEdition].
func (s *Store) IndexResult(ctx context.Context, id int64) ([]byte, error) {
	var result []byte
	const query = `SELECT result FROM index_editions WHERE id = ? AND result IS NOT NULL`
	switch err := s.reader.QueryRowContext(ctx, query, id).Scan(&result); {
	case errors.Is(err, sql.ErrNoRows):
		return nil, ErrNoEdition
	case err != nil:
		return nil, err
	}
	return decompress(result)
}

// SaveIndexEdition adds an edition that has no ID, or updates one. It forgets the oldest that have ended.
func (s *Store) SaveIndexEdition(ctx context.Context, e IndexEdition, result []byte) (id int64, err error) {
	result = compress(result)
	err = s.write(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO index_editions VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?, ?)
			ON CONFLICT (id) DO UPDATE SET state = excluded.state, error = excluded.error, result = excluded.result
			RETURNING id`,
			e.ID, s.now().Unix(), e.Title, e.Profile, e.Selection, string(e.State), e.Error, result).Scan(&id)
		if err == nil {
			_, err = tx.ExecContext(ctx, `DELETE FROM index_editions WHERE id IN (SELECT id FROM index_editions
				WHERE state IN ('done', 'failed') ORDER BY id DESC LIMIT -1 OFFSET ?)`, keptEditions)
		}
		return err
	})
	return id, err
}
