package harvester

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

const (
	maxRetries = 4
	// maxPauses bounds how often one request obeys Retry-After, which is flow control, not failure.
	maxPauses = 12
	maxPause  = time.Hour
)

// A statusError is an HTTP answer that is not OAI-PMH.
type statusError struct {
	status     int
	got        string
	retryAfter time.Duration
}

func newStatusError(resp *http.Response, body []byte) *statusError {
	e := &statusError{status: resp.StatusCode, got: "another kind of document"}
	e.retryAfter = oaipmh.RetryAfter(resp.Header)
	switch {
	case len(bytes.TrimSpace(body)) == 0:
		e.got = "an empty answer"
	case strings.HasPrefix(http.DetectContentType(body), "text/html"):
		e.got = "an HTML page"
	case resp.StatusCode != http.StatusOK:
		e.got = "an error message"
	}
	return e
}

func (e *statusError) Error() string {
	message := fmt.Sprintf("got %s (HTTP %d) where OAI-PMH was expected", e.got, e.status)
	if e.status == http.StatusUnauthorized {
		message += "; the repository wants a valid user name and password"
	}
	return message
}

// passing reports whether a failure may be gone at the next attempt. At first contact, a
// closed port or an ordinary web page is far more likely to be a wrong address.
func passing(err error, firstContact bool) bool {
	if e, ok := errors.AsType[*statusError](err); ok {
		return oaipmh.Busy(e.status) || e.status == http.StatusOK && !firstContact
	}
	if e, ok := errors.AsType[*net.OpError](err); ok && e.Op == "dial" {
		return !firstContact
	}
	_, refusal := errors.AsType[*oaipmh.Error](err)
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	return !refusal && !untrusted &&
		!errors.Is(err, errBadAddress) && !errors.Is(err, http.ErrSchemeMismatch) &&
		!errors.Is(err, oaipmh.ErrTooLarge) && !errors.Is(err, xmlscan.ErrTooDeep)
}

// An answer is a response, and whether earlier attempts at it were lost on the way.
type answer struct {
	*oaipmh.Response
	retried bool
}

// ask is try with bounded retries.
func (c *Client) ask(ctx context.Context, query url.Values) (answer, error) {
	backoff := cmp.Or(c.Backoff, time.Second)
	for retries, pauses := 0, 0; ; {
		r, err := c.try(ctx, query)
		if err == nil || ctx.Err() != nil || !passing(err, query.Get("verb") == "Identify") {
			return answer{r, retries > 0}, err
		}
		wait := backoff << retries
		if e, ok := errors.AsType[*statusError](err); ok && e.retryAfter > 0 {
			wait = e.retryAfter
			pauses++
		} else {
			retries++
		}
		switch {
		case wait > maxPause:
			return answer{}, fmt.Errorf("%w; the repository asks to wait %v", err, wait)
		case retries > maxRetries, pauses > maxPauses, retries > 1 && errors.Is(err, errTooSlow):
			return answer{}, fmt.Errorf("%w (tried %d times)", err, retries+pauses)
		}
		c.warnf("%v; trying again in %v", err, wait)
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return answer{}, context.Cause(ctx)
		}
	}
}

func (c *Client) warnf(format string, args ...any) {
	if c.Warn != nil {
		c.Warn(fmt.Sprintf(format, args...))
	}
}
