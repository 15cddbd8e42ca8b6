// Package store is the truth of an installation: one SQLite database in the data folder, which
// any number of processes may open at once.
//
// Every change to a record takes the next number of one sequence, and a datestamp that never
// falls as the numbers rise. The search index and OAI-PMH lists both follow that sequence.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/gofrs/flock"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// DefaultDomain names the repository in OAI identifiers until the operator gives a domain.
const DefaultDomain = "dottrina.localhost"

// patience is how long a writer waits for its turn. No transaction here takes nearly as long.
const patience = time.Minute

// A Store is safe for concurrent use.
type Store struct {
	dir    string
	lock   *flock.Flock // shared by all who use the folder
	reader *sql.DB
	writer *sql.DB // one connection, whose transactions take the write lock as they begin
	probe  *sql.DB // like writer, but never waits

	instance string // tells this store from every other
	domain   string
	now      func() time.Time
	quiet    atomic.Int64 // the latest Unix time at which no write was under way
}

// Options are optional.
type Options struct {
	// Domain becomes the repository's name in every OAI identifier, and is remembered.
	Domain string
	// Clock replaces time.Now.
	Clock func() time.Time
}

// Open opens the store in a data folder, creating or migrating it as needed.
func Open(ctx context.Context, dir string, o Options) (*Store, error) {
	s := &Store{now: o.Clock}
	if s.now == nil {
		s.now = time.Now
	}
	err := RefuseNewer(ctx, dir)
	if err == nil {
		err = s.connect(dir)
	}
	if err == nil {
		err = s.migrate(ctx)
	}
	if err == nil {
		err = s.loadFacts(ctx, o.Domain)
	}
	if err != nil {
		_ = s.Close()
		return nil, fmt.Errorf("opening the data folder %s: %w", dir, err)
	}
	return s, nil
}

func (s *Store) connect(dir string) (err error) {
	if s.dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if s.lock, err = shareFolder(s.dir); err != nil {
		return err
	}
	open := func(connections int, wait time.Duration, parameters string) *sql.DB {
		query := fmt.Sprintf("_pragma=busy_timeout(%d)&%s", wait.Milliseconds(), parameters)
		db, openErr := sql.Open("sqlite", address(filepath.Join(s.dir, FileName), query))
		if err = errors.Join(err, openErr); db != nil {
			db.SetMaxOpenConns(connections)
			db.SetMaxIdleConns(connections)
		}
		return db
	}
	s.reader = open(8, patience, "_pragma=query_only(1)")
	// Partners and the index act on a commit at once, so it must survive a power cut.
	s.writer = open(1, patience, "_txlock=immediate&_pragma=synchronous(FULL)"+
		"&_pragma=cache_size(-24000)&_pragma=wal_autocheckpoint(12000)&_pragma=journal_size_limit(134217728)")
	s.probe = open(1, 0, "_txlock=immediate")
	return err
}

// Close closes the database.
func (s *Store) Close() error {
	var errs []error
	for _, db := range []*sql.DB{s.reader, s.probe, s.writer} {
		if db != nil {
			errs = append(errs, db.Close())
		}
	}
	if s.lock != nil {
		errs = append(errs, s.lock.Close())
	}
	return errors.Join(errs...)
}

// Dir is the absolute path of the data folder.
func (s *Store) Dir() string { return s.dir }

// write runs fn in a transaction that holds the write lock.
func (s *Store) write(ctx context.Context, fn func(*sql.Tx) error) error {
	tx, err := s.writer.BeginTx(ctx, nil)
	if err == nil {
		defer func() { _ = tx.Rollback() }() // does nothing after a commit
		if err = fn(tx); err == nil {
			err = tx.Commit()
		}
	}
	switch code := resultCode(err); {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case code == sqlite3.SQLITE_BUSY:
		return fmt.Errorf("another program has kept the store locked for %v: %w", patience, err)
	case code == sqlite3.SQLITE_FULL, code == sqlite3.SQLITE_IOERR:
		return fmt.Errorf("cannot write to %s (is the disk full?): %w", s.dir, err)
	}
	return err
}

// resultCode returns SQLite's primary result code for an error, or 0.
func resultCode(err error) int {
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		return e.Code() & 0xff
	}
	return 0
}

// A querier is a database or a transaction.
type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// collect runs a query and scans each of its rows.
func collect[T any](
	ctx context.Context, db querier, scan func(*sql.Rows) (T, error), query string, args ...any,
) ([]T, error) {
	rows, err := db.QueryContext(ctx, query, args...)
	return scanAll(rows, err, scan)
}

func scanAll[T any](rows *sql.Rows, err error, scan func(*sql.Rows) (T, error)) ([]T, error) {
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	var all []T
	for rows.Next() {
		v, err := scan(rows)
		if err != nil {
			return nil, err
		}
		all = append(all, v)
	}
	return all, rows.Err()
}

func scanString(rows *sql.Rows) (s string, err error) {
	err = rows.Scan(&s)
	return s, err
}
