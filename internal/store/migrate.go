package store

import (
	"cmp"
	"context"
	"crypto/rand"
	"database/sql"
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// The version of a store is the number of these files that it has run, in order of name.
//
//go:embed migrations/*.sql
var migrations embed.FS

func (s *Store) migrate(ctx context.Context) error {
	files, err := fs.Glob(migrations, "migrations/*.sql")
	if err != nil {
		return err
	}
	// SQLite does not queue the processes that race to turn a new database to WAL mode.
	lock := flock.New(filepath.Join(s.dir, "locks", "store"))
	waiting, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if _, err := lock.TryLockContext(waiting, 5*time.Millisecond); err != nil {
		return fmt.Errorf("waiting for another process to prepare the store: %w", err)
	}
	defer func() { _ = lock.Close() }()

	var version int
	if err := s.reader.QueryRowContext(ctx, `PRAGMA user_version`).Scan(&version); err != nil {
		return err
	}
	if version >= len(files) {
		return checkVersion(version)
	}
	if _, err := s.writer.ExecContext(ctx, `PRAGMA page_size = 8192; PRAGMA journal_mode = WAL`); err != nil {
		return err
	}
	return s.write(ctx, func(tx *sql.Tx) error {
		for _, file := range files[version:] {
			script, err := migrations.ReadFile(file)
			if err == nil {
				_, err = tx.ExecContext(ctx, string(script))
			}
			if err != nil {
				return fmt.Errorf("%s: %w", file, err)
			}
		}
		if version == 0 {
			if err := s.initialise(ctx, tx); err != nil {
				return err
			}
		}
		if version < formatWithPages {
			if err := enrolPages(ctx, tx); err != nil {
				return err
			}
		}
		_, err := tx.ExecContext(ctx, fmt.Sprintf(`PRAGMA user_version = %d`, len(files)))
		return err
	})
}

func (s *Store) initialise(ctx context.Context, tx *sql.Tx) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO facts VALUES ('instance', ?), ('domain', ?)`,
		strings.ToLower(rand.Text()[:12]), DefaultDomain)
	if err == nil {
		_, err = tx.ExecContext(ctx, `INSERT INTO clock VALUES (?, 0)`, s.now().Unix())
	}
	return err
}

func (s *Store) loadFacts(ctx context.Context, domain string) error {
	var stored string
	err := s.reader.QueryRowContext(ctx, `SELECT
		(SELECT value FROM facts WHERE name = 'instance'),
		(SELECT value FROM facts WHERE name = 'domain')`).Scan(&s.instance, &stored)
	if s.domain = cmp.Or(domain, stored); err != nil || s.domain == stored {
		return err
	}
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `UPDATE facts SET value = ? WHERE name = 'domain'`, domain)
		return err
	})
}
