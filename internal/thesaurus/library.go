package thesaurus

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
)

// A Library keeps a store's thesauri in memory, and reads them again when any process has changed them.
type Library struct {
	store *store.Store

	mu  sync.Mutex
	set *Set
}

// NewLibrary returns the library of a store. It reads nothing yet.
func NewLibrary(st *store.Store) *Library { return &Library{store: st} }

// Current returns the thesauri as they are now.
func (l *Library) Current(ctx context.Context) (*Set, error) {
	revision, err := l.store.ThesauriRevision(ctx)
	if err != nil {
		return nil, fmt.Errorf("reading the thesauri: %w", err)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.set == nil || l.set.Revision != revision {
		// A change after the revision was read only has the set read once more.
		set, err := l.load(ctx)
		if err != nil {
			return nil, fmt.Errorf("reading the thesauri: %w", err)
		}
		l.set, set.Revision = set, revision
	}
	return l.set, nil
}

func (l *Library) load(ctx context.Context) (*Set, error) {
	stored, err := l.store.Thesauri(ctx)
	if err != nil {
		return nil, err
	}
	edits, err := l.store.GraphEdits(ctx)
	if err != nil {
		return nil, err
	}
	// An import under the built-in thesaurus's name takes its place.
	first := store.Thesaurus{Name: BuiltinName}
	if i := slices.IndexFunc(stored, func(t store.Thesaurus) bool { return t.Name == BuiltinName }); i >= 0 {
		first, stored = stored[i], slices.Delete(stored, i, i+1)
	} else {
		first.Triples = builtin()
	}
	var all []*Thesaurus
	for _, s := range slices.Insert(stored, 0, first) {
		t := Read(s.Name, edited(s, edits))
		t.Imported, all = s.Imported, append(all, t)
	}
	return NewSet(all...), nil
}

func edited(t store.Thesaurus, edits []store.ThesaurusEdit) []rdf.Triple {
	present := map[rdf.Triple]bool{}
	for _, e := range edits {
		if e.Thesaurus != t.Name {
			continue
		}
		for _, triple := range e.Removed {
			present[triple] = false
		}
		for _, triple := range e.Added {
			present[triple] = true
		}
	}
	if len(present) == 0 {
		return t.Triples
	}
	triples := slices.DeleteFunc(slices.Clone(t.Triples), func(triple rdf.Triple) bool {
		_, touched := present[triple]
		return touched
	})
	for triple, stays := range present {
		if stays {
			triples = append(triples, triple)
		}
	}
	return triples
}
