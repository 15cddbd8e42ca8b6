package portal

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// citationOf returns a record's citation for people: the plain one, or else one put together from
// a form meant for machines.
func citationOf(r record.Record) string {
	for v := range r.DC.Values(record.BibliographicCitation) {
		if v.Scheme != record.DCMICite && v.Scheme != record.OpenURL {
			return v.Text
		}
	}
	at := placementOf(r)
	return joinPresent([]string{at.host, at.date, at.volume, at.issue, at.pages}, ", ")
}

// A placement is where an article stands in its journal or book.
type placement struct{ host, date, volume, issue, pages string }

func placementOf(r record.Record) placement {
	var at placement
	for v := range r.DC.Values(record.BibliographicCitation, record.Identifier) {
		switch v.Scheme {
		case record.DCMICite:
			at = cmp.Or(at, fromDCMICite(v.Text))
		case record.OpenURL:
			at = cmp.Or(at, fromOpenURL(v.Text))
		}
	}
	return at
}

var (
	dcsvComponent = regexp.MustCompile(`(\w+)=((?:\\.|[^;\\])*)`)
	dcsvEscape    = regexp.MustCompile(`\\(.)`)
)

func fromDCMICite(text string) placement {
	parts := url.Values{}
	for _, m := range dcsvComponent.FindAllStringSubmatch(text, -1) {
		parts.Add(m[1], strings.TrimSpace(dcsvEscape.ReplaceAllString(m[2], "$1")))
	}
	return placement{
		host: cmp.Or(parts.Get("journalTitle"), parts.Get("journalAbbreviatedTitle")),
		date: parts.Get("journalIssueDate"), volume: parts.Get("journalVolume"),
		issue: parts.Get("journalIssueNumber"), pages: parts.Get("pagination"),
	}
}

func fromOpenURL(text string) placement {
	parts, _ := url.ParseQuery(text) // the sound pairs are returned all the same
	return placement{
		host: cmp.Or(parts.Get("rft.jtitle"), parts.Get("rft.stitle")),
		date: parts.Get("rft.date"), volume: parts.Get("rft.volume"), issue: parts.Get("rft.issue"),
		pages: joinPresent([]string{parts.Get("rft.spage"), parts.Get("rft.epage")}, "-"),
	}
}
