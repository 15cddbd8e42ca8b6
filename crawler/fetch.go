package crawler

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"time"

	"github.com/gocolly/colly/v2"
	"golang.org/x/net/publicsuffix"

	"github.com/dottrina/dottrina/internal/fetch"
)

// A fetcher makes single requests through colly. Redirects, robots.txt and pauses are left to
// its callers, because colly's own handling of them is not polite enough.
type fetcher struct {
	userAgent string
	timeout   time.Duration
	transport *http.Transport
	cookies   http.CookieJar
	reviews   Reviews
}

func newFetcher(c Crawler, seeds []*url.URL) *fetcher {
	cookies, _ := cookiejar.New(&cookiejar.Options{PublicSuffixList: publicsuffix.List}) // never fails
	return &fetcher{
		userAgent: c.UserAgent,
		timeout:   c.Timeout,
		cookies:   cookies,
		reviews:   c.Reviews,
		// No proxy: it would dial in our place, past the guard.
		transport: &http.Transport{
			DialContext:            fetch.GuardedDial(seeds),
			ForceAttemptHTTP2:      true,
			MaxIdleConns:           4 * maxHosts,
			IdleConnTimeout:        time.Minute,
			TLSHandshakeTimeout:    c.Timeout,
			MaxResponseHeaderBytes: 1 << 20,
		},
	}
}

type request struct {
	url      *url.URL
	maxBytes int
	// etag and modified, if set, make the request conditional.
	etag, modified string
	// wanted tells from the headers whether the body is worth its download.
	wanted func(http.Header) bool
}

type response struct {
	status int
	header http.Header
	body   []byte // inflated, and otherwise as sent
	cut    bool   // the body goes on beyond maxBytes
}

func (r response) ok() bool { return r.status/100 == 2 }

func (r response) isRedirect() bool { return r.status/100 == 3 && r.header.Get("Location") != "" }

func (r response) statusError() error {
	return fmt.Errorf("the server answered %d %s", r.status, http.StatusText(r.status))
}

func (f *fetcher) get(ctx context.Context, req request) (response, error) {
	// Every request passes here, after its pause: robots.txt and sitemaps too.
	if blocked, err := f.reviews.Blocked(ctx, site(req.url)); blocked {
		return response{}, blockedError(site(req.url))
	} else if err != nil {
		return response{}, fmt.Errorf("asking whether the site is blocked: %w", err)
	}
	// A collector for each request shares no visited set or redirect rule with any other, and
	// Init, unlike NewCollector, does not let COLLY_* variables override the settings.
	c := &colly.Collector{}
	c.Init()
	c.Context, c.UserAgent, c.MaxBodySize = ctx, f.userAgent, req.maxBytes+1
	c.AllowURLRevisit, c.ParseHTTPErrorResponse = true, true
	c.WithTransport(verbatim{f.transport})
	c.SetCookieJar(f.cookies)
	c.SetRequestTimeout(f.timeout)
	c.SetRedirectHandler(func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse })

	var res response
	c.OnResponseHeaders(func(r *colly.Response) {
		res.status, res.header = r.StatusCode, r.Headers.Clone()
		r.Headers.Del("Content-Type") // or colly would recode the body on the header's word alone
		if !res.ok() || req.wanted != nil && !req.wanted(res.header) {
			r.Request.Abort()
		}
	})
	c.OnResponse(func(r *colly.Response) { res.body = r.Body })
	header := http.Header{
		"Accept":          {"text/html,application/xhtml+xml,application/pdf,*/*;q=0.5"},
		"Accept-Encoding": {"gzip"},
	}
	if req.etag != "" {
		header.Set("If-None-Match", req.etag)
	}
	if req.modified != "" {
		header.Set("If-Modified-Since", req.modified)
	}
	err := c.Request(http.MethodGet, req.url.String(), nil, nil, header)
	if err != nil && !errors.Is(err, colly.ErrAbortedAfterHeaders) {
		return response{}, f.explain(err)
	}
	err = res.inflate(req.maxBytes)
	return res, err
}

// explain drops the address from a network error, since the report gives it already.
func (f *fetcher) explain(err error) error {
	switch u, ok := errors.AsType[*url.Error](err); {
	case errors.Is(err, context.DeadlineExceeded) || ok && u.Timeout():
		return fmt.Errorf("no complete answer within %s", f.timeout)
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fmt.Errorf("the server broke off its answer: %w", io.ErrUnexpectedEOF)
	case ok:
		return u.Err
	}
	return err
}

// inflate goes by the magic bytes: servers announce gzip and send none, and the reverse.
func (r *response) inflate(maxBytes int) error {
	if r.cut = len(r.body) > maxBytes; !bytes.HasPrefix(r.body, []byte("\x1f\x8b")) {
		return nil
	}
	z, err := gzip.NewReader(bytes.NewReader(r.body))
	if err == nil {
		r.body, err = io.ReadAll(io.LimitReader(z, int64(maxBytes)+1))
	}
	if r.cut = r.cut || len(r.body) > maxBytes; err != nil && !r.cut {
		return fmt.Errorf("inflating the answer: %w", err)
	}
	return nil
}

// verbatim keeps colly from inflating a body, which it would do with no limit of size.
type verbatim struct{ http.RoundTripper }

func (v verbatim) RoundTrip(req *http.Request) (*http.Response, error) {
	res, err := v.RoundTripper.RoundTrip(req)
	if err == nil {
		res.Uncompressed = true
	}
	return res, err
}

// lastModified is zero where a generated page gives the present moment, which dates nothing.
func (r response) lastModified() time.Time {
	modified, err := http.ParseTime(r.header.Get("Last-Modified"))
	if err != nil || modified.Unix() <= 0 {
		return time.Time{}
	}
	now, err := http.ParseTime(r.header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	if now.Sub(modified) <= 2*time.Second {
		return time.Time{}
	}
	return modified
}
