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
	var assembled string
	for v := range r.DC.Values(record.BibliographicCitation, record.Identifier) {
		switch {
		case v.Scheme == record.DCMICite:
			assembled = cmp.Or(assembled, fromDCMICite(v.Text))
		case v.Scheme == record.OpenURL:
			assembled = cmp.Or(assembled, fromOpenURL(v.Text))
		case v.Term == record.BibliographicCitation:
			return v.Text
		}
	}
	return assembled
}

var (
	dcsvComponent = regexp.MustCompile(`(\w+)=((?:\\.|[^;\\])*)`)
	dcsvEscape    = regexp.MustCompile(`\\(.)`)
)

func fromDCMICite(text string) string {
	parts := url.Values{}
	for _, m := range dcsvComponent.FindAllStringSubmatch(text, -1) {
		parts.Add(m[1], strings.TrimSpace(dcsvEscape.ReplaceAllString(m[2], "$1")))
	}
	return joinPresent([]string{
		cmp.Or(parts.Get("journalTitle"), parts.Get("journalAbbreviatedTitle")),
		parts.Get("journalIssueDate"), parts.Get("journalVolume"), parts.Get("journalIssueNumber"),
		parts.Get("pagination"),
	}, ", ")
}

func fromOpenURL(text string) string {
	parts, _ := url.ParseQuery(text) // the sound pairs are returned all the same
	return joinPresent([]string{
		cmp.Or(parts.Get("rft.jtitle"), parts.Get("rft.stitle")),
		parts.Get("rft.date"), parts.Get("rft.volume"), parts.Get("rft.issue"),
		joinPresent([]string{parts.Get("rft.spage"), parts.Get("rft.epage")}, "-"),
	}, ", ")
}
