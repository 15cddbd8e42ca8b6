package crawler

import "github.com/dottrina/dottrina/record"

// A Page is the outcome for one address. It failed if Err is set, was left out if Skipped is
// set, and otherwise belongs in the catalogue.
type Page struct {
	// URL is the address that answered, after any redirects.
	URL string
	// Referrer is the page that linked to it. A seed has none.
	Referrer string
	// Err is the cause of a failure. It does not repeat URL.
	Err     error
	Skipped Reason
	// Overruled is what Skipped would be, were it not for the [Reviews].
	Overruled Reason
	// Withdraws lists the identifiers of records from earlier runs that no longer stand, because
	// this page is gone, has become something else, or has taken their place.
	Withdraws []string

	// Record describes any page or PDF that was read, even a skipped one.
	Record record.Record
	// Confidence is the probability that the classifier gave to the label in Record.
	Confidence float64
	// Original is all that [Crawler.Describe] needs to give Record again: the canonical address,
	// Last-Modified in RFC 3339, and the body, which is a PDF or HTML in UTF-8.
	Original record.Original
}

// A Reason says why a page is left out, in words that can follow a count in a summary.
type Reason string

// The reasons to leave a page out. Their words never change, since a [Frontier] keeps them.
const (
	OffTopic   Reason = "off topic" // not law, or outside the focus
	Navigation Reason = "home page or list of links"
	NoText     Reason = "too little text"
	Duplicate  Reason = "duplicate"
	NotHTML    Reason = "not HTML" // nor PDF
	NoIndex    Reason = "marked noindex"
	Disallowed Reason = "disallowed by robots.txt"
	Blocked    Reason = "on a blocked site"
	OutOfScope Reason = "redirected to another site"
	Trap       Reason = "in an endless series, such as a calendar"

	// These three are for pages that an earlier run catalogued. Only the last costs the record.
	NotModified Reason = "not modified"
	Notice      Reason = "showing a notice or other text in place of a catalogued page"
	Gone        Reason = "missing in three runs"
)

// A Sink hears of each page of a crawl. Its error ends the run.
type Sink func(Page) error

// Stats sums up a run.
type Stats struct {
	// Fetched counts the pages requested, which is what MaxPages limits.
	Fetched    int
	Catalogued int
	Skipped    map[Reason]int
	Failed     int
	// Lists counts the sitemaps and feeds that were read or found unchanged.
	Lists int
	// Remaining counts the links and revisits that were waiting when the run ended.
	Remaining int
}

func (s *Stats) count(p Page) {
	switch {
	case p.Err != nil:
		s.Failed++
	case p.Skipped != "":
		s.Skipped[p.Skipped]++
	default:
		s.Catalogued++
	}
}
