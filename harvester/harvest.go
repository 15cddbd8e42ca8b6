package harvester

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"net/url"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// A Page is one response of a harvest.
type Page struct {
	// Records may repeat those of earlier pages and earlier harvests.
	Records []record.Original
	// Checkpoint resumes the harvest after this page. Store it together with the records.
	// That of the last page starts the next, incremental harvest.
	Checkpoint Checkpoint
	// Remaining is how many more records the repository announces, or 0 if it does not say.
	Remaining int
	// Short, on the last page, says that the repository sent fewer records than it had announced,
	// or ended the list in other output. Sound repositories do both, so this is a doubt, not an
	// error: the next harvest asks for the same dates again, and believes a second such answer.
	Short bool
}

// Harvest lists the records in a format and, unless that is empty, a set, that have changed since
// the checkpoint. An error is the last thing it yields.
func (c *Client) Harvest(ctx context.Context, prefix, set string, from Checkpoint) iter.Seq2[Page, error] {
	return func(yield func(Page, error) bool) {
		identity, err := c.Identify(ctx)
		if err != nil {
			yield(Page{}, fmt.Errorf("asking Identify: %w", err))
			return
		}
		h := &harvest{
			client: c, prefix: prefix, set: set, state: from.state, resumed: from.state.Token != "",
			seconds: strings.EqualFold(identity.Granularity, oaipmh.SecondsGranularity),
		}
		if !from.Unfinished() {
			h.Windows = []window{{}}
			if !h.Watermark.IsZero() {
				h.Windows[0].From = h.Watermark.Add(-cmp.Or(c.Overlap, time.Hour))
			}
		}
		for number := 1; len(h.Windows) > 0; number++ {
			page, err := h.next(ctx)
			if err != nil {
				yield(Page{}, fmt.Errorf("page %d: %w", number, err))
				return
			}
			if !yield(page, nil) {
				return
			}
		}
	}
}

// A harvest is one pass over a list.
type harvest struct {
	client      *Client
	prefix, set string
	state
	seconds bool // the repository takes seconds in from and until
	resumed bool // the token is from an earlier run
	// stateful says that the server repeats one token and keeps its place itself, so a
	// response that is lost cannot be asked for again.
	stateful bool
	warned   bool // of rubbish
	progress progress
	sample   []record.Original // the latest records of this window
	broke    bool              // this window has been started again once
}

var errPlaceLost = errors.New("the repository cannot repeat a page that was lost")

// next fetches a page, starting the window again as often as that can help.
func (h *harvest) next(ctx context.Context) (Page, error) {
	for {
		a, err := h.client.ask(ctx, h.query())
		repeats := err == nil && h.Token != "" && a.Token == h.Token
		if h.stateful = h.stateful || repeats; h.stateful && h.Token != "" && (a.retried || h.resumed) {
			err = cmp.Or(err, errPlaceLost)
		}
		answered := err == nil || refused(err, oaipmh.NoRecordsMatch) && h.mayEnd()
		switch {
		case answered && h.Started.IsZero() && a.Date.Before(h.Windows[0].From):
			// What changed since the last run would lie before the date asked for.
			h.client.warnf("the repository's clock has gone back since the last run; harvesting everything")
			h.Watermark, h.Windows = time.Time{}, []window{{}}
			continue
		case answered:
			return h.accept(a.Response)
		case ctx.Err() != nil:
			return Page{}, context.Cause(ctx)
		}
		if err := h.recover(err); err != nil {
			return Page{}, err
		}
	}
}

func (h *harvest) query() url.Values {
	if h.Token != "" {
		return url.Values{"verb": {"ListRecords"}, "resumptionToken": {h.Token}}
	}
	query, layout := listQuery("ListRecords", h.prefix, h.set), oaipmh.Days
	if h.seconds {
		layout = oaipmh.Seconds
	}
	if from := h.Windows[0].From; !from.IsZero() {
		query.Set("from", from.UTC().Format(layout))
	}
	if until := h.Windows[0].Until; !until.IsZero() {
		query.Set("until", until.UTC().Format(layout))
	}
	return query
}

