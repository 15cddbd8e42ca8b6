package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// htmlNamespace is the metadata namespace in the provenance of a web document.
const htmlNamespace = "http://www.w3.org/1999/xhtml"

// Crawl runs a crawl on the frontier that the store keeps for its source.
func (in *Ingester) Crawl(ctx context.Context, src store.Source, c crawler.Crawler) (Summary, error) {
	if err := store.CheckName(src.Name); err != nil {
		return Summary{Source: src.Name}, &OptionError{err}
	}
	return in.run(ctx, src, func(r *run) error {
		f := &frontier{run: r}
		c.Frontier, c.Reviews = f, in.Reviews(src)
		stats, err := c.Run(ctx, src.Options.Seeds, f.hold)
		r.summary.Fetched, r.summary.Lists, r.summary.Remaining = stats.Fetched, stats.Lists, stats.Remaining
		if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
			return fmt.Errorf("%w; what was fetched is saved, run again to resume", context.Cause(ctx))
		}
		return err
	})
}

// A frontier is a [crawler.Frontier] in the store. It holds pages back until the crawler saves
// their visits, and commits both together.
type frontier struct {
	*run
	items []item
}

func (f *frontier) hold(page crawler.Page) error {
	step := record.Origin{
		Identifier: page.Original.Identifier, Datestamp: page.Original.Datestamp,
		Namespace: htmlNamespace, Harvested: now(), Altered: true,
	}
	if u, err := url.Parse(page.URL); err == nil {
		step.BaseURL = u.Scheme + "://" + u.Host + "/"
	}
	it := pageItem(f.source, page, []record.Origin{step})
	switch {
	case page.Err != nil:
		f.warn(page)
	case page.Skipped == crawler.NotModified:
		it = item{outcome: store.Unchanged}
	case page.Skipped != "" && !slices.Contains(page.Withdraws, step.Identifier):
		it.change = nil // the record under its canonical address may be another page's
	}
	for _, identifier := range page.Withdraws {
		switch {
		case it.change != nil && identifier == step.Identifier:
		case it.change == nil:
			it.change = f.withdrawal(identifier, page)
		default:
			f.items = append(f.items, item{change: f.withdrawal(identifier, page), skipped: moved})
		}
	}
	f.items = append(f.items, it)
	return nil
}

// withdrawal ends a record that a page has made obsolete. If the page stands under another identifier,
// the editors' decision goes there.
func (f *frontier) withdrawal(identifier string, page crawler.Page) *store.Change {
	stands := page.Skipped == "" || page.Skipped == crawler.Duplicate || page.Skipped == crawler.OffTopic
	if now := page.Original.Identifier; stands && now != "" && now != identifier {
		return f.source.Move(identifier, now)
	}
	return f.source.Delete(identifier)
}

// warn logs a failure, up to a number that a person would still read.
func (f *frontier) warn(page crawler.Page) {
	const most = 50
	if f.remarks++; f.remarks <= most {
		f.log.Warn("page not fetched", "page", page.URL, "linked-from", page.Referrer, "cause", page.Err)
	} else if f.remarks == most+1 {
		f.log.Warn("further pages that cannot be fetched are only counted")
	}
}

func (f *frontier) Save(ctx context.Context, entries []crawler.Entry, notes []byte) error {
	b := &batch{items: f.items, progress: notes, leads: make([]store.Lead, len(entries))}
	for i, e := range entries {
		b.leads[i] = store.Lead(e)
	}
	f.items = nil
	return f.commit(ctx, []*batch{b})
}

func (f *frontier) Notes(context.Context) ([]byte, error) { return f.source.Progress, nil }

func (f *frontier) Waiting(ctx context.Context, round int) (map[string]int, error) {
	return f.Store.WaitingLeads(ctx, f.source, round)
}

func (f *frontier) Best(ctx context.Context, queue string, round, n int) ([]crawler.Entry, error) {
	return asEntries(f.Store.BestLeads(ctx, f.source, queue, round, n))
}

func (f *frontier) Find(ctx context.Context, urls []string) ([]crawler.Entry, error) {
	return asEntries(f.Store.Leads(ctx, f.source, urls))
}

func (f *frontier) Marked(ctx context.Context, marks []int64, n int) ([]string, error) {
	return f.Store.MarkedLeads(ctx, f.source, marks, n)
}

func asEntries(leads []store.Lead, err error) ([]crawler.Entry, error) {
	entries := make([]crawler.Entry, len(leads))
	for i, l := range leads {
		entries[i] = crawler.Entry(l)
	}
	return entries, err
}

// Reviews tells a crawler what the editors have decided about the pages of a source.
func (in *Ingester) Reviews(src store.Source) crawler.Reviews { return reviews{in.Store, src} }

type reviews struct {
	store  *store.Store
	source store.Source
}

func (r reviews) Blocked(ctx context.Context, site string) (bool, error) {
	return r.store.IsBlocked(ctx, site)
}

func (r reviews) Reviewed(ctx context.Context, identifier string) (bool, error) {
	return r.store.IsReviewed(ctx, r.source, identifier)
}

// pageItem sets aside a page that is now off topic, so that a wider focus can bring it back.
func pageItem(src store.Source, page crawler.Page, provenance []record.Origin) item {
	it := item{identifier: page.URL, skipped: Reason(page.Skipped), record: &page.Record}
	it.record.Provenance, it.record.Data = provenance, page.Original.Data
	switch {
	case page.Err != nil:
		it.skipped = unreachable
	case page.Skipped == crawler.NoIndex:
		it.change = src.Delete(page.Original.Identifier)
	case page.Skipped == "", page.Skipped == crawler.OffTopic:
		addCitations(it.record)
		unwanted := cmp.Or(page.Skipped, page.Overruled)
		it.change, it.record = src.Propose(it.record, page.Confidence, string(unwanted)), nil
	}
	return it
}
