// Package indexing makes back-of-book indexes of what a store holds, and keeps their profiles and
// their latest editions.
package indexing

import (
	"context"
	"fmt"
	"slices"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// An Indexer is safe for concurrent use.
type Indexer struct {
	Store    *store.Store
	Thesauri *thesaurus.Library
	Search   func(context.Context, index.Query) (search.Results, error)
}

// A Request asks for an index.
type Request struct {
	Selection
	// Title is by default a description of the selection.
	Title string
	// Profile is a name; by default, [DefaultProfile].
	Profile string
}

// Make returns an index, and keeps no trace of it. Its addresses start at the root of the site: see
// [Locate]. Unless most is 0, it refuses a selection of more records with [ErrTooMany].
func (x *Indexer) Make(ctx context.Context, r Request, most int) (*bookindex.Index, error) {
	r = r.completed()
	set, p, err := x.prepare(ctx, r)
	if err != nil {
		return nil, err
	}
	var units []bookindex.Unit
	if r.Act != "" {
		units, err = x.articles(ctx, r.Selection, set)
	} else {
		units, err = x.recordUnits(ctx, r.Selection, set, most)
	}
	if err != nil {
		return nil, err
	}
	schedule.Advance(ctx, len(units), gathering)
	ix := bookindex.Build(r.Title, units, set, p)
	ix.Runs = true
	return ix, context.Cause(ctx)
}

// gathering is the share of the work that is done once the units are in hand.
const gathering = 0.7

func (x *Indexer) prepare(ctx context.Context, r Request) (*thesaurus.Set, bookindex.Profile, error) {
	p, err := x.Profile(ctx, r.Profile)
	if err != nil {
		return nil, p, err
	}
	set, err := x.Thesauri.Current(ctx)
	if err != nil {
		return nil, p, err
	}
	if err := p.Check(set); err != nil {
		return nil, p, fmt.Errorf("profile %s: %w", r.Profile, err)
	}
	return set, p, r.check()
}

// Locate returns the index with its links under the address of a site or, if that is "", without any.
func Locate(ix *bookindex.Index, base string) *bookindex.Index {
	located := *ix
	located.Units = slices.Clone(ix.Units)
	for i, u := range ix.Units {
		if located.Units[i].Address = ""; base != "" {
			located.Units[i].Address = base + u.Address
		}
	}
	return &located
}
