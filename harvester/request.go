package harvester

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
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"

	"github.com/dottrina/dottrina/internal/oaipmh"
)

var (
	// errTooLarge is final: asking again would bring the same response.
	errTooLarge = errors.New("the response is larger than the limit")
	// errTooSlow earns one retry only, because each costs the whole time-out.
	errTooSlow = errors.New("no full answer within the time-out")
)

// try makes one request. A refusal by the repository comes back as an *oaipmh.Error, together
// with its response.
func (c *Client) try(ctx context.Context, query url.Values) (*oaipmh.Response, error) {
	timeout := cmp.Or(c.Timeout, 5*time.Minute)
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, fmt.Errorf("%w of %v", errTooSlow, timeout))
	defer cancel()

	req, err := c.newRequest(ctx, query)
	if err != nil {
		return nil, err
	}
	resp, err := cmp.Or(c.HTTP, http.DefaultClient).Do(req)
	if err != nil {
		// The caller knows the address, and a token makes it unreadable.
		if wrapper, ok := errors.AsType[*url.Error](err); ok {
			err = wrapper.Err
		}
		return nil, err
	}
	defer func() { _ = resp.Body.Close() }()
	body, err := c.readBody(resp)
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	return c.interpret(query, resp, body)
}

// newRequest keeps the base URL's own parameters, such as the "page=oai" of some journals, but
// not the verb of an address copied from a browser.
func (c *Client) newRequest(ctx context.Context, query url.Values) (*http.Request, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, c.BaseURL, nil)
	if err != nil {
		return nil, fmt.Errorf("bad base URL: %w", err)
	}
	arguments := oaipmh.Arguments()
	pairs := slices.DeleteFunc(strings.Split(req.URL.RawQuery, "&"), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		return name == "" || slices.Contains(arguments, name)
	})
	for _, name := range arguments {
		if query.Has(name) {
			// Not every server reads "+" as a space.
			pairs = append(pairs, name+"="+strings.ReplaceAll(url.QueryEscape(query.Get(name)), "+", "%20"))
		}
	}
	req.URL.RawQuery = strings.Join(pairs, "&")
	// Asking for gzip here stops net/http from trusting the Content-Encoding header.
	req.Header.Set("Accept-Encoding", "gzip")
	return req, nil
}

// readBody goes by magic bytes: gzip may be unannounced, announced and absent, or applied twice.
func (c *Client) readBody(resp *http.Response) ([]byte, error) {
	limit := cmp.Or(c.MaxResponseSize, 128<<20)
	tooLarge := fmt.Errorf("%w of %d bytes", errTooLarge, limit)
	if resp.ContentLength > limit {
		return nil, tooLarge
	}
	r := bufio.NewReader(resp.Body)
	for range 2 {
		magic, err := r.Peek(2)
		if err != nil || string(magic) != "\x1f\x8b" {
			break
		}
		z, err := gzip.NewReader(r)
		if err != nil {
			return nil, fmt.Errorf("inflating the response: %w", err)
		}
		z.Multistream(false) // whatever follows is rubbish; the parser tells if the document is whole
		r = bufio.NewReader(z)
	}
	body := bytes.NewBuffer(make([]byte, 0, max(resp.ContentLength+bytes.MinRead, 256<<10)))
	n, err := body.ReadFrom(io.LimitReader(r, limit+1))
	switch {
	case n > limit:
		return nil, tooLarge
	case err != nil:
		return nil, fmt.Errorf("the response broke off: %w", err)
	}
	return body.Bytes(), nil
}

func (c *Client) interpret(query url.Values, resp *http.Response, body []byte) (*oaipmh.Response, error) {
	r, err := oaipmh.Parser{Prefix: query.Get("metadataPrefix"), MaxDepth: c.MaxDepth}.Parse(body)
	// Some servers send protocol errors with a 4xx status. With a status that says "not now",
	// even noRecordsMatch is not to be believed.
	ok := resp.StatusCode == http.StatusOK
	if errors.Is(err, oaipmh.ErrNotOAI) || !ok && (err != nil || r.Errors == nil || busy(resp.StatusCode)) {
		return nil, newStatusError(resp, body)
	}
	if err != nil {
		return nil, err
	}
	r.Date = serverTime(r.Date, resp.Header)
	if r.Errors != nil {
		// An empty list is believed only if nothing else is wrong.
		for _, e := range r.Errors {
			if e.Code != oaipmh.NoRecordsMatch {
				return r, e
			}
		}
		return r, r.Errors[0]
	}
	if verb := query.Get("verb"); r.Verb != verb && !r.Static {
		return nil, fmt.Errorf("asked for %s and got %s", verb, r.Verb)
	}
	return r, nil
}

// serverTime is the time of a response by the server's clock, erring on the early side.
func serverTime(responseDate time.Time, h http.Header) time.Time {
	sent, err := http.ParseTime(h.Get("Date"))
	// A responseDate that is ahead by a time zone is local time with a "Z" stuck on.
	ahead := responseDate.Sub(sent)
	switch {
	case err == nil && (responseDate.IsZero() || 0 < ahead && ahead < 15*time.Hour):
		return sent.UTC()
	case responseDate.IsZero():
		return time.Now().UTC().Truncate(time.Second)
	}
	return responseDate
}

// refused reports whether err is the repository's refusal with one of the given codes.
func refused(err error, codes ...oaipmh.Code) bool {
	e, ok := errors.AsType[*oaipmh.Error](err)
	return ok && slices.Contains(codes, e.Code)
}
