package search

import (
	"cmp"
	"context"
	"errors"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/record"
)

// An answer is the results of a query, without their records.
type answer struct {
	index.Result
	expansions []dictionary.Expansion
}

func (h *held) search(ctx context.Context, keeper *dictionary.Keeper, q index.Query) (Results, error) {
	found, err := h.answer(ctx, keeper, q)
	if err != nil {
		return Results{}, err
	}
	return h.withRecords(ctx, found)
}

func (h *held) answer(ctx context.Context, keeper *dictionary.Keeper, q index.Query) (answer, error) {
	q.Related = h.related(ctx)
	concepts := consult(ctx, keeper, &q)
	found, err := h.index.Search(ctx, q)
	return answer{found, concepts.expansions}, cmp.Or(err, concepts.err)
}

func (h *held) withRecords(ctx context.Context, found answer) (Results, error) {
	results := Results{
		Total: found.Total, Hits: []Hit{}, Facets: found.Facets,
		Latest: found.Latest, Correction: found.Correction,
		Expansions: found.expansions, Added: found.Added,
	}
	for _, id := range found.IDs {
		switch r, err := h.store.Record(ctx, id); {
		case errors.Is(err, record.ErrNotFound), r.Deleted:
			results.Total-- // the index has yet to hear of it
		case err != nil:
			return Results{}, err
		default:
			results.Hits = append(results.Hits, Hit{r, found.Copies[id]})
		}
	}
	return results, nil
}
