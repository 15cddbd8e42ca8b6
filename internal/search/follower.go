package search

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

const (
	pollEvery  = 250 * time.Millisecond
	retryEvery = 10 * time.Second
)

// A Follower is a server's view of the records. It answers searches while [Follower.Run] runs.
type Follower struct {
	store    *store.Store
	thesauri *thesaurus.Library
	keeper   *dictionary.Keeper
	held     atomic.Pointer[held]
	ready    atomic.Bool
	surveys  atomic.Pointer[surveys]
}

// NewFollower returns a follower of the store.
func NewFollower(st *store.Store) *Follower {
	thesauri := thesaurus.NewLibrary(st)
	return &Follower{store: st, thesauri: thesauri, keeper: dictionary.Keep(thesauri)}
}

// Run takes the index as soon as it is free, and follows the store until ctx ends. The server's
// address is left in the data folder for commands that need to search meanwhile.
// No failure ends it: a full disk, say, may be gone a minute later.
func (f *Follower) Run(ctx context.Context, serverURL string, log *slog.Logger) {
	defer f.release(log)
	// Apart, so that a long backlog of links does not keep new records out of the index.
	var others sync.WaitGroup
	defer others.Wait()
	others.Go(func() { poll(ctx, log, func() error { return UpdateLinks(ctx, f.store) }) })
	// So that no reader waits for a large thesaurus to be read.
	others.Go(func() { poll(ctx, log, func() error { _, err := f.Dictionary(ctx); return err }) })
	poll(ctx, log, func() error { return f.step(ctx, serverURL, log) })
}

func poll(ctx context.Context, log *slog.Logger, step func() error) {
	for {
		pause := pollEvery
		if err := step(); err != nil && ctx.Err() == nil && !errors.Is(err, index.ErrLocked) {
			log.Error("searches may miss recent changes", "err", err)
			pause = retryEvery
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}

func (f *Follower) step(ctx context.Context, serverURL string, log *slog.Logger) error {
	if h := f.held.Load(); h != nil {
		if err := h.index.Check(); err != nil {
			// Opening it again keeps what is sound, and takes a new lock if the old one has gone.
			log.Warn("mending the search index", "err", err)
			f.ready.Store(false)
			f.release(log)
		}
	}
	h := f.held.Load()
	if h == nil {
		var err error
		if h, err = take(ctx, f.store); err != nil {
			return err
		}
		f.held.Store(h)
		if err := os.WriteFile(filepath.Join(f.store.Dir(), serverNote), []byte(serverURL), 0o640); err != nil {
			return err
		}
	}
	if !f.ready.Load() {
		// A short backlog is worth waiting for. During a long one, some results beat none.
		defer time.AfterFunc(10*time.Second, func() { f.ready.Store(true) }).Stop()
		defer f.ready.Store(true)
	}
	_, err := h.catchUp(ctx)
	if err == nil && !f.ready.Load() {
		// The first search loads the index's table, and no reader should wait for that.
		_, err = h.index.Search(ctx, index.Query{NoFacets: true})
	}
	if !errors.Is(err, index.ErrDamaged) {
		return err
	}
	return nil // the next step mends it, with no pause
}

func (f *Follower) release(log *slog.Logger) {
	if h := f.held.Swap(nil); h != nil {
		_, err := removeNote(f.store, serverNote)
		if err := errors.Join(err, h.index.Close()); err != nil {
			log.Error("closing the search index", "err", err)
		}
	}
}

// Ready reports whether searches can be answered.
func (f *Follower) Ready() bool { return f.ready.Load() && f.held.Load() != nil }

// Search answers a query, or returns [ErrNotReady].
func (f *Follower) Search(ctx context.Context, q index.Query) (Results, error) {
	return f.whileHeld(func(h *held) (Results, error) { return h.search(ctx, f.keeper, q) })
}

func (f *Follower) whileHeld(search func(*held) (Results, error)) (Results, error) {
	h := f.held.Load()
	if h == nil || !f.ready.Load() {
		return Results{}, ErrNotReady
	}
	results, err := search(h)
	if err != nil && f.held.Load() != h {
		return Results{}, ErrNotReady // it was closed under the search
	}
	return results, err
}

// Indexed returns the number of the last change that searches can see.
func (f *Follower) Indexed() int64 {
	if h := f.held.Load(); h != nil {
		return h.index.Sequence()
	}
	return 0
}

// Record returns a record or a tombstone. It needs no index.
func (f *Follower) Record(ctx context.Context, id string) (record.Record, error) {
	return f.store.Record(ctx, id)
}

// Changes lists the store's records and tombstones in the order of their latest changes.
func (f *Follower) Changes(ctx context.Context, after int64, limit int) ([]record.Record, error) {
	return f.store.Changes(ctx, after, limit)
}
