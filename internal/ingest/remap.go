package ingest

import (
	"context"
	"iter"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Remap applies today's mappings, selection and model to the bytes kept of a source's records,
// rejected ones included. pages describes the pages of a crawl; it fetches nothing.
func (in *Ingester) Remap(ctx context.Context, src store.Source, pages crawler.Crawler) (Summary, error) {
	c, err := in.cataloguer(src)
	if err != nil {
		return Summary{Source: src.Name}, err
	}
	size := func(k store.Kept) int { return len(k.Data) }
	//nolint:unparam // A record that cannot be mapped is rejected; only the store can fail a batch.
	redo := func(k store.Kept) (item, error) {
		if src.Kind != store.Crawl {
			return c.item(k.Provenance, k.Data), nil
		}
		step := k.Provenance[0]
		original := record.Original{Identifier: step.Identifier, Datestamp: step.Datestamp, Data: k.Data}
		page, err := pages.Describe(original)
		page.Err = err
		return pageItem(src, page, k.Provenance), nil
	}
	r := in.newRun(src)
	err = r.locked(ctx, func() error {
		return r.pipe(ctx, func(ctx context.Context) iter.Seq2[*batch, error] {
			return func(yield func(*batch, error) bool) {
				for kept, err := range r.Store.Kept(ctx, r.source) {
					if !yield(newBatch(kept, size, redo), err) {
						return
					}
				}
			}
		})
	})
	return r.summary, err
}
