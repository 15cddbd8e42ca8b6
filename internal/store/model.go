package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"
)

// A Model is a classifier that was retrained on the editors' decisions.
type Model struct {
	ID int64
	// Trained is the time of the latest decision that it could have learnt from, or later.
	Trained time.Time
	InUse   bool
	// Report belongs to the code that retrains.
	Report []byte
}

// ErrNoModel says that no retrained model has the number asked for.
var ErrNoModel = errors.New("no such model")

// Models lists the retrained models, the latest first.
func (s *Store) Models(ctx context.Context) ([]Model, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (m Model, err error) {
		var trained int64
		err = rows.Scan(&m.ID, &trained, &m.InUse, &m.Report)
		m.Trained = time.UnixMicro(trained)
		return m, err
	}, `SELECT id, trained, in_use, report FROM models ORDER BY id DESC`)
}

// AddModel keeps the file of a model, and returns its number. To make room it drops those that were
// never adopted, and all but the last five of those that are no longer in use.
func (s *Store) AddModel(ctx context.Context, m Model, file []byte) (id int64, err error) {
	file = compress(file)
	err = s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `DELETE FROM models WHERE in_use = 0 AND id NOT IN
			(SELECT id FROM models WHERE adopted = 1 AND in_use = 0 ORDER BY id DESC LIMIT 5)`)
		if err != nil {
			return err
		}
		return tx.QueryRowContext(ctx, `INSERT INTO models (trained, report, model) VALUES (?, ?, ?)
			RETURNING id`, m.Trained.UnixMicro(), string(m.Report), file).Scan(&id)
	})
	return id, err
}

// AdoptModel puts a model in use, or none if id is zero.
func (s *Store) AdoptModel(ctx context.Context, id int64) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		e.exec(`UPDATE models SET in_use = 0 WHERE in_use = 1`)
		if e.exec(`UPDATE models SET in_use = 1, adopted = 1 WHERE id = ?`, id) == 0 && id != 0 && e.err == nil {
			return ErrNoModel
		}
		return nil
	})
}

// AdoptedModel returns the file of the model in use, or nil if none is.
func (s *Store) AdoptedModel(ctx context.Context) (file []byte, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT model FROM models WHERE in_use = 1`).Scan(&file)
	if err != nil && !errors.Is(err, sql.ErrNoRows) {
		return nil, fmt.Errorf("reading the adopted model: %w", err)
	}
	return decompress(file)
}
