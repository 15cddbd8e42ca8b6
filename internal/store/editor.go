package store

import (
	"context"
	"database/sql"
)

// An editor changes the records of one source in one transaction. It keeps its first error, and
// does nothing after it.
type editor struct {
	tx *sql.Tx
	// ctx cannot be cancelled: the transaction's own context is enough, and costs less.
	ctx        context.Context
	statements map[string]*sql.Stmt
	err        error

	source    int64
	tick           // of the latest change, and the datestamp of all those made here
	anyAside  bool // whether the source has records set aside
	expectNew bool // whether the last record published was new
}

func (s *Store) edit(ctx context.Context, src Source, fn func(*editor) error) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		before, err := latest(ctx, tx)
		if err != nil {
			return err
		}
		e := &editor{
			tx: tx, ctx: context.WithoutCancel(ctx), statements: map[string]*sql.Stmt{}, source: src.id,
			tick: tick{before.sequence, max(before.datestamp, s.now().Unix())},
		}
		e.err = tx.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM set_aside WHERE source_id = ?)`, src.id).
			Scan(&e.anyAside)
		if err := fn(e); err != nil {
			return err
		}
		if e.sequence > before.sequence {
			e.exec(`INSERT INTO clock VALUES (?, ?)
				ON CONFLICT (datestamp) DO UPDATE SET sequence = excluded.sequence`, e.datestamp, e.sequence)
		}
		return e.err
	})
}

// prepared returns nil after an error. The transaction closes its statements when it ends.
func (e *editor) prepared(query string) *sql.Stmt {
	if e.err == nil && e.statements[query] == nil {
		e.statements[query], e.err = e.tx.PrepareContext(e.ctx, query)
	}
	if e.err != nil {
		return nil
	}
	return e.statements[query]
}

// exec returns the number of rows that it changed.
func (e *editor) exec(query string, args ...any) (rows int64) {
	if stmt := e.prepared(query); stmt != nil {
		var result sql.Result
		if result, e.err = stmt.ExecContext(e.ctx, args...); e.err == nil {
			rows, e.err = result.RowsAffected()
		}
	}
	return rows
}
