package portal

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"slices"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

type recordView struct {
	web.Frame
	Heading  entry
	Type     string
	Branches []entry
	Authors  []entry
	Imprint  string
	// Passages are the parts that are read as prose; Details, those that are looked up.
	Passages, Details []row
	Online            []link
	Lost              []lostCopy
	Related           []relatedList
	Holdings          folded[holding]
	// Copies are the other sources' records of the same work.
	Copies []link
	// Catalogue is the record's page in the national union catalogue.
	Catalogue string
	// Resolver, Journal and Original lead to the library's link resolver, to the contents of the
	// article's journal, and to the source's own record.
	Resolver, Journal, Original string
	// ActText leads from the record of an act to its text.
	ActText string
	// Dossier leads from the record of a dossier to its page.
	Dossier string
	Collect dossierOffer

	Desk       recordOffers
	Footnote   footnote
	Downloads  []link
	Data       []dataLink
	COinS      string
	Meta       []export.Meta
	Similar    []summary
	Provenance []row
	// EditRelations and Classify are for the staff.
	EditRelations, Classify string
	// Review is the identifier of a crawled page that the visitor may correct.
	Review string
	// HasAutomatic calls for the note that explains the mark.
	HasAutomatic bool
}

func (p *portal) record(w http.ResponseWriter, r *http.Request) {
	form, isData := p.negotiate(w, r)
	found, err := p.findRecord(r.Context(), r.URL)
	switch {
	case err != nil:
		p.fail(w, r, err)
	case found.Deleted:
		p.Refuse(w, r, web.Problem{Status: http.StatusGone, Name: "gone"})
	case isData:
		graph, err := p.Linked.Record(r.Context(), &found)
		p.sendData(w, r, form, graph, err)
	default:
		v := p.recordView(r.Context(), found)
		if v.Related, err = p.relatedLists(r.Context(), found.ID); err != nil {
			p.fail(w, r, err)
			return
		}
		v.Online, v.Lost = p.partLost(r.Context(), v.Online)
		if web.Visitor(r).Role.AtLeast(store.Editor) {
			v.EditRelations = "/admin/relations?record=" + url.QueryEscape(found.ID)
			v.Classify = classifyAddress(found.ID)
			if found.Format == record.FormatWeb {
				v.Review = found.ID
			}
		}
		v.Desk = p.recordOffers(r, found.ID)
		v.Copies, v.Similar = p.otherCopies(r.Context(), found), p.similar(r.Context(), found)
		p.Render(w, r, v)
	}
}

func classifyAddress(target string) string {
	return "/admin/classify?target=" + url.QueryEscape(target)
}

func (p *portal) findRecord(ctx context.Context, u *url.URL) (record.Record, error) {
	for _, id := range recordIDs(u) {
		if r, err := p.Catalogue.Record(ctx, id); !errors.Is(err, record.ErrNotFound) {
			return r, err
		}
	}
	return record.Record{}, record.ErrNotFound
}

func (p *portal) recordView(ctx context.Context, r record.Record) recordView {
	title := titleOf(p.Text, r)
	v := recordView{
		Frame:      web.NewFrame("record", shorten(title, maxTitleLength)),
		Heading:    entry{Text: title},
		Type:       p.Text.Label("type", string(r.Type)),
		Imprint:    imprintOf(r),
		Online:     onlineCopies(r),
		Catalogue:  sbnAddress(r),
		Provenance: provenanceOf(p.Text, r),
		Holdings:   fold(holdingsOf(r), holdingsShown),
		Journal:    journalOf(r),
		Original:   originalAddress(r),
		Footnote:   footnoteOf(r),
		Downloads:  exportLinks(url.Values{"id": {r.ID}}),
		Data:       p.dataLinks(RecordAddress(r.ID)),
		COinS:      export.COinS(r),
		Meta:       export.MetaTags(r),
	}
	if p.Resolver != "" && r.Type != record.TypeWeb {
		v.Resolver = web.WithQuery(p.Resolver, v.COinS)
	}
	for value := range r.DC.Values(record.Title) {
		v.Heading = newEntry(value)
		break
	}
	for value := range r.DC.Values(record.Creator) {
		v.Authors = append(v.Authors, person(p.Text, value))
	}
	for _, b := range r.Branches {
		v.Branches = append(v.Branches, entry{
			Text:      p.Text.Label("branch", string(b)),
			Address:   searchAddress(filtered(index.Query{}, index.FacetBranch, string(b))),
			Automatic: r.BranchAutomatic,
		})
	}
	d, described := p.dictionary(ctx), r
	described.DC = withoutConcepts(d, r.DC)
	v.Passages, v.Details = describe(p.Text, described, p.conceptsOf(d, r), p.asCitedBy(ctx, r))
	v.ActText, v.Collect = p.textAddress(ctx, r), p.offerToAdd(url.Values{"record": {r.ID}})
	if id, is := dossier.Of(&r); is {
		v.Dossier, v.Online = dossier.Address(id), nil
	}
	v.HasAutomatic = r.BranchAutomatic && len(r.Branches) > 0 ||
		slices.ContainsFunc(r.DC, func(value record.Value) bool { return value.Automatic })
	return v
}

var sbnNumber = regexp.MustCompile(`^(?:IT\\ICCU\\)?([A-Z0-9]{3,4})\\?([A-Z0-9]\d{5,6})$`)

func sbnAddress(r record.Record) string {
	for v := range r.DC.Values(record.Identifier) {
		if m := sbnNumber.FindStringSubmatch(v.Text); m != nil && v.Scheme == record.SBN {
			return "https://opac.sbn.it/bid/" + m[1] + m[2]
		}
	}
	return ""
}

func provenanceOf(text *web.Phrasebook, r record.Record) []row {
	var rows []row
	add := func(label string, e entry) {
		if e.Text != "" {
			rows = append(rows, row{text.Say("provenance." + label), folded[entry]{Shown: []entry{e}}})
		}
	}
	add("source", entry{
		Text: r.Source, Address: searchAddress(filtered(index.Query{}, index.FacetSource, r.Source)),
	})
	add("format", entry{Text: text.Label("format", string(r.Format))})
	for step, origin := range r.Provenance {
		// Only a web address is shown: a file's place on the server is the operator's business.
		if step > 0 {
			add("earlier", entry{Text: weblink.Address(origin.BaseURL)})
			continue
		}
		add("repository", entry{Text: weblink.Address(origin.BaseURL)})
		add("original", entry{Text: origin.Identifier})
		if !origin.Harvested.IsZero() {
			add("harvested", entry{Text: text.Day(origin.Harvested)})
		}
	}
	if !r.Datestamp.IsZero() {
		add("changed", entry{Text: text.Day(r.Datestamp)})
	}
	add("id", entry{Text: r.ID})
	return rows
}
