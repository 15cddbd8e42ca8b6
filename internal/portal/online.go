package portal

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// LinkChecks knows what the link check has found.
type LinkChecks interface {
	// GoneSince returns those of some addresses that have gone, and when.
	GoneSince(ctx context.Context, urls []string) (map[string]time.Time, error)
}

// onlineCopies links to the addresses among a record's identifiers, each under its host's name.
func onlineCopies(r record.Record) (links []link) {
	for _, place := range weblink.Online(r.DC) {
		links = append(links, link{Text: strings.TrimPrefix(place.Host, "www."), Address: place.Address})
	}
	return links
}

// A lostCopy is one that is no longer at its address.
type lostCopy struct {
	link
	Since time.Time
	// Archive asks the Internet Archive for its last copy before then.
	Archive string
}

func goneSince(ctx context.Context, checks LinkChecks, copies []link) map[string]time.Time {
	if checks == nil || len(copies) == 0 {
		return nil
	}
	addresses := make([]string, len(copies))
	for i, c := range copies {
		addresses[i] = c.Address
	}
	gone, _ := checks.GoneSince(ctx, addresses) // if the store cannot tell, the links are worth a try
	return gone
}

// partLost parts the copies that are still online from those that have gone.
func (p *portal) partLost(ctx context.Context, copies []link) (online []link, lost []lostCopy) {
	gone := goneSince(ctx, p.Links, copies)
	for _, c := range copies {
		if since, isGone := gone[c.Address]; isGone {
			archive := "https://web.archive.org/web/" + since.AddDate(0, -1, 0).Format("20060102/") + c.Address
			lost = append(lost, lostCopy{c, since, archive})
		} else {
			online = append(online, c)
		}
	}
	return online, lost
}

// MarkLost marks the summaries of the documents whose online copies have all gone.
func MarkLost(ctx context.Context, checks LinkChecks, summaries []Summary) {
	var copies []link
	for _, s := range summaries {
		copies = append(copies, s.Online...)
	}
	gone := goneSince(ctx, checks, copies)
	remains := func(c link) bool { return gone[c.Address].IsZero() }
	for i, s := range summaries {
		summaries[i].Lost = len(s.Online) > 0 && !slices.ContainsFunc(s.Online, remains)
	}
}
