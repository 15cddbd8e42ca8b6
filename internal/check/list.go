package check

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// list asks for the first page of a list. An empty list is no error.
func (c *checker) list(ctx context.Context, verb, prefix, from string) *reply {
	r := c.ask(ctx, verb, "metadataPrefix", prefix, "set", c.Set, "from", from)
	if r.refused(oaipmh.NoRecordsMatch) {
		r.err = nil
	}
	return r
}

// size is the length of the list that a first page starts, or nil if it does not say.
func (r *reply) size() *int {
	switch {
	case r.Token == "":
		return new(len(r.Records))
	case r.ListSize > 0:
		return new(r.ListSize)
	}
	return nil
}

// readList reads two pages of the list that a harvest would take.
func (c *checker) readList(ctx context.Context) (records []record.Original, served bool) {
	format := c.format(c.Prefix)
	first := c.list(ctx, "ListRecords", c.Prefix, "")
	refused := first.refused(oaipmh.NoSetHierarchy) || first.refused(oaipmh.BadArgument)
	switch {
	case c.setUnknown() && (c.static || refused):
		c.find("set-unknown", c.Set)
		return nil, false
	case first.err != nil:
		format.Failed = true
		c.find("list-fails", c.Prefix, first.err.Error())
		return nil, false
	}
	records, format.Records = first.Records, first.size()
	last := first
	if first.Token != "" {
		if last = c.ask(ctx, "ListRecords", "resumptionToken", first.Token); !c.follows(first, last) {
			return records, true
		}
		records = append(records, last.Records...)
	}
	if last.Token == "" {
		format.Records = new(len(records))
		if announced := cmp.Or(last.ListSize, first.ListSize); len(records) < announced {
			c.find("short-list", console.Number(announced), console.Number(len(records)))
		}
	}
	return records, true
}

// follows reports whether the second page carries the list on, or ends it.
func (c *checker) follows(first, second *reply) bool {
	// Some servers give a token with their last record, and answer it with noRecordsMatch.
	ended := second.refused(oaipmh.NoRecordsMatch) && len(first.Records) >= first.ListSize
	if second.err != nil && !ended {
		c.find("second-page", second.err.Error())
		return false
	}
	seen := map[string]bool{}
	for _, o := range first.Records {
		seen[o.Identifier] = true
	}
	advanced := slices.ContainsFunc(second.Records, func(o record.Original) bool { return !seen[o.Identifier] })
	switch repeated := second.Token == first.Token; {
	case repeated && advanced:
		c.find("same-token")
	// An empty page with a new token is no loop: some servers filter after paging.
	case repeated, !advanced && second.Token != "" && len(second.Records) > 0:
		c.find("loop")
		return false
	}
	return true
}

func (c *checker) explainEmptyList() {
	switch all := c.format(simpleDC); {
	case c.setUnknown():
		c.find("set-unknown", c.Set)
	case c.format(c.Prefix).Records == nil || *c.format(c.Prefix).Records > 0:
		// Only the first pages were empty.
	case all != nil && !all.Failed && all.Records != nil && *all.Records > 0:
		c.find("format-empty", c.Prefix)
	default:
		c.find("empty")
	}
}

// tryFrom makes the requests of a later harvest: one that must bring a known record, and one
// that must bring nothing.
func (c *checker) tryFrom(ctx context.Context, records []record.Original) {
	var newest record.Original
	var stamp time.Time
	for _, o := range records {
		if t, ok := oaipmh.ParseTime(o.Datestamp); ok && t.After(stamp) && !c.inFuture(t) {
			newest, stamp = o, t
		}
	}
	if stamp.IsZero() {
		return
	}
	r, from := c.changesSince(ctx, stamp)
	isNewest := func(o record.Original) bool { return o.Identifier == newest.Identifier }
	switch {
	case r.err != nil:
		c.find("from-fails", from, r.err.Error())
		return
	case hasOlder(r.Records, from):
		c.find("from-ignored", from)
		return
	case r.Token == "" && !slices.ContainsFunc(r.Records, isNewest):
		c.find("from-misses", from, newest.Identifier)
	}
	switch r, from = c.changesSince(ctx, c.serverTime.Add(48*time.Hour)); {
	case r.refused(oaipmh.BadArgument):
		// It is fair to refuse a date in the future, and no harvest sends one.
	case r.err != nil:
		c.find("from-fails", from+", when there are none,", r.err.Error())
	case hasOlder(r.Records, from):
		c.find("from-ignored", from)
	}
}

// changesSince falls back from seconds to days, as a harvest does.
func (c *checker) changesSince(ctx context.Context, t time.Time) (r *reply, from string) {
	if c.seconds {
		from = t.UTC().Format(oaipmh.Seconds)
		if r = c.list(ctx, "ListRecords", c.Prefix, from); !r.refused(oaipmh.BadArgument) {
			return r, from
		}
	}
	from = t.UTC().Format(oaipmh.Days)
	if r = c.list(ctx, "ListRecords", c.Prefix, from); c.seconds && r.err == nil {
		c.seconds = false
		c.find("seconds-refused")
	}
	return r, from
}

// hasOlder goes by days, since a server that rounds "from" down does no harm.
func hasOlder(records []record.Original, from string) bool {
	limit, _ := oaipmh.ParseTime(from)
	return slices.ContainsFunc(records, func(o record.Original) bool {
		t, ok := oaipmh.ParseTime(o.Datestamp)
		return ok && t.Before(limit.Truncate(24*time.Hour))
	})
}
