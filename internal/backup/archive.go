package backup

import (
	"archive/tar"
	"bufio"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"

	"github.com/dottrina/dottrina/internal/store"
)

// sumName is the first file of an archive, by which a backup is known. It is what sha256sum writes.
const sumName = "dottrina-backup.sha256"

var errNotBackup = errors.New("it is not a Dottrina backup")

// pack writes the archive of a database.
func pack(ctx context.Context, w io.Writer, database string, taken time.Time) error {
	f, err := os.Open(database)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	sum, size, err := copySumming(ctx, io.Discard, f)
	if err != nil {
		return err
	}
	zipped, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
	archive := tar.NewWriter(zipped)
	add := func(name string, size int64, content io.Reader) error {
		err := archive.WriteHeader(&tar.Header{Name: name, Size: size, Mode: 0o600, ModTime: taken})
		if err == nil {
			_, err = io.Copy(archive, interruptible{ctx, content})
		}
		return err
	}
	if err := add(sumName, int64(len(sum)), strings.NewReader(sum)); err != nil {
		return err
	}
	if err := add(store.FileName, size, io.NewSectionReader(f, 0, size)); err != nil {
		return err
	}
	return errors.Join(archive.Close(), zipped.Close())
}

// An unpacker reads an archive.
type unpacker struct {
	stream  io.Reader
	archive *tar.Reader
	taken   time.Time
}

// recognise reads the start of an archive, which somebody may have gunzipped.
func recognise(r io.Reader) (*unpacker, error) {
	buffered := bufio.NewReader(r)
	u := &unpacker{stream: buffered}
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		zipped, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, errNotBackup
		}
		u.stream = zipped
	}
	u.archive = tar.NewReader(u.stream)
	first, err := u.archive.Next()
	if err != nil || first.Name != sumName {
		return nil, errNotBackup
	}
	u.taken = first.ModTime
	return u, nil
}

// unpack writes the database to a new file, and checks it against its sum.
func (u *unpacker) unpack(ctx context.Context, database string) error {
	want, err := io.ReadAll(io.LimitReader(u.archive, 1<<10))
	if err == nil {
		_, err = u.archive.Next()
	}
	var got string
	if err == nil {
		err = writeFile(database, 0o640, func(w io.Writer) (err error) {
			got, _, err = copySumming(ctx, w, u.archive)
			return err
		})
	}
	if err == nil {
		_, err = io.Copy(io.Discard, u.stream) // gzip's own checksum comes last
	}
	switch _, ofDisk := errors.AsType[*os.PathError](err); {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case ofDisk:
		return err
	case err != nil:
		return fmt.Errorf("it is damaged or cut short: %w", err)
	case got != string(want):
		return errors.New("it is damaged: its checksum is wrong")
	}
	return nil
}

// copySumming copies a database, and returns its line for sha256sum and its size.
func copySumming(ctx context.Context, w io.Writer, r io.Reader) (string, int64, error) {
	hash := sha256.New()
	size, err := io.Copy(io.MultiWriter(w, hash), interruptible{ctx, r})
	return fmt.Sprintf("%x  %s\n", hash.Sum(nil), store.FileName), size, err
}

// An interruptible reader stops when its context ends.
type interruptible struct {
	ctx context.Context
	io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := context.Cause(r.ctx); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

// writeFile fills a new file, and sees it on to the disk.
func writeFile(path string, mode os.FileMode, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if err = fill(f); err == nil {
		err = f.Sync()
	}
	return errors.Join(err, f.Close())
}

// syncFolder makes a renaming survive a power cut, on the systems that let it be asked for.
func syncFolder(dir string) {
	if f, err := os.Open(dir); err == nil {
		_, _ = f.Sync(), f.Close()
	}
}
