// Package linkcheck finds out, politely, which of the records' online documents have gone.
package linkcheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// A Checker checks the addresses in the records of one store.
type Checker struct {
	Store     *store.Store
	UserAgent string
	// Delay is the least pause between two requests to one host.
	Delay time.Duration
	// MaxTime ends a run. The next starts with what has waited longest.
	MaxTime time.Duration
	// Now replaces time.Now as the source of the dates that are stored.
	Now func() time.Time
	// Progress, if set, is told how many addresses are done, and their share of all. Calls never overlap.
	Progress func(done int, share float64)
}

// Task is the name under which the check is scheduled.
const Task = "links"

// The defaults of a scheduled check.
const (
	DefaultDelay   = time.Second
	DefaultMaxTime = 6 * time.Hour
)

const (
	hostsAtOnce = 8
	// turn is how many of a host's addresses are checked before the other hosts have theirs.
	turn = 25
)

// A Summary counts the addresses that a run met.
type Summary struct {
	Alive int `json:"alive"`
	// Failing addresses have not yet failed for long enough to be called gone.
	Failing int `json:"failing"`
	Gone    int `json:"gone"`
	// Unknown ones may not be requested, or gave an answer that tells nothing.
	Unknown int `json:"unknown"`
}

type run struct {
	Checker
	*prober
	started time.Time
	total   int // addresses

	mu      sync.Mutex
	summary Summary
	// silent holds the addresses that gave no answer, until some other has shown that the network works.
	silent   []store.Address
	answered bool
}

// errOffline says that no host answered, which is more likely a fault of this machine than of them all.
var errOffline = errors.New("no site answered, so no address was marked: check this machine's network")

// Run checks every address once, or as many as there is time for.
func (c Checker) Run(ctx context.Context) (Summary, error) {
	if c.Now == nil {
		c.Now = time.Now
	}
	trusted, err := c.sourceAddresses(ctx)
	if err != nil {
		return Summary{}, err
	}
	r := &run{Checker: c, prober: newProber(c.UserAgent, c.Delay, trusted), started: c.Now()}
	defer r.client.CloseIdleConnections()
	if err := r.list(ctx); err != nil {
		return Summary{}, fmt.Errorf("listing the addresses: %w", err)
	}
	counts, err := c.Store.CountAddresses(ctx)
	if err != nil {
		return Summary{}, err
	}
	r.total = counts.Known
	limited, cancel := context.WithTimeout(ctx, cmp.Or(c.MaxTime, DefaultMaxTime))
	defer cancel()
	if err = r.rounds(limited); limited.Err() != nil {
		err = context.Cause(ctx) // nil if it was only the time that ran out
	}
	return r.summary, err
}

// sourceAddresses are the only ones that may be in the operator's own network.
func (c Checker) sourceAddresses(ctx context.Context) (all []*url.URL, err error) {
	sources, err := c.Store.AllSources(ctx)
	for _, src := range sources {
		for _, address := range append(src.Options.Seeds, src.Options.URL) {
			if u, err := url.Parse(address); err == nil && u.Host != "" {
				all = append(all, u)
			}
		}
	}
	return all, err
}

// list makes the store's addresses those of today's records.
func (r *run) list(ctx context.Context) error {
	for after := int64(0); ; {
		records, err := r.Store.Records(ctx, record.Filter{}, after, 2000)
		if err != nil {
			return err
		}
		if len(records) == 0 {
			return r.Store.ForgetAddresses(ctx, r.started)
		}
		var addresses []store.Address
		for _, found := range records {
			for _, u := range weblink.Online(found.DC) {
				addresses = append(addresses, store.Address{URL: u.Address, Host: u.Host, Record: found.ID})
			}
		}
		if err := r.Store.ListAddresses(ctx, addresses, r.started); err != nil {
			return err
		}
		after = records[len(records)-1].Sequence
	}
}

// rounds gives each host a turn, again and again, until none has an address left.
func (r *run) rounds(ctx context.Context) error {
	hosts, err := r.Store.AddressHosts(ctx)
	for err == nil && len(hosts) > 0 {
		group, ctx := errgroup.WithContext(ctx)
		group.SetLimit(hostsAtOnce)
		for i, host := range hosts {
			group.Go(func() (err error) {
				defer ingest.Contain(&err)
				more, err := r.takeTurn(ctx, host)
				if !more {
					hosts[i] = ""
				}
				return err
			})
		}
		if err = group.Wait(); err == nil && len(r.silent) > 0 {
			return errOffline
		}
		hosts = slices.DeleteFunc(hosts, func(host string) bool { return host == "" })
	}
	return err
}

func (r *run) takeTurn(ctx context.Context, host string) (more bool, err error) {
	due, err := r.Store.AddressesDue(ctx, host, r.started, turn)
	var settled []store.Address
	for _, a := range due {
		found := r.probe(ctx, a.URL)
		if ctx.Err() != nil || found.state == busy {
			due = nil
			break
		}
		settled = append(settled, r.settle(a, found)...)
	}
	return len(due) == turn, cmp.Or(err, r.Store.SaveChecks(context.WithoutCancel(ctx), settled))
}

// An address that gives no proper answer has gone once it has done so this often, for this long.
const (
	patientChecks = 3
	patientTime   = 7 * 24 * time.Hour
)

// settle applies a finding, and returns the addresses that can now be saved.
func (r *run) settle(a store.Address, found finding) []store.Address {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch a.Checked = r.Now(); found.state {
	case alive:
		a.Failures, a.Cause, a.Gone = 0, "", false
		r.summary.Alive++
	case unknown:
		r.summary.Unknown++
	default:
		if a.Failures++; a.Failures == 1 {
			a.Since = a.Checked
		}
		lasting := a.Failures >= patientChecks && a.Checked.Sub(a.Since) >= patientTime
		a.Cause, a.Gone = found.cause, a.Gone || lasting || found.state == missing
		if a.Gone {
			r.summary.Gone++
		} else {
			r.summary.Failing++
		}
	}
	if s := r.summary; r.Progress != nil {
		done := s.Alive + s.Failing + s.Gone + s.Unknown
		r.Progress(done, float64(done)/float64(r.total))
	}
	r.answered = r.answered || found.answered
	switch {
	case r.answered:
		settled := slices.Concat(r.silent, []store.Address{a})
		r.silent = nil
		return settled
	case found.state == failing:
		r.silent = append(r.silent, a)
		return nil
	}
	return []store.Address{a}
}

func (s Summary) String() string {
	return fmt.Sprintf("%d alive, %d gone, %d failing for now, %d unknown",
		s.Alive, s.Gone, s.Failing, s.Unknown)
}
