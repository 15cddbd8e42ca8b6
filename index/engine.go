package index

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"runtime/debug"

	"github.com/blevesearch/bleve/v2/index/scorch"
	bleve "github.com/blevesearch/bleve_index_api"

	"github.com/dottrina/dottrina/internal/segment"
)

// version changes whenever the same record would be indexed differently: with the fields, the
// facets, the keys of internal/work, the areas of mappings, or anything in internal/italian.
const version = "8"

// What the index notes about itself. Notes are saved in the same snapshot as the documents, so
// they stay true when bleve falls back on an older one.
const (
	noteVersion  = "version"
	noteFeed     = "feed"
	noteSequence = "sequence"
)

// An engine is one life of the index's files, from creation to reset.
type engine struct {
	scorch *scorch.Scorch
	queue  *bleve.AnalysisQueue
	shown  shownTable
	files  fileWatch
	path   string
	broken chan struct{} // closed at a breakdown
}

// openEngine opens an existing index, and fails unless it is sound and of this version.
func openEngine(path string) (*engine, error) {
	return startEngine(path, func(e *engine) error {
		// OpenMeta starts no merger, which would copy damage into a file with a good checksum.
		if err := e.scorch.OpenMeta(); err != nil {
			return err
		}
		if err := e.view(verify); err != nil {
			return err
		}
		return e.scorch.Open()
	})
}

// createEngine replaces whatever is at path with an empty index.
func createEngine(path string) (*engine, error) {
	if err := os.RemoveAll(path); err != nil {
		return nil, err
	}
	return startEngine(path, func(e *engine) error {
		if err := e.scorch.Open(); err != nil {
			return err
		}
		return e.scorch.SetInternal([]byte(noteVersion), []byte(version))
	})
}

func startEngine(path string, start func(*engine) error) (*engine, error) {
	queue := bleve.NewAnalysisQueue(1) // segments arrive built
	opened, err := scorch.NewScorch(scorch.Name, map[string]any{
		"path": path, "bolt_timeout": "1s", "asyncErrorCallbackName": breakdownCallback,
		"forceSegmentType": segment.Type, "forceSegmentVersion": segment.Version,
	}, queue)
	if err != nil {
		queue.Close()
		return nil, err
	}
	e := &engine{scorch: opened.(*scorch.Scorch), queue: queue}
	e.watchForBreakdown(path)
	if err := guard(func() error { return start(e) }); err != nil {
		_ = guard(e.close) // scorch closes itself after some failures, and panics if closed twice
		return nil, err
	}
	return e, nil
}

func (e *engine) close() error {
	defer e.queue.Close()
	defer breakdowns.Delete(e.path)
	e.shown.replace(nil)
	return e.await(e.scorch.Close)
}

// view calls f with the index as it is now. Later changes do not show in it.
func (e *engine) view(f func(*scorch.IndexSnapshot) error) (err error) {
	reader, err := e.scorch.Reader()
	if err != nil {
		return engineFailure(err)
	}
	defer func() { err = errors.Join(err, reader.Close()) }()
	return f(reader.(*scorch.IndexSnapshot))
}

func verify(snapshot *scorch.IndexSnapshot) error {
	if found := string(snapshot.Internal()[noteVersion]); found != version {
		return fmt.Errorf("the index is of version %q, not %q", found, version)
	}
	for _, s := range snapshot.Segments() {
		if file, ok := s.Segment().(*segment.File); ok {
			if err := verifyChecksum(file.Path()); err != nil {
				return err
			}
		}
	}
	return nil
}

// verifyChecksum checks the CRC-32 that ends a segment file. A damaged segment can give wrong answers
// with no error.
func verifyChecksum(path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // only read
	info, err := f.Stat()
	if err != nil {
		return err
	}
	sum := crc32.NewIEEE()
	if _, err := io.CopyN(sum, f, info.Size()-crc32.Size); err != nil {
		return err
	}
	var want uint32
	if err := binary.Read(f, binary.BigEndian, &want); err != nil {
		return err
	}
	if sum.Sum32() != want {
		return fmt.Errorf("%s: wrong checksum", path)
	}
	return nil
}

// guard turns the panics and memory faults of reading a damaged, memory-mapped file into errors.
func guard(f func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", errEngine, cause)
		}
	}()
	return f()
}

// errEngine marks the errors that come from bleve, and so may be due to damaged files.
var errEngine = errors.New("the index failed")

func engineFailure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", errEngine, err)
}
