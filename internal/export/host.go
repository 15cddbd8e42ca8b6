package export

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// readHost finds what the document is part of: a journal, a book, a site or a series.
func (ref *reference) readHost(dc record.Description) {
	whole, freeText := "", ""
	for v := range dc.Values(record.IsPartOf) {
		switch {
		case v.Scheme == record.ISSN && ref.kind == article:
			ref.issn = cmp.Or(ref.issn, v.Text)
		case v.Scheme == "" && webAddress(v.Text) == "":
			whole = cmp.Or(whole, v.Text)
		}
	}
	if ref.kind != article && ref.kind != webPage {
		ref.series = whole
		return
	}
	for v := range dc.Values(record.BibliographicCitation) {
		switch v.Scheme {
		case record.DCMICite:
			ref.readDCMICite(v.Text)
		case record.OpenURL:
			ref.readOpenURL(v.Text)
		default:
			freeText = cmp.Or(freeText, v.Text)
		}
	}
	ref.host = cmp.Or(ref.host, whole, freeText)
}

var (
	dcsvComponent = regexp.MustCompile(`(\w+) ?=((?:\\.|[^;\\])*)`)
	dcsvEscape    = regexp.MustCompile(`\\(.)`)
	yearPattern   = regexp.MustCompile(`\b[12]\d{3}\b`)
)

func (ref *reference) readDCMICite(text string) {
	parts := url.Values{}
	for _, m := range dcsvComponent.FindAllStringSubmatch(text, -1) {
		parts.Add(strings.ToLower(m[1]), dcsvEscape.ReplaceAllString(m[2], "$1"))
	}
	fill(&ref.host, parts, "journaltitle", "journalabbreviatedtitle")
	fill(&ref.volume, parts, "journalvolume")
	fill(&ref.issue, parts, "journalissuenumber")
	fill(&ref.pages, parts, "pagination")
	ref.fillYear(parts.Get("journalissuedate"))
}

func (ref *reference) readOpenURL(text string) {
	parts, _ := url.ParseQuery(text) // the sound pairs are returned all the same
	if parts.Get("rft.genre") == "bookitem" || parts.Get("rft.btitle") != "" {
		ref.kind = chapter
	}
	parts.Add("rft.pages", strings.Trim(parts.Get("rft.spage")+"-"+parts.Get("rft.epage"), "-"))
	fill(&ref.host, parts, "rft.jtitle", "rft.btitle", "rft.stitle")
	fill(&ref.volume, parts, "rft.volume")
	fill(&ref.issue, parts, "rft.issue")
	fill(&ref.pages, parts, "rft.pages")
	fill(&ref.issn, parts, "rft.issn")
	fill(&ref.isbn, parts, "rft.isbn")
	ref.fillYear(parts.Get("rft.date"))
}

// fill gives an empty field the value of the first key that has one.
func fill(field *string, parts url.Values, keys ...string) {
	for _, key := range keys {
		*field = cmp.Or(*field, oneLine(parts.Get(key)))
	}
}

func (ref *reference) fillYear(date string) {
	if ref.date == nil {
		ref.date = yearPattern.FindStringSubmatch(date)
	}
}
