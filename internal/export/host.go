package export

import (
	"cmp"
	"regexp"

	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// readHost finds what the document is part of: a journal, a book, a site or a series.
func (ref *reference) readHost(dc record.Description) {
	whole, freeText := "", ""
	for v := range dc.Values(record.IsPartOf) {
		switch {
		case v.Scheme == record.ISSN && ref.kind == article:
			ref.issn = cmp.Or(ref.issn, v.Text)
		case v.Scheme == "" && weblink.Address(v.Text) == "":
			whole = cmp.Or(whole, v.Text)
		}
	}
	if ref.kind != article && ref.kind != webPage {
		ref.series = whole
		return
	}
	for v := range dc.Values(record.BibliographicCitation) {
		if v.Scheme != record.DCMICite && v.Scheme != record.OpenURL {
			freeText = cmp.Or(freeText, v.Text)
		}
	}
	at := placement.Of(dc)
	if at.InBook {
		ref.kind = chapter
	}
	ref.host = cmp.Or(oneLine(at.Host), whole, freeText)
	ref.volume, ref.issue, ref.pages = oneLine(at.Volume), oneLine(at.Issue), oneLine(at.Pages)
	ref.issn, ref.isbn = cmp.Or(ref.issn, oneLine(at.ISSN)), cmp.Or(ref.isbn, oneLine(at.ISBN))
	if ref.date == nil {
		ref.date = yearPattern.FindStringSubmatch(at.Date)
	}
}

var yearPattern = regexp.MustCompile(`\b[12]\d{3}\b`)
