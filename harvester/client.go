// Package harvester is an OAI-PMH client for servers that misbehave.
//
// [Client.Harvest] yields a list page by page, each page with a [Checkpoint]. A caller that
// stores the two together can be stopped at any moment and lose nothing, and its next harvest
// asks only for what has changed. The sequence ends without an error only if the list was
// complete.
package harvester

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// A Client talks to one repository. Only BaseURL is required.
type Client struct {
	BaseURL string
	// HTTP makes the requests. Nil means http.DefaultClient.
	HTTP *http.Client
	// Timeout limits each request, with its body. Zero means five minutes.
	Timeout time.Duration
	// MaxResponseSize limits a response, before and after inflating it. Zero means 128 MB.
	MaxResponseSize int64
	// MaxDepth limits the nesting of a response's XML. Zero means 100.
	MaxDepth int
	// Backoff is the pause before the first of four retries; each later pause is twice as long.
	// Zero means one second.
	Backoff time.Duration
	// Overlap is how far before the previous harvest the next one starts, because edits can
	// become visible later than their datestamp. Zero means one hour.
	Overlap time.Duration
	// Warn, if set, hears of each fault that the client worked around.
	Warn func(message string)
}

// An Identity is what a repository says of itself.
type Identity struct {
	Name            string `json:"name"`
	BaseURL         string `json:"baseURL"`
	ProtocolVersion string `json:"protocolVersion"`
	AdminEmail      string `json:"adminEmail"`
	Earliest        string `json:"earliestDatestamp"`
	// DeletedRecord is "no", "transient" or "persistent".
	DeletedRecord string `json:"deletedRecord"`
	Granularity   string `json:"granularity"`
}

// A Format is a metadata format that a repository offers.
type Format struct {
	Prefix    string `json:"prefix"`
	Namespace string `json:"namespace"`
	Schema    string `json:"schema"`
}

// A Set is a part of a repository that can be harvested alone.
type Set struct {
	Spec string `json:"spec"`
	Name string `json:"name"`
}

// Identify asks the repository to describe itself.
func (c *Client) Identify(ctx context.Context) (Identity, error) {
	r, err := c.ask(ctx, url.Values{"verb": {"Identify"}})
	if err != nil {
		return Identity{}, err
	}
	return Identity{
		Name:            r.Identity["repositoryName"],
		BaseURL:         r.Identity["baseURL"],
		ProtocolVersion: r.Identity["protocolVersion"],
		AdminEmail:      r.Identity["adminEmail"],
		Earliest:        r.Identity["earliestDatestamp"],
		DeletedRecord:   r.Identity["deletedRecord"],
		Granularity:     r.Identity["granularity"],
	}, nil
}

// Formats lists the repository's metadata formats.
func (c *Client) Formats(ctx context.Context) ([]Format, error) {
	r, err := c.ask(ctx, url.Values{"verb": {"ListMetadataFormats"}})
	if err != nil {
		return nil, err
	}
	formats := make([]Format, len(r.Formats))
	for i, f := range r.Formats {
		formats[i] = Format(f)
	}
	return formats, nil
}

// Sets lists the repository's sets. A repository without sets gives none, and no error.
func (c *Client) Sets(ctx context.Context) ([]Set, error) {
	var sets []Set
	var progress progress
	for query := (url.Values{"verb": {"ListSets"}}); ; {
		r, err := c.ask(ctx, query)
		if refused(err, oaipmh.NoSetHierarchy) {
			return sets, nil
		}
		if err != nil {
			return sets, err
		}
		var specs []string
		for _, s := range r.Sets {
			sets, specs = append(sets, Set(s)), append(specs, s.Spec)
		}
		if r.Token == "" {
			return sets, nil
		}
		if err := progress.check(specs, r.Token); err != nil {
			return sets, err
		}
		query.Set("resumptionToken", r.Token)
	}
}

// Record fetches one record, which may be a deleted one. If the repository says that it has no
// such record, or not in that format, the error is [record.ErrNotFound].
func (c *Client) Record(ctx context.Context, prefix, identifier string) (record.Original, error) {
	query := url.Values{"verb": {"GetRecord"}, "metadataPrefix": {prefix}, "identifier": {identifier}}
	r, err := c.ask(ctx, query)
	if refused(err, oaipmh.IDDoesNotExist, oaipmh.CannotDisseminateFormat) {
		return record.Original{}, fmt.Errorf("%w: %w", record.ErrNotFound, err)
	}
	if err != nil {
		return record.Original{}, err
	}
	for _, o := range r.Records { // a static repository answers with all that it has
		if o.Identifier == identifier {
			return o, nil
		}
	}
	return record.Original{}, record.ErrNotFound
}

// Count returns how many records, deleted ones included, the repository says that it has in a
// format and, unless that is empty, a set. It costs one request. The count is -1 if the
// repository does not say.
func (c *Client) Count(ctx context.Context, prefix, set string) (int, error) {
	r, err := c.try(ctx, listQuery("ListIdentifiers", prefix, set))
	switch {
	case refused(err, oaipmh.NoRecordsMatch):
		return 0, nil
	case err != nil:
		return -1, err
	case r.Token == "":
		return len(r.Records), nil
	case r.ListSize > 0:
		return r.ListSize, nil
	}
	return -1, nil
}

func listQuery(verb, prefix, set string) url.Values {
	query := url.Values{"verb": {verb}, "metadataPrefix": {prefix}}
	if set != "" {
		query.Set("set", set)
	}
	return query
}
