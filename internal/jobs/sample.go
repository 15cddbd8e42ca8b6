package jobs

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A Sample is what a run would make of the first records of a source.
type Sample struct {
	// Repository is the name that it gives itself. Prefix is the format read, of the Prefixes offered.
	Repository, Prefix string
	Prefixes           []string
	Sets               []harvester.Set
	// Total is how many records the repository announces, or 0.
	Total   int
	Records []Sampled
}

// Sampled is one record of a [Sample].
type Sampled struct {
	ingest.Preview
	Identifier string
}

// Sample reads the first page of a repository, or the first few of a crawl, and stores nothing.
// What it has learnt before an error is valid.
func (p *Planner) Sample(ctx context.Context, src store.Source) (Sample, error) {
	ctx, cancel := context.WithTimeout(ctx, 45*time.Second)
	defer cancel()
	var s Sample
	if src.Kind == store.Crawl {
		err := p.sampleCrawl(ctx, src, &s)
		return s, err
	}
	client, err := p.client(src, nil)
	if err != nil {
		return s, err
	}
	client.Backoff = 100 * time.Millisecond // somebody is waiting
	if err = s.introduce(ctx, &client, src.Options.Prefix); err == nil {
		err = p.sampleList(ctx, &client, src, &s)
	}
	return s, err
}

func (s *Sample) introduce(ctx context.Context, client *harvester.Client, prefix string) error {
	identity, err := client.Identify(ctx)
	if err != nil {
		return fmt.Errorf("asking Identify at %s: %w", client.BaseURL, err)
	}
	// A harvest can do without either list.
	briefly, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	offered, _ := client.Formats(briefly)
	s.Sets, _ = client.Sets(briefly)
	for _, f := range offered {
		s.Prefixes = append(s.Prefixes, f.Prefix)
	}
	richest, _ := ingest.RichestFormat(offered)
	s.Repository, s.Prefix = identity.Name, cmp.Or(prefix, richest.Prefix)
	return nil
}

func (p *Planner) sampleList(
	ctx context.Context, client *harvester.Client, src store.Source, s *Sample,
) error {
	const mostRecords, mostPages = 100, 3 // a list may open with pages of deletions
	preview, err := p.Previewer(src)
	if err != nil {
		return err
	}
	listed, pages := 0, 0
	for page, err := range client.Harvest(ctx, s.Prefix, src.Options.Set, harvester.Checkpoint{}) {
		if err != nil {
			return err
		}
		if listed += len(page.Records); page.Remaining > 0 || !page.Checkpoint.Unfinished() {
			s.Total = listed + page.Remaining
		}
		live := slices.DeleteFunc(page.Records, func(o record.Original) bool { return o.Deleted })
		for _, o := range live[:min(len(live), mostRecords)] {
			s.Records = append(s.Records, Sampled{preview(o), o.Identifier})
		}
		if pages++; len(s.Records) > 0 || pages == mostPages {
			break
		}
	}
	return nil
}

func (p *Planner) sampleCrawl(ctx context.Context, src store.Source, s *Sample) error {
	c, err := p.Crawler(src, CrawlLimits{})
	if err != nil {
		return err
	}
	c.Reviews = p.Reviews(src)
	c.MaxPages, c.MaxDuration = min(6, cmp.Or(c.MaxPages, 6)), 15*time.Second
	_, err = c.Run(ctx, src.Options.Seeds, func(page crawler.Page) error {
		preview := ingest.Preview{Record: &page.Record, Skipped: ingest.Reason(page.Skipped), Rejected: page.Err}
		s.Records = append(s.Records, Sampled{preview, page.URL})
		return nil
	})
	return err
}

// CleanAddress checks the address of a repository or a seed, and reports whether it had a login,
// which it leaves out. With options, it takes a request copied from a browser apart into them.
func CleanAddress(address string, o *store.SourceOptions) (clean string, hadLogin bool, err error) {
	u, err := parseAddress(address)
	if err != nil {
		return "", false, err
	}
	if o != nil {
		takeArguments(u, o)
	}
	clean, login := splitLogin(u.String())
	return clean, login != nil, nil
}
