package provider

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// list answers ListIdentifiers and ListRecords.
//
// It pages by sequence number. A record that changes during a harvest moves to the end of the
// list, so the partner may get it twice but never misses it, or any other.
func (h *Handler) list(ctx context.Context, req request, out *response) error {
	at, err := startOf(req)
	if err != nil {
		return err
	}
	f, err := formatNamed(at.prefix)
	if err != nil {
		return err
	}
	filter, err := h.filterOf(ctx, at.set)
	if err != nil {
		return err
	}
	filter.From, filter.Until, filter.Format = at.from, at.until, f.native

	size := cmp.Or(max(h.PageSize, 0), 250)
	records, err := h.Repository.Records(ctx, filter, at.after, size+1)
	if err != nil {
		return fmt.Errorf("listing records: %w", err)
	}
	if len(records) == 0 {
		return errNoRecords
	}
	more := len(records) > size
	if more && at.size == 0 {
		if at.size, err = h.Repository.Count(ctx, filter); err != nil {
			return fmt.Errorf("counting records: %w", err)
		}
	}
	at.size = max(at.size, at.cursor+len(records))
	records = records[:min(size, len(records))]
	for i := range records {
		if req.verb == "ListIdentifiers" {
			out.header(&records[i])
		} else if err := out.record(&records[i], f); err != nil {
			return err
		}
	}
	out.resumption(at, records, more)
	return nil
}

var errNoRecords = refusal(oaipmh.NoRecordsMatch, "No record matches the request.")

func startOf(req request) (position, error) {
	if token := req.arguments.Get("resumptionToken"); token != "" {
		return parseToken(token)
	}
	return position{
		prefix: req.arguments.Get("metadataPrefix"), set: req.arguments.Get("set"),
		from: req.from, until: req.until,
	}, nil
}

// resumption ends a page: with no element if the list fits in it, and an empty one if it is the last.
func (out *response) resumption(at position, page []record.Record, more bool) {
	if at.cursor == 0 && !more {
		return
	}
	next := at
	next.after, next.cursor = page[len(page)-1].Sequence, at.cursor+len(page)
	out.raw("<resumptionToken")
	out.attr("cursor", strconv.Itoa(at.cursor))
	if !more {
		out.attr("completeListSize", strconv.Itoa(next.cursor))
		out.raw("/>")
		return
	}
	out.attr("completeListSize", strconv.Itoa(at.size))
	// Tokens last for ever, but aggregators want to be promised at least a day.
	out.attr("expirationDate", out.now.Add(30*24*time.Hour).UTC().Format(oaipmh.Seconds))
	out.raw(">" + next.token())
	out.close("resumptionToken")
}
