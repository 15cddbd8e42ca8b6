package crawler

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/url"
	"runtime/debug"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/linkscore"
)

const (
	// A parcel is saved when it has this many pages or leads, or has waited this long.
	parcelPages = 48
	parcelLeads = 20_000
	parcelWait  = 300 * time.Millisecond
)

// A run is one crawl. Visits share its settings, client, scope and met; the rest belongs to the
// goroutine of its loop.
type run struct {
	Crawler
	client *politeClient
	scope  *scope
	met    *acquaintance

	ledger *ledger
	notes  notes
	model  linkscore.Model
	sites  map[string]*siteState
	traps  traps
	doubts doubts
	recent []*lead // the latest pages catalogued, whose marks the frontier may not have yet

	fetching, open int // visits that are on the network, and that are not yet settled
	listsRead      int
	stats          Stats
	reached        bool // some page was fetched
	seedErrors     []error

	unsaved []Page
	saving  []*lead // of the parcel being saved, if inHand
	inHand  bool
	handed  time.Time
}

// A parcel is some pages, and all that their visits changed in the frontier.
type parcel struct {
	pages   []Page
	entries []Entry
	notes   []byte
}

// A seedError says why no seed could be fetched.
type seedError struct{ causes error }

func (e seedError) Error() string { return "no seed could be fetched: " + e.causes.Error() }
func (e seedError) Unwrap() error { return e.causes }

// crawl is Run for settings that are prepared.
func (c Crawler) crawl(ctx context.Context, seeds []string, sink Sink) (Stats, error) {
	r, err := c.newRun(context.WithoutCancel(ctx), seeds)
	if err != nil {
		return Stats{}, err
	}
	defer r.client.fetcher.transport.CloseIdleConnections()
	// The loop goes on while this goroutine saves.
	parcels, receipts := make(chan parcel), make(chan error, 1)
	go func() {
		defer close(parcels)
		defer contain(&err)
		err = r.loop(ctx, parcels, receipts)
	}()
	for p := range parcels {
		receipts <- p.deliver(r.ledger.ctx, sink, c.Frontier)
	}
	r.ledger.waiting(func(site string, k kind, n int) {
		if k != listing && r.scope.has(site) {
			r.stats.Remaining += n
		}
	})
	onlyBlocked := r.stats.Skipped[Blocked] > 0 && r.seedErrors == nil
	if err == nil && !r.reached && !onlyBlocked {
		err = seedError{cmp.Or(errors.Join(r.seedErrors...), errors.New("the run ended before any page came"))}
	}
	return r.stats, cmp.Or(err, r.ledger.err)
}

// contain, deferred, turns a panic into an error. No caller could recover one in the loop's goroutine.
func contain(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("a fault in the program stopped the crawl: %v\n%s", cause, debug.Stack())
	}
}

func (c Crawler) newRun(ctx context.Context, seeds []string) (*run, error) {
	if len(seeds) == 0 {
		return nil, errors.New("no seeds: give the address of a page to start from")
	}
	var addresses []*url.URL
	var seedSites []string
	for _, seed := range seeds {
		u, err := parseAddress(seed)
		if err != nil {
			return nil, err
		}
		addresses, seedSites = append(addresses, u), append(seedSites, site(u))
	}
	scope, err := newScope(c.Scope)
	if err != nil {
		return nil, err
	}
	r := &run{
		Crawler: c, client: newPoliteClient(newFetcher(c, addresses), c.Delay), scope: scope,
		met: new(acquaintance), sites: map[string]*siteState{}, stats: Stats{Skipped: map[Reason]int{}},
	}
	r.ledger = &ledger{
		frontier: c.Frontier, ctx: ctx, rank: r.rank, window: cmp.Or(c.window, window),
		held: map[string]*lead{}, queues: map[string]*[kinds]queue{},
	}
	if err := r.begin(seedSites); err != nil {
		return nil, err
	}
	r.ledger.waiting(func(site string, k kind, _ int) { r.ledger.queue(site, k).leftOut(math.Inf(1)) })
	for _, u := range addresses {
		r.scope.admit(site(u))
		if l := r.lead(u); l.place != taken {
			l.seed, l.Depth, l.Referrer = true, 0, ""
			r.urge(l)
		}
	}
	return r, r.ledger.err
}

