package index

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/blevesearch/bleve/v2/index/scorch"
)

// A shownTable is the table that searches use, with a hold on its snapshot.
//
// Making a table takes a pass over all the documents. So the first search makes one, and from then on
// whoever changes the index makes the next, while searches go on with the last.
type shownTable struct {
	current atomic.Pointer[table]
	holding sync.RWMutex // keeps current's snapshot from being released while a search takes its own hold

	making sync.Mutex // guards the rest
	cache  tableCache
	made   time.Time
	took   time.Duration
}

// hold returns the current table, if there is one. The caller releases its snapshot.
func (s *shownTable) hold() *table {
	s.holding.RLock()
	defer s.holding.RUnlock()
	t := s.current.Load()
	if t != nil {
		t.snapshot.AddRef()
	}
	return t
}

func (s *shownTable) replace(t *table) {
	s.holding.Lock()
	old := s.current.Swap(t)
	s.holding.Unlock()
	if old != nil {
		_ = old.snapshot.DecRef() // at worst, a file stays mapped
	}
}

// search calls f with the table that is shown.
func (e *engine) search(f func(*table) error) error {
	t := e.shown.hold()
	if t == nil {
		if err := e.show(func() bool { return e.shown.current.Load() == nil }); err != nil {
			return err
		}
		t = e.shown.hold()
	}
	defer t.snapshot.DecRef() //nolint:errcheck // as in replace
	return f(t)
}

// refresh shows the index as it is now, if anyone has searched it. It does nothing before the last table
// has served for patience times as long as it took to make.
func (e *engine) refresh(patience int) error {
	s := &e.shown
	return e.show(func() bool {
		return s.current.Load() != nil && time.Since(s.made) >= time.Duration(patience)*s.took
	})
}

func (e *engine) show(needed func() bool) error {
	s := &e.shown
	s.making.Lock()
	defer s.making.Unlock()
	if !needed() {
		return nil
	}
	return e.view(func(snapshot *scorch.IndexSnapshot) error {
		if old := s.current.Load(); old == nil || old.snapshot != snapshot {
			started := time.Now()
			t := s.cache.table(snapshot)
			snapshot.AddRef()
			s.replace(t)
			s.made, s.took = time.Now(), time.Since(started)
		}
		return nil
	})
}
