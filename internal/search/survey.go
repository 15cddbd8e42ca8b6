package search

import (
	"context"
	"fmt"
	"maps"
	"slices"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
)

const (
	maxSurveys = 2000
	// A survey of fewer records than worthKeeping takes less time than the rest of its page.
	worthKeeping = 200
)

// surveys are the answers that hold for one state of the index and of the thesauri.
type surveys struct {
	state
	byQuery *lru.Cache[string, answer]
}

type state struct {
	held       *held
	indexed    int64
	dictionary *dictionary.Dictionary
}

// Survey is [Follower.Search] for the standing queries behind pages: the literature on a law or a subject,
// or all of it. Counting takes as long as there are records to count, so the answers are kept until the
// index or a thesaurus changes.
func (f *Follower) Survey(ctx context.Context, q index.Query) (Results, error) {
	return f.whileHeld(func(h *held) (Results, error) {
		d, err := f.Dictionary(ctx)
		if err != nil {
			return Results{}, err
		}
		kept, key := f.surveysOf(state{h, h.index.Sequence(), d}), fmt.Sprintf("%#v", q)
		found, ok := kept.Get(key)
		if !ok {
			if found, err = h.answer(ctx, f.keeper, q); err != nil {
				return Results{}, err
			}
			if found.Total >= worthKeeping {
				kept.Add(key, found)
			}
		}
		found.Facets = maps.Clone(found.Facets) // the caller may sort them
		for facet, counts := range found.Facets {
			found.Facets[facet] = slices.Clone(counts)
		}
		return h.withRecords(ctx, found)
	})
}

func (f *Follower) surveysOf(now state) *lru.Cache[string, answer] {
	s := f.surveys.Load()
	if s == nil || s.state != now {
		s = &surveys{state: now}
		s.byQuery, _ = lru.New[string, answer](maxSurveys) // the size is positive
		f.surveys.Store(s)
	}
	return s.byQuery
}