func (p parcel) deliver(ctx context.Context, sink Sink, f Frontier) (err error) {
	defer contain(&err) // or the loop would crawl on, waiting for its receipt
	for _, page := range p.pages {
		if err := sink(page); err != nil {
			return fmt.Errorf("%s: %w", page.URL, err)
		}
	}
	return f.Save(ctx, p.entries, p.notes)
}

// loop crawls, and then saves all that is settled, even if the crawl was stopped.
func (r *run) loop(ctx context.Context, parcels chan<- parcel, receipts <-chan error) error {
	var visitors sync.WaitGroup
	defer visitors.Wait()
	visiting, stop := context.WithCancel(ctx)
	defer stop()
	if r.MaxDuration > 0 {
		defer time.AfterFunc(r.MaxDuration, stop).Stop()
	}
	fetched, visits := make(chan string, maxOpen), make(chan *visit, maxOpen)
	for visiting.Err() == nil && r.ledger.err == nil {
		l, pause := r.next()
		if l != nil {
			v := r.start(l)
			visitors.Go(func() { r.visit(visiting, v, fetched); visits <- v })
			continue
		}
		idle := pause == 0 && r.open == 0 && r.fetching == 0
		if pause = r.offerParcel(parcels, pause, idle); idle && !r.inHand {
			break
		}
		select {
		case name := <-fetched:
			r.sites[name].fetching = false
			r.fetching--
		case v := <-visits:
			if visiting.Err() == nil { // an interrupted request is not the page's failure
				r.settle(v)
			}
		case err := <-receipts:
			r.receive(err)
		case <-after(pause):
		case <-visiting.Done():
		}
	}
	if r.inHand {
		r.receive(<-receipts)
	}
	if r.notes.Open = ctx.Err() != nil; !r.notes.Open {
		r.resolveDoubts()
	}
	if p := r.pack(); r.ledger.err == nil {
		parcels <- p
		r.receive(<-receipts)
	}
	return cmp.Or(r.ledger.err, ctx.Err())
}

// after never fires for a pause of zero.
func after(pause time.Duration) <-chan time.Time {
	if pause == 0 {
		return nil
	}
	return time.After(pause)
}

// offerParcel hands over what is unsaved if it is time to, or else shortens the loop's pause to
// that time. Large parcels cost less for each page, but a kill makes the next run fetch them
// again, so they grow with what is already safe.
func (r *run) offerParcel(parcels chan<- parcel, pause time.Duration, idle bool) time.Duration {
	if r.inHand || len(r.unsaved)+len(r.ledger.dirty) == 0 {
		return pause
	}
	if wait := parcelWait - time.Since(r.handed); wait > 0 && !idle && !r.parcelFull() {
		return min(cmp.Or(pause, wait), wait)
	}
	if p := r.pack(); r.ledger.err == nil {
		parcels <- p
		r.inHand, r.handed = true, time.Now()
	}
	return pause
}

func (r *run) parcelFull() bool {
	return len(r.unsaved) >= min(1+r.stats.Fetched/10, parcelPages) || len(r.ledger.dirty) >= parcelLeads
}

func (r *run) pack() (p parcel) {
	var err error
	r.notes.Weights = r.model.Weights()
	p.notes, err = json.Marshal(r.notes)
	r.ledger.check(err)
	r.saving, p.entries = r.ledger.drain()
	p.pages, r.unsaved = r.unsaved, nil
	return p
}

func (r *run) receive(err error) {
	r.ledger.check(err)
	r.ledger.saved(r.saving)
	r.saving, r.inHand = nil, false
}

// report tells the sink of a page, with the next parcel.
func (r *run) report(p Page) {
	r.stats.count(p)
	r.unsaved = append(r.unsaved, p)
}
