package check

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

const (
	// patience is how long a server has to start answering, except with a list of records,
	// which gets all the time that a harvest would give it.
	patience = 15 * time.Second
	// maxPaused bounds the time that a whole check spends obeying Retry-After.
	maxPaused = time.Minute
)

var errNoAnswer = errors.New("no answer came")

// A reply is all that came of one request.
type reply struct {
	oaipmh.Response
	// err is nil only for an answer to the verb that was asked. A refusal is an *oaipmh.Error.
	err    error
	status int // 0 if the server was not heard
	header http.Header
	body   []byte
	// landed is where redirects led, if there were any.
	landed *url.URL
}

// refused reports whether the reply is the given protocol error, and believable as one.
func (r *reply) refused(code oaipmh.Code) bool {
	e, ok := errors.AsType[*oaipmh.Error](r.err)
	return ok && e.Code == code
}

func (r *reply) busy() bool { return oaipmh.Busy(r.status) }

// ask makes a request from a verb and pairs of names and values, leaving out the empty values.
// It asks once more if the server says when.
func (c *checker) ask(ctx context.Context, verb string, pairs ...string) *reply {
	query := url.Values{"verb": {verb}}
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			query.Set(pair[0], pair[1])
		}
	}
	r := c.try(ctx, query)
	if pause := oaipmh.RetryAfter(r.header); r.busy() && pause > 0 && c.paused+pause <= maxPaused {
		c.paused += pause
		c.find("slow-down")
		select {
		case <-time.After(pause):
			r = c.try(ctx, query)
		case <-ctx.Done():
		}
	}
	if r.Rubbish {
		c.find("rubbish", verb)
	}
	return r
}

func (c *checker) try(ctx context.Context, query url.Values) *reply {
	c.report.Requests++
	r := new(reply)
	if r.err = c.download(ctx, query, r); r.err == nil {
		r.err = c.interpret(query, r)
	}
	return r
}

func (c *checker) download(ctx context.Context, query url.Values, r *reply) error {
	timeout := cmp.Or(c.Client.Timeout, oaipmh.DefaultTimeout)
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	giveUpAfter := func(d time.Duration) *time.Timer {
		return time.AfterFunc(d, func() { cancel(fmt.Errorf("%w within %v", errNoAnswer, d)) })
	}
	defer giveUpAfter(timeout).Stop()
	if query.Get("verb") != "ListRecords" {
		timeout = min(timeout, patience)
	}
	req, err := oaipmh.NewRequest(ctx, c.Client.BaseURL, query)
	if err != nil {
		return err
	}
	firstByte := giveUpAfter(timeout)
	resp, err := cmp.Or(c.Client.HTTP, http.DefaultClient).Do(req)
	firstByte.Stop()
	if resp != nil && resp.Request.URL.String() != req.URL.String() {
		r.landed = resp.Request.URL
	}
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	if resp != nil { // which it is, even with an error, after too many redirects
		defer func() { _ = resp.Body.Close() }()
		r.status, r.header = resp.StatusCode, resp.Header
	}
	if err == nil {
		var body bytes.Buffer
		err = oaipmh.ReadBody(resp, c.Client.MaxResponseSize, &body)
		r.body = body.Bytes()
	}
	if err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	return nil
}

func (c *checker) interpret(query url.Values, r *reply) error {
	parser := oaipmh.Parser{Prefix: query.Get("metadataPrefix"), MaxDepth: c.Client.MaxDepth}
	response, err := parser.Parse(r.body)
	switch {
	case errors.Is(err, oaipmh.ErrNotOAI):
		return &foreignError{r.status, r.body}
	case err != nil:
		return err
	case r.status != http.StatusOK && (response.Errors == nil || r.busy()):
		return fmt.Errorf("the server answered with HTTP %d", r.status)
	}
	r.Response = *response
	if err := r.Refusal(); err != nil {
		return err
	}
	if r.Verb != query.Get("verb") && !r.Static {
		return fmt.Errorf("the repository sent its answer to %s", r.Verb)
	}
	return nil
}

// A foreignError is an answer with no OAI-PMH in it.
type foreignError struct {
	status int
	body   []byte
}

func (e *foreignError) Error() string {
	what := "another kind of document"
	switch {
	case len(bytes.TrimSpace(e.body)) == 0:
		what = "an empty answer"
	case e.status == http.StatusNotFound:
		what = "“not found”"
	case bytes.Contains(bytes.ToLower(e.body), []byte("<html")),
		strings.HasPrefix(http.DetectContentType(e.body), "text/html"):
		what = "a web page"
	case e.status != http.StatusOK:
		what = "an error message"
	}
	return fmt.Sprintf("the server sent %s (HTTP %d)", what, e.status)
}

// baseOf returns an address without a login and the protocol's arguments. It keeps the others.
func baseOf(u *url.URL) *url.URL {
	base := oaipmh.Base(u)
	base.User = nil
	return base
}

// needsRepair reports whether a piece of XML has text that a strict parser would refuse.
func needsRepair(data []byte) bool {
	doc, err := xmlscan.Decode(data)
	if err != nil {
		return false
	}
	s := xmlscan.New(doc)
	s.Root()
	s.Tree()
	return s.Repairs() > 0
}
