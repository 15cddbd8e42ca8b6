package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	sqlite3 "modernc.org/sqlite/lib"
)

// Snapshot copies the store in a folder to a new file, as it was at one moment. Other processes go
// on reading and writing meanwhile. It neither creates a store nor migrates one.
func Snapshot(ctx context.Context, dir, to string) error {
	path := filepath.Join(dir, FileName)
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		return errors.New("it has no store; name the data folder with --data")
	}
	if err := RefuseNewer(ctx, dir); err != nil {
		return err
	}
	lock, err := shareFolder(dir)
	if err != nil {
		return err
	}
	defer func() { _ = lock.Close() }()
	wait := fmt.Sprintf("mode=rw&_pragma=busy_timeout(%d)", patience.Milliseconds())
	return using(address(path, wait), func(db *sql.DB) error {
		_, err := db.ExecContext(ctx, `VACUUM INTO ?`, address(to, ""))
		if code := resultCode(err); code == sqlite3.SQLITE_FULL || code == sqlite3.SQLITE_IOERR {
			return fmt.Errorf("cannot make the copy (is the backup's disk full?): %w", err)
		}
		return err
	})
}

// Verify checks the whole of a store that nothing has open, and counts its records.
func Verify(ctx context.Context, dir string) (records int, err error) {
	if err := RefuseNewer(ctx, dir); err != nil {
		return 0, err
	}
	err = using(address(filepath.Join(dir, FileName), "mode=ro&immutable=1"), func(db *sql.DB) error {
		var verdict string
		if err := db.QueryRowContext(ctx, `PRAGMA integrity_check(1)`).Scan(&verdict); err != nil {
			return err
		} else if verdict != "ok" {
			return errors.New(verdict)
		}
		return db.QueryRowContext(ctx, `SELECT count(*) FROM records WHERE deleted = 0`).Scan(&records)
	})
	if err != nil {
		return 0, fmt.Errorf("the database is damaged: %w", err)
	}
	return records, nil
}

// HasData reports whether replacing the store in a folder might lose something. One that a server
// made at its first start, and that nobody has used, has nothing.
func HasData(ctx context.Context, dir string) (has bool) {
	path := filepath.Join(dir, FileName)
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		return false
	}
	err := using(address(path, "mode=ro"), func(db *sql.DB) error {
		return db.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM sources) OR EXISTS (SELECT 1 FROM users)
			OR EXISTS (SELECT 1 FROM relation_types)`).Scan(&has)
	})
	return has || err != nil
}

// Settle moves the write-ahead log of a store that nothing has open into its database.
func Settle(ctx context.Context, dir string) error {
	return using(address(filepath.Join(dir, FileName), "mode=rw"), func(db *sql.DB) error {
		_, err := db.ExecContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`)
		return err
	})
}
