package portal

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const (
	maxTitleLength   = 220 // bytes, in lists and in the browser's tab
	maxAuthorsListed = 3
)

// A summary is a record as a list shows it.
type summary struct {
	ID       string
	Address  string
	Type     string
	Branches []string
	// Automatic says that a classifier chose the branches.
	Automatic bool
	// Online are its copies on the web. Lost says that the link check finds none of them.
	Online []link
	Lost   bool
	// Held lists the sources of a work that several have.
	Held []link
	// COinS describes the record to reference managers.
	COinS string
	// Save leads to the desk, where a list offers that. It is current if the record is there already.
	Save link

	Title, Authors, Imprint, Snippet marked
}

func summarise(text *web.Phrasebook, q index.Query, hits []search.Hit) []summary {
	summaries := make([]summary, len(hits))
	for i, hit := range hits {
		summaries[i] = summaryOf(text, q, hit.Record)
		summaries[i].COinS = export.COinS(hit.Record)
		if len(hit.Copies) > 0 {
			summaries[i].Held = copyLinks(append([]index.Copy{{ID: hit.ID, Source: hit.Source}}, hit.Copies...))
		}
	}
	return summaries
}

// listed adds to the summaries of a list what the store knows: whose links have gone, and which the
// visitor has saved.
func (p *portal) listed(r *http.Request, summaries []summary) []summary {
	MarkLost(r.Context(), p.Links, summaries)
	if p.Desk != nil {
		OfferSaving(p.Pages, p.Desk, r, summaries)
	}
	return summaries
}

func summaryOf(text *web.Phrasebook, q index.Query, r record.Record) summary {
	s := summary{
		ID:      r.ID,
		Address: RecordAddress(r.ID),
		Type:    text.Label("type", string(r.Type)),
		Online:  onlineCopies(r),
		Title:   mark(q, shorten(titleOf(text, r), maxTitleLength)),
		Authors: mark(q, authorsOf(text, r)),
		Imprint: mark(q, shorten(imprintOf(r), maxTitleLength)),
		Snippet: snippetOf(q, r),
	}
	s.Automatic = r.BranchAutomatic && len(r.Branches) > 0
	for _, b := range r.Branches {
		s.Branches = append(s.Branches, text.Label("branch", string(b)))
	}
	return s
}

func titleOf(text *web.Phrasebook, r record.Record) string {
	return cmp.Or(r.DC.First(record.Title, record.Alternative), text.Say("record.untitled"))
}

func authorsOf(text *web.Phrasebook, r record.Record) string {
	names := r.DC.Texts(record.Creator)
	if len(names) > maxAuthorsListed {
		return text.Say("record.and_others", strings.Join(names[:maxAuthorsListed], "; "))
	}
	return strings.Join(names, "; ")
}

// imprintOf says where and when a document came out: in which journal, or from which publisher.
func imprintOf(r record.Record) string {
	imprint := citationOf(r)
	if imprint == "" && r.Type == record.TypeArticle {
		imprint = firstPlain(r, record.IsPartOf)
	}
	parts := []string{cmp.Or(imprint, r.DC.First(record.Publisher))}
	if year := yearOf(r); !strings.Contains(parts[0], year) {
		parts = append(parts, year)
	}
	return joinPresent(parts, ", ")
}

// yearOf returns the year of publication, or "".
func yearOf(r record.Record) string {
	if year := r.DC.Year(); year != 0 {
		return strconv.Itoa(year)
	}
	return ""
}

// citationOf returns a record's citation for people: the plain one, or else one put together from
// a form meant for machines.
func citationOf(r record.Record) string {
	for v := range r.DC.Values(record.BibliographicCitation) {
		if v.Scheme != record.DCMICite && v.Scheme != record.OpenURL {
			return v.Text
		}
	}
	at := placement.Of(r.DC)
	return joinPresent([]string{at.Host, at.Date, at.Volume, at.Issue, at.Pages}, ", ")
}

func firstPlain(r record.Record, term record.Term) string {
	for v := range r.DC.Values(term) {
		if v.Scheme == "" && !isURI(v.Text) && !isPointer(v) {
			return v.Text
		}
	}
	return ""
}

func joinPresent(parts []string, separator string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}
