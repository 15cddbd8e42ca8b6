package crawler

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/url"
	"sync"
	"time"

	"github.com/dottrina/dottrina/record"
)

// maxHosts is how many sites are visited at once.
const maxHosts = 16

// A run is one crawl. Visits share its settings, client and frontier; the rest belongs to the
// goroutine that called Run.
type run struct {
	Crawler
	client   *politeClient
	frontier *frontier

	sink        Sink
	stats       Stats
	busy        map[string]bool // the sites being visited
	identifiers map[string]bool // of the catalogued pages
	texts       map[[sha256.Size]byte]bool
	reached     bool // some page was fetched
	seedErrors  []error
}

// A seedError says why no seed could be fetched.
type seedError struct{ causes error }

func (e seedError) Error() string { return "no seed could be fetched: " + e.causes.Error() }
func (e seedError) Unwrap() error { return e.causes }

// crawl is Run for settings that are prepared.
func (c Crawler) crawl(ctx context.Context, seeds []string, sink Sink) (Stats, error) {
	if len(seeds) == 0 {
		return Stats{}, errors.New("no seeds: give the address of a page to start from")
	}
	r := &run{
		Crawler: c, frontier: newFrontier(), sink: sink, stats: Stats{Skipped: map[Reason]int{}},
		busy: map[string]bool{}, identifiers: map[string]bool{}, texts: map[[sha256.Size]byte]bool{},
	}
	var addresses []*url.URL
	for _, seed := range seeds {
		u, err := parseAddress(seed)
		if err != nil {
			return Stats{}, err
		}
		addresses = append(addresses, u)
		r.frontier.add(&lead{url: u})
	}
	f := newFetcher(c, addresses)
	defer f.transport.CloseIdleConnections()
	r.client = newPoliteClient(f, c.Delay)

	err := r.loop(ctx)
	r.stats.Remaining = r.frontier.len() + len(r.busy)
	if err == nil && !r.reached {
		err = seedError{cmp.Or(errors.Join(r.seedErrors...), errors.New("the run ended before any page came"))}
	}
	return r.stats, err
}

// loop starts visits and settles them, until there is nothing more to do.
func (r *run) loop(ctx context.Context) error {
	var visitors sync.WaitGroup
	defer visitors.Wait()
	visiting, stop := context.WithCancel(ctx)
	defer stop()
	if r.MaxDuration > 0 {
		defer time.AfterFunc(r.MaxDuration, stop).Stop()
	}
	visits := make(chan visit, maxHosts)
	for visiting.Err() == nil {
		l, wake := r.next()
		if l != nil {
			r.busy[site(l.url)] = true
			visitors.Go(func() { visits <- r.visit(visiting, l) })
			continue
		}
		if wake == nil && len(r.busy) == 0 {
			return nil
		}
		select {
		case v := <-visits:
			if visiting.Err() != nil {
				break // an interrupted request is not the page's failure
			}
			if err := r.settle(v); err != nil {
				return err
			}
		case <-wake:
		case <-visiting.Done():
		}
	}
	return ctx.Err()
}

// next takes the best lead that can be requested now. Failing that, it returns a channel that
// fires when a pause ends, if any is in the way.
func (r *run) next() (*lead, <-chan time.Time) {
	if len(r.busy) >= maxHosts || r.stats.Fetched+len(r.busy) >= r.MaxPages {
		return nil, nil
	}
	var soonest time.Duration
	l := r.frontier.take(func(site string) bool {
		if r.busy[site] {
			return false
		}
		wait, _ := r.client.wait(site) // if it is too long, the visit will report that
		if wait > 0 && (soonest == 0 || wait < soonest) {
			soonest = wait
		}
		return wait == 0
	})
	if l != nil || soonest == 0 {
		return l, nil
	}
	return nil, time.After(soonest)
}

// settle feeds a visit back into the frontier, and tells the sink.
func (r *run) settle(v visit) error {
	delete(r.busy, site(v.from.url))
	page := v.page
	if v.redirect != nil {
		if r.frontier.add(v.redirect) {
			return nil
		}
		page.Skipped = OutOfScope
	}
	for _, l := range v.links {
		r.frontier.add(l)
	}
	if v.requested {
		r.stats.Fetched++
	}
	switch {
	case v.requested && page.Err == nil:
		r.reached = true
	case v.from.depth == 0:
		cause := cmp.Or(page.Err, errors.New(string(page.Skipped)))
		r.seedErrors = append(r.seedErrors, fmt.Errorf("%s: %w", page.URL, cause))
	}
	if page.Err == nil && page.Skipped == "" && r.repeats(page) {
		page.Skipped = Duplicate
	}
	if err := r.sink(page); err != nil {
		return fmt.Errorf("%s: %w", page.URL, err)
	}
	r.stats.count(page)
	return nil
}

// repeats reports whether a page with the same canonical address, or the same title and text,
// has been catalogued already. If not, it remembers this one.
func (r *run) repeats(p Page) bool {
	text := sha256.Sum256([]byte(p.Record.DC.First(record.Title) + "\n" + p.Record.Text))
	if r.identifiers[p.Original.Identifier] || r.texts[text] {
		return true
	}
	r.identifiers[p.Original.Identifier], r.texts[text] = true, true
	return false
}
