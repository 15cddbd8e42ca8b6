// Package inference answers queries over the editors' facts and the catalogue together, with all that
// follows from them by the axioms of package fact.
//
// Nothing that follows is stored. Each atom unfolds, by the rules in rules.go, into a join of a few plain
// tables; those read the assertions, and records as they are needed; and SQLite evaluates the join.
package inference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/relation"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Base is the facts of one installation.
type Base struct {
	Store    *store.Store
	Thesauri *thesaurus.Library
}

// Limits bound a query. Zero means the default.
type Limits struct {
	Rows int
	Time time.Duration
}

// The default limits.
const (
	DefaultRows = 1000
	DefaultTime = 10 * time.Second
)

// Why a query may have no answer.
var (
	ErrTime    = errors.New("the query takes too long: give one of its atoms a rarer value or a narrower class")
	ErrComplex = errors.New("the query has too many atoms about classes or properties: ask it in parts")
)

// Ask answers a query. It first calls [Base.Update], outside the time limit.
func (b Base) Ask(ctx context.Context, q fact.Query, limits Limits) (Answer, error) {
	if err := b.Update(ctx); err != nil {
		return Answer{}, err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, cmp.Or(limits.Time, DefaultTime), ErrTime)
	defer cancel()
	limit := min(cmp.Or(limits.Rows, DefaultRows), math.MaxInt-1)
	w, err := b.open(ctx)
	if err != nil {
		return Answer{}, cmp.Or(context.Cause(ctx), err)
	}
	rows, err := w.solve(ctx, q, limit+1)
	if err != nil {
		return Answer{}, cmp.Or(context.Cause(ctx), err)
	}
	a := Answer{Variables: q.Variables, Rows: rows[:min(len(rows), limit)], Truncated: len(rows) > limit}
	if slices.SortFunc(a.Rows, slices.Compare); len(rows) == 0 {
		a.Unknown = w.unknown(q)
	}
	return a, nil
}

func (w *world) solve(ctx context.Context, q fact.Query, limit int) ([][]fact.Term, error) {
	join := store.Join{Tables: w.tables(ctx), Variables: q.Variables, Limit: limit}
	for _, atoms := range q.Branches {
		branches, err := w.plan(ctx, atoms, q.Variables)
		if err != nil {
			return nil, err
		}
		if join.Branches = append(join.Branches, branches...); len(join.Branches) > maxBranches {
			return nil, ErrComplex
		}
	}
	return store.Solve(ctx, join)
}

// Update brings up to date the relations, and the index by which records are found from their values.
// The first time, that reads the whole catalogue; what it has done stays if it is interrupted.
func (b Base) Update(ctx context.Context) error {
	err := b.updateRelations(ctx)
	if err == nil {
		err = b.updateMentions(ctx)
	}
	if err != nil {
		return fmt.Errorf("preparing the catalogue for queries: %w", err)
	}
	return nil
}

func (b Base) updateMentions(ctx context.Context) error {
	return b.Store.UpdateMentions(ctx, view{store: b.Store}.mentions)
}

func (b Base) updateRelations(ctx context.Context) error {
	graph, err := relation.Open(ctx, b.Store)
	if err != nil {
		return err
	}
	return graph.Update(ctx)
}
