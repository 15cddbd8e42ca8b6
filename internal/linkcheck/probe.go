package linkcheck

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/fetch"
	"github.com/dottrina/dottrina/internal/robots"
	"github.com/dottrina/dottrina/internal/weblink"
)

type state int

const (
	unknown state = iota // not ours to ask, or behind a login or a guard against robots
	alive
	missing // the server says so
	failing // an error that may pass
	busy    // the server has asked to be left alone
)

// A finding is what one address gave.
type finding struct {
	state state
	// cause is a status code, "no_host" or "no_answer".
	cause string
	// answered says that some server was reached.
	answered bool
}

const (
	requestTime  = 30 * time.Second
	maxRedirects = 10
	// maxDelay is the longest Crawl-delay that is worth waiting out.
	maxDelay = time.Minute
)

// A prober makes one request at a time to each site, with a pause after it, as robots.txt allows.
type prober struct {
	client    *http.Client
	userAgent string
	delay     time.Duration
	sites     sync.Map // *site by scheme and host
}

type site struct {
	sync.Mutex
	next  time.Time
	rules *robots.Rules
	// closed, once set, is the finding for all the site's addresses in this run.
	closed *finding
}

func newProber(userAgent string, delay time.Duration, trusted []*url.URL) *prober {
	return &prober{userAgent: userAgent, delay: delay, client: &http.Client{
		// No proxy: it would dial in our place, past the guard.
		Transport: &http.Transport{
			DialContext: fetch.GuardedDial(trusted), ForceAttemptHTTP2: true,
			MaxIdleConns: 4 * hostsAtOnce, MaxResponseHeaderBytes: 1 << 20,
		},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Timeout:       requestTime,
	}}
}

// probe follows an address to its end, by the rules of each site on the way.
func (p *prober) probe(ctx context.Context, address string) finding {
	u, err := url.Parse(address)
	for hop := 0; err == nil && hop <= maxRedirects; hop++ {
		found, next := p.ask(ctx, u)
		if found.answered = found.answered || hop > 0; found.state == busy && hop > 0 {
			found.state = unknown // the host that was asked first has other places to lead to
		}
		if next == nil {
			return found
		}
		u = next
	}
	return finding{answered: err == nil} // a loop is usually a site's wish to set a cookie
}

// ask returns a finding, or else the address that the site redirects to.
func (p *prober) ask(ctx context.Context, u *url.URL) (finding, *url.URL) {
	entry, _ := p.sites.LoadOrStore(u.Scheme+"://"+u.Host, new(site))
	s := entry.(*site)
	s.Lock()
	defer s.Unlock()
	if s.rules == nil {
		p.readRules(ctx, s, u)
	}
	switch {
	case s.closed != nil:
		return *s.closed, nil
	case !s.rules.Allows(u) || s.rules.Delay > maxDelay:
		return finding{answered: true}, nil
	}
	got, err := p.request(ctx, s, http.MethodHead, u)
	if found := judge(got, err); got.next == nil && found.state != alive && found.state != busy {
		got, err = p.request(ctx, s, http.MethodGet, u) // many servers get HEAD wrong
	}
	found := judge(got, err)
	if found.state == busy {
		s.closed = &found
	}
	return found, got.next
}

// readRules closes a site whose robots.txt cannot be read, as RFC 9309 asks.
func (p *prober) readRules(ctx context.Context, s *site, u *url.URL) {
	s.rules = new(robots.Rules)
	got, err := answer{next: &url.URL{Scheme: u.Scheme, Host: u.Host, Path: robotsPath}}, error(nil)
	for hop := 0; got.next != nil && hop <= maxRedirects; hop++ {
		got, err = p.request(ctx, s, http.MethodGet, got.next)
	}
	switch found := judge(got, err); {
	case err != nil, found.state == failing, found.state == busy:
		s.closed = &found
	case found.state == alive:
		*s.rules = robots.Parse(got.text, p.userAgent)
		s.next = time.Now().Add(max(p.delay, s.rules.Delay))
	}
}

const robotsPath = "/robots.txt"

type answer struct {
	status     int
	retryAfter bool
	next       *url.URL
	text       string // only of robots.txt
}

func (p *prober) request(ctx context.Context, s *site, method string, u *url.URL) (answer, error) {
	select {
	case <-ctx.Done():
		return answer{}, ctx.Err()
	case <-time.After(time.Until(s.next)):
	}
	defer func() { s.next = time.Now().Add(max(p.delay, s.rules.Delay)) }()
	request, err := http.NewRequestWithContext(ctx, method, u.String(), nil)
	if err != nil {
		return answer{}, err
	}
	request.Header.Set("User-Agent", p.userAgent)
	response, err := p.client.Do(request)
	if err != nil {
		return answer{}, err
	}
	defer func() { _ = response.Body.Close() }()
	got := answer{status: response.StatusCode, retryAfter: response.Header.Get("Retry-After") != ""}
	next, err := response.Location()
	if err == nil && got.status/100 == 3 && weblink.Address(next.String()) != "" {
		got.next = next
	}
	if u.Path == robotsPath {
		text, _ := io.ReadAll(io.LimitReader(response.Body, robots.MaxSize)) // the lines that came are obeyed
		got.text = string(text)
	}
	return got, nil
}

func judge(got answer, err error) finding {
	found := finding{cause: strconv.Itoa(got.status), answered: true}
	switch lookup, _ := errors.AsType[*net.DNSError](err); {
	case errors.Is(err, fetch.ErrPrivate), isUntrusted(err):
		return finding{}
	case lookup != nil && lookup.IsNotFound:
		return finding{state: failing, cause: "no_host"}
	case err != nil:
		return finding{state: failing, cause: "no_answer"}
	case got.status/100 == 2:
		found.state = alive
	case got.status == http.StatusNotFound, got.status == http.StatusGone:
		found.state = missing
	case got.status == http.StatusTooManyRequests,
		got.status == http.StatusServiceUnavailable && got.retryAfter:
		found.state = busy
	case got.status/100 == 5:
		found.state = failing
	}
	return found
}

// isUntrusted tells a fault in a certificate, which browsers can often work round.
func isUntrusted(err error) bool {
	_, found := errors.AsType[*tls.CertificateVerificationError](err)
	return found
}
