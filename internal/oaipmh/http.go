package oaipmh

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"
)

// Default limits of one request.
const (
	DefaultTimeout = 5 * time.Minute
	DefaultMaxSize = 128 << 20
)

// ErrTooLarge marks a response that passes its limit.
var ErrTooLarge = errors.New("the response is larger than the limit")

var arguments = []string{"verb", "identifier", "metadataPrefix", "set", "from", "until", "resumptionToken"}

// Base returns an address without the protocol's arguments, as when it was copied from a browser.
// It keeps the others, such as the "page=oai" of some journals.
func Base(u *url.URL) *url.URL {
	base := *u
	pairs := slices.DeleteFunc(strings.Split(u.RawQuery, "&"), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		return name == "" || slices.Contains(arguments, name)
	})
	base.RawQuery, base.ForceQuery = strings.Join(pairs, "&"), false
	return &base
}

// NewRequest returns a GET request to a repository. Read its answer with [ReadBody].
func NewRequest(ctx context.Context, baseURL string, query url.Values) (*http.Request, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, baseURL, nil)
	if err != nil {
		return nil, fmt.Errorf("bad base URL: %w", err)
	}
	req.URL = Base(req.URL)
	// Not every server reads "+" as a space.
	encoded := strings.ReplaceAll(query.Encode(), "+", "%20")
	req.URL.RawQuery = strings.TrimPrefix(req.URL.RawQuery+"&"+encoded, "&")
	// Asking for gzip here stops net/http from trusting the Content-Encoding header.
	req.Header.Set("Accept-Encoding", "gzip")
	return req, nil
}

// ReadBody reads a response of at most limit bytes, or DefaultMaxSize for 0, into body.
// It goes by magic bytes: gzip may be unannounced, announced and absent, or applied twice.
func ReadBody(resp *http.Response, limit int64, body *bytes.Buffer) error {
	limit = cmp.Or(limit, DefaultMaxSize)
	tooLarge := fmt.Errorf("%w of %d bytes", ErrTooLarge, limit)
	if resp.ContentLength > limit {
		return tooLarge
	}
	r := bufio.NewReader(resp.Body)
	for range 2 {
		magic, err := r.Peek(2)
		if err != nil || string(magic) != "\x1f\x8b" {
			break
		}
		z, err := gzip.NewReader(r)
		if err != nil {
			return fmt.Errorf("inflating the response: %w", err)
		}
		z.Multistream(false) // whatever follows is rubbish; the parser tells if the document is whole
		r = bufio.NewReader(z)
	}
	switch n, err := body.ReadFrom(io.LimitReader(r, limit+1)); {
	case n > limit:
		return tooLarge
	case err != nil:
		return fmt.Errorf("the response broke off: %w", err)
	}
	return nil
}

// Busy reports whether an HTTP status means "try later".
func Busy(status int) bool {
	return status >= 500 || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout
}

// RetryAfter returns the pause that a server asks for, or 0. A date is read by the server's clock.
func RetryAfter(h http.Header) time.Duration {
	after := strings.TrimSpace(h.Get("Retry-After"))
	if seconds, err := strconv.ParseUint(after, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	date, err := http.ParseTime(after)
	if err != nil {
		return 0
	}
	if sent, err := http.ParseTime(h.Get("Date")); err == nil {
		return max(date.Sub(sent), 0)
	}
	return max(time.Until(date), 0)
}
