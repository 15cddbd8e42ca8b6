package segment

import (
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"

	"github.com/blevesearch/mmap-go"
)

// A File is a segment that is mapped into memory, until the last reference to it is dropped.
type File struct {
	scorchSegment
	path       string
	references atomic.Int64
}

func open(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read, and the mapping outlives it
	mapped, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	s, err := read(mapped)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), mapped.Unmap())
	}
	f := &File{scorchSegment: scorchSegment{Segment: s}, path: path}
	f.AddRef()
	return f, nil
}

// Path is where the file was when it was opened.
func (f *File) Path() string { return f.path }

// Bytes is how long it was.
func (f *File) Bytes() int64 { return int64(len(f.data)) }

// AddRef is for scorch.
func (f *File) AddRef() { f.references.Add(1) }

// DecRef is for scorch.
func (f *File) DecRef() error {
	if f.references.Add(-1) != 0 {
		return nil
	}
	mapped := mmap.MMap(f.data)
	return mapped.Unmap()
}

// Close is for scorch.
func (f *File) Close() error { return f.DecRef() }

// create writes a whole file through to the disk, or leaves none.
func create(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o640)
	if err != nil {
		return err
	}
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(path) // scorch clears away what is left
	}
	return err
}
