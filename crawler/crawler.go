// Package crawler finds legal literature on the web and describes it in Dublin Core.
//
// A crawl starts from seed pages, stays on their sites, and takes first the most promising links,
// learning as it goes which ones pay off. It reads sitemaps and feeds, obeys robots.txt, sends one
// request at a time to each host, and dials no private address that was not given as a seed.
// With a lasting [Frontier], each run resumes and revisits the last.
package crawler

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/dottrina/dottrina/classify"
)

// A Classifier labels pages and scores links. It is called from several goroutines at once.
type Classifier interface {
	Predict(text string) classify.Prediction
}

// A Strategy is the order in which links are followed.
type Strategy string

// The strategies.
const (
	Focused Strategy = "focused" // the most promising link first
	Breadth Strategy = "breadth" // the link nearest to a seed first
)

// None switches off a [Crawler]'s Delay, MaxPages or MaxDepth, where zero means the default.
const None = -1

// SeedsOnly is the MaxDepth at which no link is followed.
const SeedsOnly = -2

// A Crawler holds the settings of a crawl. Its zero value is a polite search for any branch of
// law. It keeps no state, so calls made at the same time do not share their pauses.
type Crawler struct {
	// Classifier defaults to [classify.Default].
	Classifier Classifier
	// Focus lists the labels to look for. Empty means all but [classify.NonLegal].
	Focus []string
	// Strategy defaults to [Focused].
	Strategy Strategy
	// Scope lists domains that may be visited, with their subdomains, beside the seeds' sites.
	// "*" means the whole web.
	Scope []string
	// Frontier defaults to one in memory, which lasts for one run.
	Frontier Frontier
	// Reviews, if set, prevail over the scope and the classifier.
	Reviews Reviews
	// Revisit makes every page in the Frontier due now.
	Revisit bool
	// UserAgent should tell a webmaster whom to contact. Its first word is the name that
	// robots.txt is searched for, "Dottrina" by default.
	UserAgent string
	// Delay is the pause between two requests to one host, 1 second by default. A longer
	// Crawl-delay in robots.txt prevails, even over [None].
	Delay time.Duration

	// MaxPages limits the pages requested, 1,000 by default. Redirects, robots.txt, sitemaps and
	// feeds are free.
	MaxPages int
	// MaxHostPages, if set, limits those requested from one site.
	MaxHostPages int
	// MaxDepth limits the links between a seed and a page, 20 by default.
	MaxDepth int
	// MaxBytes limits the size of a page once inflated, 10 MiB by default.
	MaxBytes int
	// Timeout limits each request, 30 seconds by default.
	Timeout time.Duration
	// MaxDuration, if set, ends a run that has lasted so long. That is no error.
	MaxDuration time.Duration

	window int // replaces the constant, in tests
}

// Run crawls from the seeds until no link is left or a limit is reached, and tells sink of every
// page, from the calling goroutine. A bad page never ends the run. An error from sink does, as
// does ctx; and it is an error if no seed could be fetched. The Stats are valid in every case.
func (c Crawler) Run(ctx context.Context, seeds []string, sink Sink) (Stats, error) {
	c, err := c.prepared()
	if err != nil {
		return Stats{}, err
	}
	if c.Frontier == nil {
		c.Frontier = newMemoryFrontier()
	}
	return c.crawl(ctx, seeds, sink)
}

// Fetch requests one page, as politely as a crawl does, and describes it as [Crawler.Describe]
// does. A page that cannot be fetched or is neither HTML nor PDF is an error.
func (c Crawler) Fetch(ctx context.Context, address string) (Page, error) {
	c, err := c.prepared()
	if err != nil {
		return Page{}, err
	}
	c.MaxDepth, c.Frontier = 0, newMemoryFrontier()
	var page Page
	_, err = c.crawl(ctx, []string{address}, func(p Page) error { page = p; return nil })
	if failure, ok := errors.AsType[seedError](err); ok {
		return Page{}, failure.causes
	} else if err != nil {
		return Page{}, err
	}
	if page.Skipped == NotHTML || page.URL == "" { // a feed is not reported
		return Page{}, fmt.Errorf("%s: %w", address, errNotHTML)
	}
	return page, nil
}

// prepared checks the settings and gives each its literal value.
func (c Crawler) prepared() (Crawler, error) {
	c.Strategy = cmp.Or(c.Strategy, Focused)
	if c.Strategy != Focused && c.Strategy != Breadth {
		return c, fmt.Errorf("unknown strategy %q: use %s or %s", c.Strategy, Focused, Breadth)
	}
	if c.MaxBytes < 0 || c.Timeout < 0 || c.MaxDuration < 0 {
		return c, errors.New("the limits of size and time cannot be negative")
	}
	if c.Classifier == nil {
		c.Classifier = classify.Default()
	}
	if c.Reviews == nil {
		c.Reviews = noReviews{}
	}
	c.UserAgent = cmp.Or(c.UserAgent, "Dottrina (+https://github.com/dottrina/dottrina)")
	c.Delay = max(0, cmp.Or(c.Delay, time.Second))
	c.MaxPages = limit(c.MaxPages, 1000)
	if c.MaxDepth == SeedsOnly {
		c.MaxDepth = 0
	} else {
		c.MaxDepth = limit(c.MaxDepth, 20)
	}
	c.MaxHostPages = limit(c.MaxHostPages, math.MaxInt)
	c.MaxBytes = min(cmp.Or(c.MaxBytes, 10<<20), math.MaxInt-1)
	c.Timeout = cmp.Or(c.Timeout, 30*time.Second)
	return c, c.checkFocus()
}

func limit(n, byDefault int) int {
	if n < 0 {
		return math.MaxInt
	}
	return cmp.Or(n, byDefault)
}
