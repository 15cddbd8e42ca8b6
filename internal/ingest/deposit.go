package ingest

import (
	"context"
	"iter"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Deposit adds, replaces or deletes one record of a source whose records are written on this site.
func (in *Ingester) Deposit(ctx context.Context, src store.Source, o record.Original) (Summary, error) {
	c, err := in.cataloguer(src)
	if err != nil {
		return Summary{Source: src.Name}, err
	}
	from := record.Origin{BaseURL: "urn:dottrina:deposit:" + in.Store.Instance() + ":" + src.Name}
	return in.run(ctx, src, func(r *run) error {
		return r.pipe(ctx, func(ctx context.Context) iter.Seq2[*batch, error] {
			return func(yield func(*batch, error) bool) { yield(c.batch(ctx, []record.Original{o}, from), nil) }
		})
	})
}
