package jobs

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

// CrawlLimits are for one run, and prevail over the settings.
type CrawlLimits struct {
	// Crawl has the limits and the scope, in the form of the settings. Its other fields are unused.
	config.Crawl
	Strategy crawler.Strategy
	Revisit  bool
	Contact  string
}

// Crawls plans a crawl of each name, and one crawl from all the addresses together.
// No targets means every known crawl.
func (p *Planner) Crawls(
	ctx context.Context, targets []string, req Request, limits CrawlLimits,
) ([]Job, error) {
	seeds := slices.DeleteFunc(slices.Clone(targets), func(t string) bool { return !IsAddress(t) })
	names := slices.DeleteFunc(slices.Clone(targets), IsAddress)
	if req.Name != "" && len(seeds) == 0 {
		return nil, wrongUsage("--name goes with the addresses to start from")
	}
	var jobs []Job
	if len(names) > 0 || len(targets) == 0 {
		names, err := p.named(ctx, store.Crawl, names)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			job, err := p.crawl(ctx, name, req.Source, limits)
			if err != nil {
				return nil, err
			}
			jobs = append(jobs, job)
		}
	}
	if len(seeds) == 0 {
		return jobs, nil
	}
	name, err := p.crawlName(ctx, req.Name, seeds)
	if err != nil {
		return nil, err
	}
	req.Source.Seeds = seeds
	job, err := p.crawl(ctx, name, req.Source, limits)
	return append(jobs, job), err
}

// crawlName checks the seeds, and names their crawl after the first unless it has a name already.
func (p *Planner) crawlName(ctx context.Context, given string, seeds []string) (string, error) {
	var host string
	for _, seed := range seeds {
		u, err := parseAddress(seed)
		if err != nil {
			return "", err
		}
		host = cmp.Or(host, hostName(u))
	}
	sources, err := p.Sources(ctx)
	if err != nil || given != "" {
		return given, err
	}
	for _, src := range sources {
		if slices.Equal(src.Options.Seeds, seeds) {
			return src.Name, nil
		}
	}
	return p.freeName(ctx, host, func(src store.Source) bool { return src.Kind == store.Crawl })
}

func (p *Planner) crawl(
	ctx context.Context, name string, given store.SourceOptions, limits CrawlLimits,
) (Job, error) {
	src, err := p.source(ctx, name, store.Crawl, given)
	return Job{"crawl", src, func(ctx context.Context) (ingest.Summary, error) {
		c, err := p.Crawler(src, limits)
		if err != nil {
			return ingest.Summary{Source: name}, err
		}
		return p.Crawl(ctx, src, c)
	}}, err
}

// Crawler returns the crawler of a source.
func (p *Planner) Crawler(src store.Source, limits CrawlLimits) (crawler.Crawler, error) {
	model := p.Model
	if src.Options.Model != "" {
		var err error
		if model, err = LoadModel(src.Options.Model); err != nil {
			return crawler.Crawler{}, err
		}
	}
	for _, label := range src.Options.Focus {
		if labels := model.Labels(); !slices.Contains(labels, label) {
			return crawler.Crawler{}, wrongUsage("the model has no label %q; it has %s",
				label, strings.Join(labels, ", "))
		}
	}
	declared, _ := p.settings.Crawl(src.Name)
	c := crawler.Crawler{
		Classifier: model, Focus: src.Options.Focus, UserAgent: p.crawlerAgent(limits.Contact),
		Strategy: limits.Strategy, Revisit: limits.Revisit, Scope: slices.Concat(declared.Scope, limits.Scope),
		MaxPages:     cmp.Or(limits.MaxPages, declared.MaxPages, src.Options.MaxPages),
		MaxHostPages: cmp.Or(limits.MaxHostPages, declared.MaxHostPages),
		MaxBytes:     cmp.Or(limits.MaxSizeMB, declared.MaxSizeMB) << 20,
		Timeout:      cmp.Or(limits.Timeout, declared.Timeout).Duration,
		MaxDuration:  cmp.Or(limits.MaxTime, declared.MaxTime).Duration,
	}
	if delay := cmp.Or(limits.Delay, declared.Delay); delay != nil {
		c.Delay = cmp.Or(delay.Duration, crawler.None)
	}
	if depth := cmp.Or(limits.MaxDepth, declared.MaxDepth); depth != nil {
		c.MaxDepth = cmp.Or(*depth, crawler.SeedsOnly)
	}
	if min(c.MaxPages, c.MaxHostPages, c.MaxBytes, *cmp.Or(limits.MaxDepth, declared.MaxDepth, new(int))) < 0 {
		return c, wrongUsage("the limits of a crawl cannot be negative")
	}
	return c, nil
}
