package harvester

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
)

// errTooSlow earns one retry only, because each costs the whole time-out.
var errTooSlow = errors.New("no full answer within the time-out")

var errBadAddress = errors.New("the base URL is not an http or https address")

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// try makes one request. A refusal by the repository comes back as an *oaipmh.Error, together
// with its response.
func (c *Client) try(ctx context.Context, query url.Values) (*oaipmh.Response, error) {
	timeout := cmp.Or(c.Timeout, oaipmh.DefaultTimeout)
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, fmt.Errorf("%w of %v", errTooSlow, timeout))
	defer cancel()

	req, err := oaipmh.NewRequest(ctx, c.BaseURL, query)
	if err != nil || req.URL.Host == "" || req.URL.Scheme != "http" && req.URL.Scheme != "https" {
		return nil, errBadAddress // without the address, which may hold a password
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
	body := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(body) // the parser keeps nothing of it
	body.Reset()
	if err := oaipmh.ReadBody(resp, c.MaxResponseSize, body); err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	return c.interpret(query, resp, body.Bytes())
}

func (c *Client) interpret(query url.Values, resp *http.Response, body []byte) (*oaipmh.Response, error) {
	r, err := oaipmh.Parser{Prefix: query.Get("metadataPrefix"), MaxDepth: c.MaxDepth}.Parse(body)
	// Some servers send protocol errors with a 4xx status. With a status that says "not now",
	// even noRecordsMatch is not to be believed.
	refusal := err == nil && r.Errors != nil && !oaipmh.Busy(resp.StatusCode)
	if errors.Is(err, oaipmh.ErrNotOAI) || resp.StatusCode != http.StatusOK && !refusal {
		return nil, newStatusError(resp, body)
	}
	if err != nil {
		return nil, err
	}
	r.Date = serverTime(r.Date, resp.Header)
	if err := r.Refusal(); err != nil {
		if landed := resp.Request.URL; !landed.Query().Has("verb") {
			err = fmt.Errorf("%w, after a redirect that dropped the request; try %s", err, landed.Redacted())
		}
		return r, err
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
