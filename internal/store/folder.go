package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

// FileName is that of the database in a data folder.
const FileName = "store.db"

// ErrNewer says that a store is in a format that this program does not know yet.
var ErrNewer = errors.New("a newer Dottrina wrote it")

// shareFolder keeps a restore out of a data folder, until the lock is closed.
func shareFolder(dir string) (*flock.Flock, error) {
	return lockFolder(dir, (*flock.Flock).TryRLock, "a backup is being restored into it; try again afterwards")
}

// Reserve keeps every other process out of a data folder, until the lock is closed.
func Reserve(dir string) (*flock.Flock, error) {
	return lockFolder(dir, (*flock.Flock).TryLock,
		"another process is using the data folder; stop the server, and let other commands finish")
}

func lockFolder(dir string, try func(*flock.Flock) (bool, error), refusal string) (*flock.Flock, error) {
	if err := os.MkdirAll(filepath.Join(dir, "locks"), 0o750); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, "locks", "folder"))
	switch got, err := try(lock); {
	case err != nil:
		return nil, err
	case !got:
		return nil, errors.New(refusal)
	}
	return lock, nil
}

// address names a database to SQLite.
func address(path, parameters string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	path = "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")
	return (&url.URL{Scheme: "file", Path: path, RawQuery: parameters}).String()
}

// using calls fn with a connection of its own to a database.
func using(address string, fn func(*sql.DB) error) error {
	db, err := sql.Open("sqlite", address)
	if err != nil {
		return err
	}
	db.SetMaxOpenConns(1)
	return errors.Join(fn(db), db.Close())
}

// RefuseNewer returns [ErrNewer] if the store in a folder is from a later version, and changes no
// byte of it. Whatever else is wrong with the store is left for those who open it to report.
func RefuseNewer(ctx context.Context, dir string) error {
	// An ordinary connection would move the write-ahead log into the database as it closed, and
	// one that only reads would make a log where there is none.
	path, mode := filepath.Join(dir, FileName), "mode=ro"
	if _, err := os.Stat(path + "-wal"); err != nil {
		mode += "&immutable=1"
	}
	var version int
	_ = using(address(path, mode), func(db *sql.DB) error {
		return db.QueryRowContext(ctx, `PRAGMA user_version`).Scan(&version)
	})
	return checkVersion(version)
}

func checkVersion(version int) error {
	files, err := fs.Glob(migrations, "migrations/*.sql")
	if version > len(files) {
		return fmt.Errorf("%w (format %d; this one reads up to %d): upgrade the program",
			ErrNewer, version, len(files))
	}
	return err
}
