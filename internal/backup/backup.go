// Package backup puts the store of an installation in one file, and brings it back.
//
// The file is a gzipped tar archive of the database and its SHA-256 sum, so ordinary tools can
// check and open it too. The index is left out: it is built again.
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

	"github.com/dottrina/dottrina/internal/store"
)

// Contents describes a backup.
type Contents struct {
	Taken   time.Time
	Records int
}

// Write backs up a data folder that may be in use. The path names a whole, verified backup, or
// else what it named before.
func Write(ctx context.Context, dir, path string) (Contents, error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := replaceable(path); err != nil {
		return Contents{}, fmt.Errorf("%s is left as it is: %w; choose another name", path, err)
	}
	// Beside the backup, so that renaming is atomic and the data's own disk is not filled.
	work, err := os.MkdirTemp(filepath.Dir(path), "."+filepath.Base(path)+".partial-")
	if e, ok := errors.AsType[*os.PathError](err); ok {
		return Contents{}, fmt.Errorf("cannot write in %s: %w", filepath.Dir(path), e.Err)
	} else if err != nil {
		return Contents{}, err
	}
	defer func() { _ = os.RemoveAll(work) }()

	c := Contents{Taken: time.Now().Truncate(time.Second)}
	database, archive := filepath.Join(work, store.FileName), filepath.Join(work, "archive")
	if err = store.Snapshot(ctx, dir, database); err == nil {
		c.Records, err = store.Verify(ctx, work)
	}
	if err == nil {
		err = writeFile(archive, 0o600, func(w io.Writer) error { return pack(ctx, w, database, c.Taken) })
	}
	if err == nil {
		err = os.Rename(archive, path)
	}
	if err != nil {
		return c, fmt.Errorf("backing up %s: %w", dir, cmp.Or(context.Cause(ctx), err))
	}
	syncFolder(filepath.Dir(path))
	return c, nil
}

// replaceable lets through a free name, an earlier backup, and an empty file such as mktemp makes.
func replaceable(path string) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, os.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a plain file")
	case info.Size() == 0:
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	_, err = recognise(f)
	return err
}

// Check verifies a backup as [Restore] would, in a temporary folder.
func Check(ctx context.Context, r io.Reader) (Contents, error) {
	work, err := os.MkdirTemp("", "dottrina-check-")
	if err != nil {
		return Contents{}, err
	}
	defer func() { _ = os.RemoveAll(work) }()
	u, err := recognise(r)
	if err != nil {
		return Contents{}, err
	}
	return u.verifyIn(ctx, work)
}

// verifyIn makes a data folder of an archive, and checks its sum, version and integrity.
func (u *unpacker) verifyIn(ctx context.Context, dir string) (Contents, error) {
	if err := u.unpack(ctx, filepath.Join(dir, store.FileName)); err != nil {
		return Contents{}, err
	}
	records, err := store.Verify(ctx, dir)
	return Contents{u.taken, records}, cmp.Or(context.Cause(ctx), err)
}
