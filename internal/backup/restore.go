package backup

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
)

// Options say how far a restore may go.
type Options struct {
	// Force lets it replace a store that has data.
	Force bool
	// Republish gives every record a new datestamp, so that partners fetch them all again.
	Republish bool
}

// A Report says what a restore has done.
type Report struct {
	Contents
	// Kept is the folder that now has the store that was replaced, if that had data.
	Kept string
	// Continued says that partners will learn of every difference from the store that was replaced.
	Continued bool
	// Unread says why that store could not be compared with the backup.
	Unread error
	// Restamped counts the records and tombstones that partners will fetch.
	Restamped int
}

// Restore puts a backup into a data folder that nothing is using. All the work is done on a copy,
// which takes the place of the store in the last step.
func Restore(ctx context.Context, r io.Reader, dir string, o Options) (report Report, err error) {
	u, err := recognise(r)
	if err != nil {
		return report, err
	}
	if err := store.RefuseNewer(ctx, dir); err != nil {
		return report, fmt.Errorf("the store in %s: %w", dir, err)
	}
	lock, err := store.Reserve(dir)
	if err != nil {
		return report, err
	}
	defer func() { _ = lock.Close() }()
	occupied := store.HasData(ctx, dir)
	if occupied && !o.Force {
		return report, fmt.Errorf("%s has data: replace it with --force, or name another folder with --data", dir)
	}

	work := filepath.Join(dir, "restoring")
	// A restore that was killed has left one.
	if err := errors.Join(os.RemoveAll(work), os.Mkdir(work, 0o700)); err != nil {
		return report, err
	}
	defer func() { _ = os.RemoveAll(work) }()
	if report.Contents, err = u.verifyIn(ctx, work); err != nil {
		return report, err
	}
	if err := report.prepare(ctx, work, dir, occupied, o); err != nil {
		return report, err
	}
	if err := search.Discard(dir); err != nil {
		return report, err
	}
	if occupied {
		// Never two alike, so that a second restore cannot lose what the first one kept.
		report.Kept, err = os.MkdirTemp(dir, time.Now().Format("replaced-2006-01-02-"))
		if err != nil {
			return report, err
		}
	}
	return report, swap(ctx, work, dir, cmp.Or(report.Kept, filepath.Join(work, "locks")))
}

// prepare brings the copy up to this version, and up to date with what partners have seen.
func (report *Report) prepare(ctx context.Context, work, dir string, occupied bool, o Options) error {
	st, err := store.Open(ctx, work, store.Options{})
	if err != nil {
		return err
	}
	if err = st.Revive(ctx); err == nil && occupied {
		// A store that is damaged is the very reason for most restores.
		report.Restamped, report.Unread = st.Succeed(ctx, dir)
		report.Continued = report.Unread == nil
	}
	if err == nil && o.Republish {
		report.Restamped, err = st.Republish(ctx)
	}
	if err := errors.Join(err, st.Close(), context.Cause(ctx)); err != nil {
		return err
	}
	return store.Settle(ctx, work)
}

// swap moves the store of dir to kept, and that of work to dir.
func swap(ctx context.Context, work, dir, kept string) (err error) {
	_ = store.Settle(ctx, dir) // if it cannot be, its log is kept with it
	var moved []string
	defer func() {
		for _, name := range moved {
			if err != nil {
				err = errors.Join(err, os.Rename(filepath.Join(kept, name), filepath.Join(dir, name)))
			}
		}
	}()
	// The old log must never meet the new database, to which SQLite would apply it.
	for _, name := range []string{store.FileName + "-shm", store.FileName + "-wal", store.FileName} {
		from, to := filepath.Join(dir, name), filepath.Join(kept, name)
		// Where a file can have two names, there is no moment at which the folder has no store.
		if name == store.FileName && os.Link(from, to) == nil {
			continue
		}
		if err := os.Rename(from, to); err == nil {
			moved = append(moved, name)
		} else if !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	syncFolder(kept)
	syncFolder(dir)
	defer syncFolder(dir)
	return os.Rename(filepath.Join(work, store.FileName), filepath.Join(dir, store.FileName))
}
