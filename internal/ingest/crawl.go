package ingest

import (
	"context"
	"errors"
	"iter"
	"net/url"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// htmlNamespace is the metadata namespace in the provenance of a web document.
const htmlNamespace = "http://www.w3.org/1999/xhtml"

var errStopped = errors.New("the store stopped taking pages")

// Crawl crawls a source's seeds, and stores each page as soon as it is described.
func (in *Ingester) Crawl(ctx context.Context, src store.Source, c crawler.Crawler) (Summary, error) {
	if err := store.CheckName(src.Name); err != nil {
		return Summary{Source: src.Name}, &OptionError{err}
	}
	return in.run(ctx, src, func(r *run) error {
		var stats crawler.Stats
		err := r.pipe(ctx, func(ctx context.Context) iter.Seq2[*batch, error] {
			return func(yield func(*batch, error) bool) {
				var err error
				stats, err = c.Run(ctx, src.Options.Seeds, func(page crawler.Page) error {
					if !yield(r.pageBatch(page), nil) {
						return errStopped
					}
					return nil
				})
				if err != nil && !errors.Is(err, errStopped) {
					yield(nil, err)
				}
			}
		})
		r.summary.Fetched, r.summary.Remaining = stats.Fetched, stats.Remaining
		return err
	})
}

func (r *run) pageBatch(page crawler.Page) *batch {
	step := record.Origin{
		Identifier: page.Original.Identifier, Datestamp: page.Original.Datestamp,
		Namespace: htmlNamespace, Harvested: now(), Altered: true,
	}
	if u, err := url.Parse(page.URL); err == nil {
		step.BaseURL = u.Scheme + "://" + u.Host + "/"
	}
	if page.Err != nil {
		r.log.Warn("page not fetched", "page", page.URL, "linked-from", page.Referrer, "cause", page.Err)
	}
	size := func(page crawler.Page) int { return len(page.Original.Data) }
	return newBatch([]crawler.Page{page}, size, func(page crawler.Page) (item, error) {
		return pageItem(r.source, page, []record.Origin{step}), nil
	})
}

// pageItem withdraws an earlier record of the page only when the page itself says so. A site that
// is down, or shows a notice in place of its pages, loses nothing.
func pageItem(src store.Source, page crawler.Page, provenance []record.Origin) item {
	it := item{identifier: page.URL, skipped: Reason(page.Skipped), record: &page.Record}
	it.record.Provenance, it.record.Data = provenance, page.Original.Data
	switch {
	case page.Err != nil:
		it.skipped = Unreachable
	case page.Skipped == crawler.NoIndex:
		it.change = src.Delete(page.Original.Identifier)
	case page.Skipped == "", page.Skipped == crawler.OffTopic:
		it.seal(src)
	}
	return it
}
