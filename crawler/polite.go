package crawler

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/robots"
	"github.com/dottrina/dottrina/internal/webpage"
)

const (
	// maxPause is the longest that a run waits for a site. One that asks for more is left alone.
	maxPause = 10 * time.Minute
	// unnamedPause follows a 429 that has no Retry-After.
	unnamedPause = 5 * time.Second
	// RFC 9309 sets these two.
	robotsLifetime  = 24 * time.Hour
	robotsRedirects = 5
)

// A politeClient is the only way to the network. Whoever calls it, each site gets one request at
// a time, with a pause after each.
type politeClient struct {
	fetcher *fetcher
	delay   time.Duration

	mu      sync.Mutex
	hosts   map[string]*host  // by site
	permits map[string]permit // by the address of robots.txt
}

type host struct {
	turn chan struct{} // full during a request

	// The client's mutex guards these.
	last  time.Time // when the latest request ended
	pause time.Duration
	until time.Time // set by Retry-After
}

// A permit is the outcome of asking for a robots.txt.
type permit struct {
	rules   robots.Rules
	err     error
	expires time.Time
}

func newPoliteClient(f *fetcher, delay time.Duration) *politeClient {
	return &politeClient{fetcher: f, delay: delay, hosts: map[string]*host{}, permits: map[string]permit{}}
}

func (p *politeClient) host(site string) *host {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.hosts[site] == nil {
		p.hosts[site] = &host{turn: make(chan struct{}, 1), pause: p.delay}
	}
	return p.hosts[site]
}

// wait says how long the site must still be left in peace, or that this is too long to wait.
func (p *politeClient) wait(site string) (time.Duration, error) {
	h := p.host(site)
	p.mu.Lock()
	defer p.mu.Unlock()
	wait := max(0, time.Until(h.last.Add(h.pause)), time.Until(h.until))
	if wait > max(maxPause, p.delay) {
		return 0, pauseError(wait)
	}
	return wait, nil
}

// A pauseError is a pause too long to wait for.
type pauseError time.Duration

func (e pauseError) Error() string {
	return fmt.Sprintf("the site asks for a pause of %s, and a run waits %s at most",
		time.Duration(e).Round(time.Minute), maxPause)
}

func (p *politeClient) get(ctx context.Context, req request) (response, error) {
	h := p.host(site(req.url))
	select {
	case h.turn <- struct{}{}:
		defer func() { <-h.turn }()
	case <-ctx.Done():
		return response{}, ctx.Err()
	}
	wait, err := p.wait(site(req.url))
	if err != nil {
		return response{}, err
	}
	select {
	case <-time.After(wait):
	case <-ctx.Done():
		return response{}, ctx.Err()
	}
	res, err := p.fetcher.get(ctx, req)
	p.mu.Lock()
	defer p.mu.Unlock()
	h.last = time.Now()
	h.until, _ = retryAfter(res.status, res.header)
	return res, err
}

// retryAfter reports whether a server is busy for now, and when it wants the next request.
// A 503 that names no time is an ordinary failure, which waits for the next run.
func retryAfter(status int, header http.Header) (when time.Time, busy bool) {
	if status != http.StatusTooManyRequests && status != http.StatusServiceUnavailable {
		return when, false
	}
	value := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Now().Add(time.Duration(seconds) * time.Second), true
	}
	when, err := http.ParseTime(value)
	if err != nil && status == http.StatusTooManyRequests {
		return time.Now().Add(unnamedPause), true
	}
	return when, err == nil
}

func robotsFile(u *url.URL) *url.URL {
	return &url.URL{Scheme: u.Scheme, Host: u.Host, Path: "/robots.txt"}
}

// sitemaps returns those that robots.txt names, once [politeClient.allows] has read it.
func (p *politeClient) sitemaps(u *url.URL) []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.permits[robotsFile(u).String()].rules.Sitemaps
}

// allows reports whether u may be requested. The error says why its site is closed altogether.
func (p *politeClient) allows(ctx context.Context, u *url.URL) (bool, error) {
	file := robotsFile(u)
	p.mu.Lock()
	known := p.permits[file.String()]
	p.mu.Unlock()
	if time.Now().After(known.expires) {
		known.rules, known.err = p.fetchRules(ctx, file)
		known.expires = time.Now().Add(robotsLifetime)
		h := p.host(site(u))
		p.mu.Lock()
		p.permits[file.String()] = known
		h.pause = max(h.pause, known.rules.Delay)
		p.mu.Unlock()
	}
	if known.err != nil {
		return false, fmt.Errorf("robots.txt is unreachable, so the site is left alone: %w", known.err)
	}
	if _, err := p.wait(site(u)); err != nil {
		return false, err
	}
	return known.rules.Allows(u), nil
}

// fetchRules follows RFC 9309, section 2.3.1: a missing file allows everything, and one that
// cannot be reached allows nothing. 429 counts as the latter, being a request to stay away.
func (p *politeClient) fetchRules(ctx context.Context, file *url.URL) (robots.Rules, error) {
	for hop := 0; file != nil && hop <= robotsRedirects; hop++ {
		res, err := p.get(ctx, request{url: file, maxBytes: robots.MaxSize})
		if res.status/100 != 3 && res.header.Get("Retry-After") != "" {
			res, err = p.get(ctx, request{url: file, maxBytes: robots.MaxSize})
		}
		switch {
		case err != nil:
			return robots.Rules{}, err
		case res.isRedirect():
			file = resolve(file, res.header.Get("Location"))
		case res.status >= http.StatusInternalServerError || res.status == http.StatusTooManyRequests:
			return robots.Rules{}, res.statusError()
		default: // the body of a 4xx is never read, which leaves no rules
			text := webpage.Decode(res.body, res.header.Get("Content-Type"))
			if res.cut { // half a rule may say the opposite of the whole
				text = text[:bytes.LastIndexAny(text, "\r\n")+1]
			}
			return robots.Parse(string(text), p.fetcher.userAgent), nil
		}
	}
	return robots.Rules{}, nil
}
