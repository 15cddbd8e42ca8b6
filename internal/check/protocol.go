package check

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

func (c *checker) tryGetRecord(ctx context.Context, records []record.Original) {
	i := slices.IndexFunc(records, func(o record.Original) bool { return !o.Deleted && o.Identifier != "" })
	if i < 0 {
		return
	}
	id := records[i].Identifier
	switch r := c.ask(ctx, "GetRecord", "identifier", id, "metadataPrefix", c.Prefix); {
	case r.err != nil:
		c.find("get-record", id, r.err.Error())
	case len(r.Records) == 0 || r.Records[0].Identifier != id:
		c.find("get-record", id, "the answer does not hold that record")
	}
}

// tryMistakes makes requests that the protocol says how to refuse.
func (c *checker) tryMistakes(ctx context.Context) {
	var faults []string
	for _, m := range []struct {
		what    string
		want    oaipmh.Code
		request []string
	}{
		{"an unknown verb", oaipmh.BadVerb, []string{"NoSuchVerb"}},
		{"an unknown format", oaipmh.CannotDisseminateFormat,
			[]string{"ListRecords", "metadataPrefix", "no_such_format"}},
		{"an unknown record", oaipmh.IDDoesNotExist,
			[]string{"GetRecord", "metadataPrefix", c.Prefix, "identifier", "oai:check.invalid:none"}},
		{"an unknown token", oaipmh.BadResumptionToken,
			[]string{"ListRecords", "resumptionToken", "no-such-token"}},
	} {
		r := c.ask(ctx, m.request[0], m.request[1:]...)
		if r.status == http.StatusTooManyRequests {
			break
		}
		if got := r.instead(m.want); got != "" {
			faults = append(faults, fmt.Sprintf("%s gets %s", m.what, got))
		}
		if r.status == 0 {
			break
		}
	}
	if faults != nil {
		c.find("error-reporting", strings.Join(faults, "; "))
	}
}

// instead says what came in place of the proper refusal, or nothing if that came.
func (r *reply) instead(want oaipmh.Code) string {
	switch {
	case r.status == 0:
		return "no answer"
	case r.status != http.StatusOK:
		return fmt.Sprintf("HTTP %d", r.status)
	case slices.ContainsFunc(r.Errors, func(e *oaipmh.Error) bool { return e.Code == want }):
		return ""
	case r.Errors != nil:
		return fmt.Sprintf("%.40s in place of %s", r.Errors[0].Code, want)
	case r.err == nil:
		return "an ordinary answer in place of " + string(want)
	}
	return "something other than " + string(want)
}
