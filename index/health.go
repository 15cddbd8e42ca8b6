package index

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/blevesearch/bleve/v2/index/scorch"

	"github.com/dottrina/dottrina/internal/segment"
)

// Sequence returns the number of the last change that searches can see.
func (x *Index) Sequence() (sequence int64) {
	x.reading.RLock()
	defer x.reading.RUnlock()
	if x.engine == nil {
		return 0
	}
	if t := x.engine.shown.current.Load(); t != nil {
		return t.sequence
	}
	_ = x.engine.view(func(snapshot *scorch.IndexSnapshot) error { // a failing index shows nothing
		sequence = sequenceOf(snapshot)
		return nil
	})
	return sequence
}

// Check returns [ErrDamaged] if the index's files have been removed or altered while it was open.
// The remedy is to close it and open it again. Check reads only the files that are new or look
// changed, so a program that keeps the index open can call it before every [Index.CatchUp].
func (x *Index) Check() error {
	x.reading.RLock()
	defer x.reading.RUnlock()
	if x.damaged.Load() || x.engine == nil || x.engine.brokenDown() {
		return ErrDamaged
	}
	check := func() error {
		return x.engine.view(func(snapshot *scorch.IndexSnapshot) error {
			return x.engine.files.check(x.lock.Path(), filepath.Join(x.path, "root.bolt"), snapshot)
		})
	}
	if guard(check) == nil {
		return nil
	}
	// The first try may have looked for a segment that a merge was just taking away.
	if err := guard(check); err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return nil
}

// A fileWatch remembers how an engine's files looked when they were last found sound.
type fileWatch struct {
	seen atomic.Pointer[map[string]os.FileInfo]
}

// last is nil for a file that has not been checked yet.
func (w *fileWatch) last(path string) os.FileInfo {
	if seen := w.seen.Load(); seen != nil {
		return (*seen)[path]
	}
	return nil
}

// checkAltered is quick enough to come before each search. An overwritten segment may give wrong
// answers with no error, and one that is cut short may fault in scorch's own goroutines, where nothing
// can recover.
func (w *fileWatch) checkAltered(snapshot *scorch.IndexSnapshot) error {
	for _, s := range snapshot.Segments() {
		file, ok := s.Segment().(*segment.File)
		if !ok {
			continue
		}
		now, err := os.Stat(file.Path())
		switch before := w.last(file.Path()); {
		case err != nil: // a file that has been removed stays mapped
		case now.Size() < file.Bytes():
			return fmt.Errorf("%s has been cut short", file.Path())
		case before != nil && !now.ModTime().Equal(before.ModTime()):
			if err := verifyChecksum(file.Path()); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *fileWatch) check(lock, root string, snapshot *scorch.IndexSnapshot) error {
	verifiers := map[string]func(string) error{lock: func(string) error { return nil }, root: verifyRoot}
	for _, s := range snapshot.Segments() {
		if file, ok := s.Segment().(*segment.File); ok {
			verifiers[file.Path()] = verifyChecksum
		}
	}
	sound := make(map[string]os.FileInfo, len(verifiers))
	for path, verify := range verifiers {
		now, err := os.Stat(path)
		switch before := w.last(path); {
		case err != nil:
		case before != nil && (!os.SameFile(before, now) || now.Size() < before.Size()):
			err = fmt.Errorf("%s has been replaced or cut short", path)
		case before == nil || !now.ModTime().Equal(before.ModTime()):
			err = verify(path)
		}
		if err != nil {
			return err
		}
		sound[path] = now
	}
	w.seen.Store(&sound)
	return nil
}

// verifyRoot looks for the magic number of bbolt, in whose format the list of segments is kept.
func verifyRoot(path string) error {
	const magic, offset = 0xED0CDAED, 16
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // only read
	var found [4]byte
	if _, err := f.ReadAt(found[:], offset); err != nil || binary.NativeEndian.Uint32(found[:]) != magic {
		return fmt.Errorf("%s has lost its header", path)
	}
	return nil
}
