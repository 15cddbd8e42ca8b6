package schedule

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

func (s *Scheduler) uploads() string { return filepath.Join(s.Store.Dir(), "uploads") }

func (s *Scheduler) uploadPath(name string) string {
	return filepath.Join(s.uploads(), filepath.Base(name))
}

// Receive writes a file to the data folder as it comes, and returns its name for a [store.Order].
func (s *Scheduler) Receive(content io.Reader) (name string, size int64, err error) {
	if err := os.MkdirAll(s.uploads(), 0o750); err != nil {
		return "", 0, err
	}
	f, err := os.CreateTemp(s.uploads(), "")
	if err != nil {
		return "", 0, err
	}
	size, err = io.Copy(f, content)
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		s.DiscardUpload(f.Name())
		return "", 0, err
	}
	return filepath.Base(f.Name()), size, nil
}

// DiscardUpload deletes a file that was received. An empty name means none.
func (s *Scheduler) DiscardUpload(name string) {
	if name != "" {
		_ = os.Remove(s.uploadPath(name)) // tidyUploads tries again
	}
}

func (s *Scheduler) uploaded(o store.Order) ingest.File {
	path := s.uploadPath(o.Upload)
	f := ingest.File{Name: o.File, Open: func() (io.ReadCloser, error) { return os.Open(path) }}
	if info, err := os.Stat(path); err == nil {
		f.Size = info.Size()
	}
	return f
}

// tidyUploads deletes the files that nobody is writing and no order names, as a crash leaves them.
func (s *Scheduler) tidyUploads(sources []Entry) {
	files, _ := os.ReadDir(s.uploads()) // there is no folder before the first upload
	for _, f := range files {
		awaits := func(e Entry) bool { return e.Order != nil && e.Order.Upload == f.Name() }
		info, err := f.Info()
		if err == nil && time.Since(info.ModTime()) > 24*time.Hour && !slices.ContainsFunc(sources, awaits) {
			s.DiscardUpload(f.Name())
		}
	}
}
