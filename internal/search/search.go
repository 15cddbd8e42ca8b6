// Package search joins the store and its index, for any number of processes.
//
// One process at a time holds the index and keeps it up to date. A server holds it for as long
// as it runs; a command takes it for a moment, or else asks that server.
package search

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/store"
)

// ErrNotReady says that the index is still held by another process.
var ErrNotReady = errors.New("the search index is not ready yet")

// Names in the data folder.
const (
	indexFolder = "index"
	markNote    = "index.mark"    // a change that the store had when the index was last updated
	serverNote  = "index.server"  // the address of the server that holds the index
	rebuildNote = "index.rebuild" // asks whoever holds the index to build it again
)

// held is an index that this process holds, with its store.
type held struct {
	store *store.Store
	index *index.Index
}

// take opens the index, or returns index.ErrLocked.
func take(ctx context.Context, st *store.Store) (*held, error) {
	ix, err := index.Open(filepath.Join(st.Dir(), indexFolder))
	if err != nil {
		return nil, err
	}
	// A note that is still here was left by a server that was killed.
	_, noteErr := removeNote(st, serverNote)
	h := &held{st, ix}
	if err := errors.Join(noteErr, h.checkHistory(ctx)); err != nil {
		return nil, errors.Join(err, ix.Close())
	}
	return h, nil
}

// checkHistory empties an index that is ahead of a store put back from a copy, whose sequence
// numbers have come to mean other changes.
func (h *held) checkHistory(ctx context.Context) error {
	mark, err := os.ReadFile(filepath.Join(h.store.Dir(), markNote))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if same, err := h.store.Holds(ctx, string(mark)); same || err != nil {
		return err
	}
	_, err = removeNote(h.store, markNote)
	return errors.Join(h.index.Reset(), err)
}

func (h *held) leaveMark(ctx context.Context) error {
	mark, err := h.store.Mark(context.WithoutCancel(ctx))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(h.store.Dir(), markNote), []byte(mark), 0o640)
}

func removeNote(st *store.Store, name string) (found bool, err error) {
	err = os.Remove(filepath.Join(st.Dir(), name))
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil, err
}

func (h *held) catchUp(ctx context.Context) (int, error) {
	rebuild, err := removeNote(h.store, rebuildNote)
	if rebuild {
		err = h.index.Reset()
	}
	var n int
	if err == nil {
		n, err = h.index.CatchUp(ctx, h.store)
	}
	if n > 0 {
		err = errors.Join(err, h.leaveMark(ctx))
	}
	if err != nil {
		return n, fmt.Errorf("updating the search index: %w", err)
	}
	return n, nil
}

// Update brings the links and the index up to date and returns the number of changes. If another process
// holds the index, the error is index.ErrLocked, and that process does the work.
func Update(ctx context.Context, st *store.Store) (int, error) {
	h, err := take(ctx, st)
	if err != nil {
		return 0, err
	}
	if err := UpdateLinks(ctx, st); err != nil {
		return 0, errors.Join(err, h.index.Close())
	}
	n, err := h.catchUp(ctx)
	return n, errors.Join(err, h.index.Close())
}

// Rebuild is like [Update], but starts from an empty index.
func Rebuild(ctx context.Context, st *store.Store) (int, error) {
	if err := os.WriteFile(filepath.Join(st.Dir(), rebuildNote), nil, 0o640); err != nil {
		return 0, fmt.Errorf("asking for a new index: %w", err)
	}
	return Update(ctx, st)
}

// Discard removes the index of a data folder that nothing is using.
func Discard(dir string) error {
	var errs []error
	for _, name := range []string{indexFolder, markNote, serverNote, rebuildNote} {
		errs = append(errs, os.RemoveAll(filepath.Join(dir, name)))
	}
	return errors.Join(errs...)
}