// mayEnd reports whether noRecordsMatch can be taken for the end of the list. Some servers
// answer so to a token past their last record, and others to a token that has expired, so it
// takes the announced size to tell.
func (h *harvest) mayEnd() bool {
	return h.Token == "" || h.Size > 0 && h.Received >= h.Size
}

// recover prepares another attempt after a failure, or returns the reason for giving up.
func (h *harvest) recover(cause error) error {
	expired := errors.Is(cause, errPlaceLost) ||
		refused(cause, oaipmh.BadResumptionToken, oaipmh.BadArgument, oaipmh.NoRecordsMatch)
	switch {
	case h.Token == "" && h.seconds && h.Windows[0] != window{} && refused(cause, oaipmh.BadArgument):
		h.client.warnf("the repository announces datestamps with seconds but refuses them; using days")
		h.seconds = false
		return nil
	case h.Token == "", !expired && !h.resumed:
		return cause
	case h.resumed:
		// An old token fails in every way that a server can think of.
		h.client.warnf("cannot resume where the last run stopped: %v; starting the list again", cause)
	case !h.broke:
		h.client.warnf("%v; starting the list again", cause)
		h.broke = true
	default:
		unit := 24 * time.Hour
		if h.seconds {
			unit = time.Second
		}
		halves := h.Windows[0].split(h.sample, unit)
		if halves == nil {
			return fmt.Errorf("the list keeps breaking off, and its dates cannot be narrowed: %w", cause)
		}
		h.client.warnf("%v; asking for the list in shorter ranges of dates", cause)
		h.Windows = append(halves, h.Windows[1:]...)
	}
	h.rewind()
	return nil
}

// rewind goes to the start of the first window.
func (h *harvest) rewind() {
	h.Token, h.Received, h.Size = "", 0, 0
	h.resumed, h.progress, h.sample = false, progress{}, nil
}

func (h *harvest) accept(r *oaipmh.Response) (Page, error) {
	if r.Rubbish && !h.warned {
		h.client.warnf("the repository mixes other output into its XML, which is passed over")
		h.warned = true
	}
	if h.Started.IsZero() {
		h.Started = r.Date
	}
	h.Token, h.resumed = r.Token, false
	h.Received += len(r.Records)
	h.Size = cmp.Or(r.ListSize, h.Size)
	page := Page{Records: r.Records}
	if r.Interrupted {
		h.client.warnf("the list ends in other output, so the repository may have failed there")
		h.Short = true
	}
	if r.Token == "" {
		page.Short = h.finishWindow()
	} else {
		if err := h.progress.check(identifiers(r.Records), r.Token); err != nil {
			return Page{}, err
		}
		if len(r.Records) > 0 {
			h.sample = r.Records
		}
		page.Remaining = max(h.Size-h.Received, 0)
	}
	page.Checkpoint = Checkpoint{h.state}
	if h.stateful {
		page.Checkpoint.state.Token, page.Checkpoint.state.Received = "", 0
	}
	return page, nil
}

// finishWindow moves on to the next window. After the last, it reports whether any was short.
func (h *harvest) finishWindow() (short bool) {
	if h.Received < h.Size {
		h.client.warnf("the repository announced %d records and sent %d", h.Size, h.Received)
		h.Short = true
	}
	h.rewind()
	if h.Windows, h.broke = h.Windows[1:], false; len(h.Windows) > 0 {
		return false
	}
	if short = h.Short; short && !h.Doubted {
		h.state = state{Watermark: h.Watermark, Doubted: true}
	} else {
		h.state = state{Watermark: h.Started}
	}
	return short
}

// identifiers names each version of a record: one that was edited meanwhile is progress too.
func identifiers(records []record.Original) []string {
	names := make([]string, len(records))
	for i, o := range records {
		names[i] = o.Identifier + " " + o.Datestamp
	}
	return names
}
