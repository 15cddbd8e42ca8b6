package portal

import (
	"context"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// LinkChecks knows what the link check has found.
type LinkChecks interface {
	// GoneSince returns when an address went, or zero if it is not known to have.
	GoneSince(ctx context.Context, url string) (time.Time, error)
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

func (p *portal) partLost(ctx context.Context, copies []link) (online []link, lost []lostCopy) {
	for _, c := range copies {
		var since time.Time
		if p.Links != nil {
			since, _ = p.Links.GoneSince(ctx, c.Address) // if the store cannot tell, the link is worth a try
		}
		if since.IsZero() {
			online = append(online, c)
		} else {
			archive := "https://web.archive.org/web/" + since.AddDate(0, -1, 0).Format("20060102/") + c.Address
			lost = append(lost, lostCopy{c, since, archive})
		}
	}
	return online, lost
}
