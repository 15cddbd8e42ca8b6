package search

import (
	"context"
	"errors"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/relation"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Related is the records that one record has one type of relation to.
type Related struct {
	Type, Inverse string
	Label         string // in Italian
	// Records holds the first of them, and Total counts them all.
	Records []record.Record
	Total   int
}

const maxRelated = 50

// Relations returns a record's related records, by type. It needs no index.
func (f *Follower) Relations(ctx context.Context, id string) ([]Related, error) {
	graph, err := relation.Open(ctx, f.store)
	if err != nil {
		return nil, err
	}
	relations, err := graph.Of(ctx, relation.End{ID: id})
	var groups []Related
	for _, r := range relations {
		if !r.Resolved || err != nil {
			continue
		}
		if len(groups) == 0 || groups[len(groups)-1].Type != r.Type {
			groups = append(groups, Related{
				Type: r.Type, Inverse: graph.Inverse(r.Type), Label: graph.Label(r.Type),
			})
		}
		group := &groups[len(groups)-1]
		if group.Total++; group.Total <= maxRelated {
			var other record.Record
			other, err = f.store.Record(ctx, r.To)
			group.Records = append(group.Records, other)
		}
	}
	return groups, err
}

// UpdateLinks brings the relations up to date. It may change records, so it comes before the index.
func UpdateLinks(ctx context.Context, st *store.Store) error {
	graph, err := relation.Open(ctx, st)
	if err != nil {
		return err
	}
	return graph.Update(ctx)
}

// related answers the query language's rel:TYPE:ID.
func (h *held) related(ctx context.Context) func(relationType, id string) ([]string, error) {
	return func(relationType, id string) ([]string, error) {
		graph, err := relation.Open(ctx, h.store)
		if err != nil {
			return nil, err
		}
		ids, err := graph.Having(ctx, relationType, id)
		if _, unknown := errors.AsType[relation.UnknownTypeError](err); unknown {
			return nil, index.QueryError(err.Error())
		}
		return ids, err
	}
}
