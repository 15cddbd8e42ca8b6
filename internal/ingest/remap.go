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
	redo := func(k store.Kept) item { return c.item(k.Provenance, k.Data) }
	if src.Kind == store.Crawl {
		redo = func(k store.Kept) item {
			step := k.Provenance[0]
			original := record.Original{Identifier: step.Identifier, Datestamp: step.Datestamp, Data: k.Data}
			page, err := pages.Describe(original)
			page.Err = err
			return pageItem(src, page, k.Provenance)
		}
	}
	r := in.newRun(src)
	err = r.locked(ctx, func() error {
		return r.pipe(ctx, func(ctx context.Context) iter.Seq2[*batch, error] {
			return func(yield func(*batch, error) bool) {
				for kept, err := range r.Store.Kept(ctx, r.source) {
					b := &batch{prepare: func() ([]item, error) {
						items := make([]item, len(kept))
						for i, k := range kept {
							items[i] = redo(k)
						}
						return items, nil
					}}
					if !yield(b, err) {
						return
					}
				}
			}
		})
	})
	return r.summary, err
}
