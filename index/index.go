// Package index is a full-text index of records, with a query language for legal Italian.
//
// The index is a cache. It follows a [Feed] of changes, remembers how far it has got, and starts
// afresh whenever its files are missing, damaged or of another version. Searches return record
// identifiers; the records themselves stay wherever the feed keeps them.
//
// The engine is bleve's scorch, with a segment format of our own. Ranking and facets are computed here,
// from the postings, because bleve's BM25 misjudges field lengths and its facets cost many times the
// search itself.
package index

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/gofrs/flock"
)

var (
	// ErrLocked says that the index is open elsewhere, usually in another process.
	ErrLocked = errors.New("the index is in use by another process")
	// ErrDamaged says that the index's files could not be read. The next [Index.CatchUp]
	// rebuilds them.
	ErrDamaged = errors.New("the index is damaged and will be rebuilt")

	errClosed = errors.New("the index is closed")
)

// An Index is safe for use by several goroutines. Only one process can have it open.
type Index struct {
	path string // of the engine's files
	lock *flock.Flock

	// turns has an element for each running search. Many more of them than cores would only take memory,
	// and use up each other's time budgets.
	turns chan struct{}

	closed  atomic.Bool
	damaged atomic.Bool

	// writing is held by whatever changes the index. Replacing the engine takes reading too,
	// so holding either is enough to use it.
	writing sync.Mutex
	reading sync.RWMutex
	engine  *engine // nil after Close, or after a Reset that failed
}

// Open opens the index in dir, or makes an empty one if dir holds none that is sound and of this
// version. It never waits for another process: it returns [ErrLocked].
func Open(dir string) (*Index, error) {
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return nil, fmt.Errorf("opening the index: %w", err)
	}
	x := &Index{
		path: filepath.Join(dir, "bleve"), lock: flock.New(filepath.Join(dir, "lock")),
		turns: make(chan struct{}, runtime.GOMAXPROCS(0)+1),
	}
	locked, err := x.lock.TryLock()
	if err != nil {
		return nil, fmt.Errorf("locking the index in %s: %w", dir, err)
	}
	if !locked {
		return nil, fmt.Errorf("%s: %w", dir, ErrLocked)
	}
	if x.engine, err = openEngine(x.path); err != nil {
		err = x.reset()
	}
	if err != nil {
		return nil, errors.Join(err, x.lock.Unlock())
	}
	return x, nil
}

// Reset empties the index, so that the next [Index.CatchUp] reads its feed from the start.
func (x *Index) Reset() error {
	x.writing.Lock()
	defer x.writing.Unlock()
	if x.closed.Load() {
		return errClosed
	}
	return x.reset()
}

func (x *Index) reset() error {
	x.reading.Lock()
	defer x.reading.Unlock()
	_ = x.closeEngine() // its files are about to go, whatever state they are in
	engine, err := createEngine(x.path)
	x.engine = engine
	x.damaged.Store(err != nil)
	if err != nil {
		return fmt.Errorf("making a new index in %s: %w", x.path, err)
	}
	return nil
}

// Close waits for running searches, stops a running [Index.CatchUp] after its current batch, and
// releases the index to other processes.
func (x *Index) Close() error {
	if x.closed.Swap(true) {
		return nil
	}
	x.writing.Lock()
	defer x.writing.Unlock()
	x.reading.Lock()
	defer x.reading.Unlock()
	err := x.closeEngine()
	if x.damaged.Load() || errors.Is(err, errBrokenDown) {
		err = os.RemoveAll(x.path)
	}
	if err := errors.Join(err, x.lock.Unlock()); err != nil {
		return fmt.Errorf("closing the index: %w", err)
	}
	return nil
}

func (x *Index) closeEngine() error {
	engine := x.engine
	if engine == nil {
		return nil
	}
	x.engine = nil
	return guard(engine.close)
}

// use runs f on the engine, unless a file has been altered. If the engine fails, its files are
// checked: a rebuild takes minutes, and neither a full disk nor an odd query must set one off.
func (x *Index) use(f func() error) error {
	err := guard(func() error { return x.engine.view(x.engine.files.checkAltered) })
	if err == nil {
		err = guard(f)
		sound := func() bool {
			return !x.engine.brokenDown() && guard(func() error { return x.engine.view(verify) }) == nil
		}
		if !errors.Is(err, errEngine) || sound() {
			return err
		}
	}
	x.damaged.Store(true)
	return fmt.Errorf("%w (%w)", ErrDamaged, err)
}
