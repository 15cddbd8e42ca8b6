package crawler

import (
	"context"
	"fmt"
)

// Reviews tells a crawl what people have decided. It is asked as the crawl goes, from several
// goroutines at once, so a decision counts from the moment it is taken.
type Reviews interface {
	// Blocked reports whether nothing may be requested from a site: a host, with any unusual port
	// and without "www.".
	Blocked(ctx context.Context, site string) (bool, error)
	// Reviewed reports whether a person has judged the page with an identifier. Such a page is kept
	// though the classifier finds it [OffTopic].
	Reviewed(ctx context.Context, identifier string) (bool, error)
}

type noReviews struct{}

func (noReviews) Blocked(context.Context, string) (bool, error)  { return false, nil }
func (noReviews) Reviewed(context.Context, string) (bool, error) { return false, nil }

// A blockedError is the site that a request was not sent to.
type blockedError string

func (e blockedError) Error() string { return fmt.Sprintf("the site %s is blocked", string(e)) }

// isMatterOfOpinion reports whether a page is left out for a reason that a review overrules. One whose
// text has given way to another is doubted first, reviewed or not.
func isMatterOfOpinion(v *visit) bool {
	if v.lead.Record == "" {
		return v.page.Skipped == OffTopic
	}
	return (v.page.Skipped == OffTopic || v.page.Skipped == Navigation) && !suspicious(v)
}

// isReviewed looks under the page's own identifier, and under those that it is moving from.
func (r *run) isReviewed(v *visit) bool {
	identifiers := []string{v.page.Original.Identifier, v.lead.Record}
	for _, from := range r.ledger.find(v.lead.via...) {
		if v.sketch.Overlap(from.Sketch) >= sameText {
			identifiers = append(identifiers, from.Record)
		}
	}
	for _, identifier := range identifiers {
		if identifier != "" {
			reviewed, err := r.Reviews.Reviewed(r.ledger.ctx, identifier)
			if r.ledger.check(err); reviewed {
				return true
			}
		}
	}
	return false
}
