package portal

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/version"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	lawPath = "/law"
	// citedWithShown is how many laws a page lists as often cited with its own.
	citedWithShown = 10
	// citedWithConsidered leaves room for the commi and the whole codes, which are not listed.
	citedWithConsidered = 20 * citedWithShown
)

// A lawView is the page of an act, a provision or a ruling.
type lawView struct {
	web.Frame
	Kind string
	// Wholes are what contains it, from the act down; Parts, what is cited of it.
	Wholes, Parts []link
	// Trail is Wholes, with the divisions between the act and the article.
	Trail      []link
	PartsTitle string
	Official   link
	Total      int
	Hits       []summary
	All        string
	Takeaway   takeaway
	Years      []link
	CitedWith  []link
	Concepts   []term
	Data       []dataLink
	// Words is a search for its name, for when nothing is known to cite it.
	Words string

	// Text is set if the act has been imported. OfDivision says that the page is about a part of it
	// that citations do not name, which has no literature of its own.
	Text       *textView
	OfDivision bool
	// Classify is for the staff.
	Classify string
	Dossier  dossierOffer
	// cited counts the records, among those that cite this law, that cite each other.
	cited map[cite.ID]int
}

func lawAddress(id cite.ID) string { return lawPath + "/" + url.PathEscape(string(id)) }

// lawName spells out a code that stands alone: "Codice civile", but "art. 2043 c.c.".
func lawName(text *web.Phrasebook, id cite.ID) string { return text.Label("act", id.Label()) }

func lawLink(text *web.Phrasebook, id cite.ID, count int) link {
	return link{Text: lawName(text, id), Address: lawAddress(id), Count: count}
}

// citing is the query for the literature on a law.
func citing(id cite.ID) index.Query {
	return filtered(index.Query{Sort: index.ByNewest}, index.FacetCites, string(id))
}

func (p *portal) law(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, lawPath+"/")
	id, ok := cite.ParseID(name)
	if !ok {
		p.findLaw(w, r, name)
		return
	}
	if form, isData := p.negotiate(w, r); isData && !web.Parameters(r).Has("to") {
		graph, err := p.Linked.Law(r.Context(), id)
		p.sendData(w, r, form, graph, err)
		return
	}
	g, err := p.newReading(r.Context(), id, web.Parameters(r))
	if err == nil {
		p.lawWithText(w, r, id, g)
		return
	}
	var v lawView
	if errors.Is(err, version.ErrNoText) {
		v, err = p.lawView(r.Context(), id, nil)
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v.Hits = p.listed(r, v.Hits)
	p.Render(w, r, v)
}

// lawView is given a reading only if the text of the act is here.
func (p *portal) lawView(ctx context.Context, id cite.ID, g *reading) (lawView, error) {
	v := lawView{
		Frame:      web.NewFrame("law", lawName(p.Text, id)),
		Kind:       p.Text.Say("row." + lawRow(id)),
		PartsTitle: p.Text.Say("law.by_part"),
		All:        searchAddress(citing(id)),
		Data:       p.dataLinks(lawAddress(id)),
		Words:      searchAddress(index.Query{Text: id.Label()}),
	}
	if id == id.Work() {
		v.PartsTitle = p.Text.Say("law.by_article")
	}
	v.Official.Text, v.Official.Address = id.OfficialURL()

	q := citing(id)
	q.Limit, q.FacetLimit, q.PartsOf = pageSize, citedWithConsidered, string(id)
	results, err := p.Catalogue.Survey(ctx, q)
	if err != nil {
		return v, err
	}
	v.Total, v.Takeaway = results.Total, takeawayOf(q, results.Total)
	v.Hits = summarise(p.Text, index.Query{Text: "cites:" + quoted(string(id))}, results.Hits)
	for _, c := range yearRanges(results.Facets[index.FacetYear]) {
		address := searchAddress(narrowed(q, index.FacetYear, c.Value))
		v.Years = append(v.Years, link{Text: c.Value, Address: address, Count: c.Count})
	}
	v.cited = countsByLaw(results.Facets[index.FacetCites])
	v.Parts = partsOf(id, v.cited)
	v.CitedWith = citedWith(p.Text, id, results.Facets[index.FacetCites])

	lineage := id.Lineage()
	for _, whole := range lineage[:len(lineage)-1] {
		q := citing(whole)
		q.Limit, q.NoFacets = 1, true
		if results, err = p.Catalogue.Survey(ctx, q); err != nil {
			return v, err
		}
		v.Wholes = append(v.Wholes, lawLink(p.Text, whole, results.Total))
	}
	v.Trail = v.Wholes
	v.Concepts, err = p.conceptsOfLaw(ctx, id, g)
	return v, err
}

// partsOf links to the cited articles of an act, the commi of an article, and so on down.
func partsOf(whole cite.ID, cited map[cite.ID]int) []link {
	var parts []rank
	for id := range cited {
		if parent(id) == whole {
			parts = append(parts, rankOf(id))
		}
	}
	slices.SortFunc(parts, rank.compare)
	var links []link
	for _, part := range parts {
		id := part.id
		links = append(links, link{Text: labelWithin(whole, id), Address: lawAddress(id), Count: cited[id]})
	}
	return links
}

// citedWith links to the other articles, acts and rulings that the same records cite most.
func citedWith(text *web.Phrasebook, id cite.ID, cited []index.Count) []link {
	others := slices.DeleteFunc(slices.Clone(cited), func(c index.Count) bool {
		other := cite.ID(c.Value)
		return isBelowArticle(other) || slices.Contains(id.Lineage(), other) ||
			slices.Contains(other.Lineage(), id)
	})
	// A whole code is cited with everything. Its articles say more.
	hasArticles := map[cite.ID]bool{}
	for _, c := range cited {
		hasArticles[parent(cite.ID(c.Value))] = true
	}
	others = slices.DeleteFunc(others, func(c index.Count) bool {
		other := cite.ID(c.Value)
		return other == other.Work() && hasArticles[other]
	})
	return lawLinks(text, others, citedWithShown, func(cite.ID) bool { return true })
}

// lawLinks links to the first few of the counted laws that pass a test.
func lawLinks(text *web.Phrasebook, counts []index.Count, limit int, wanted func(cite.ID) bool) []link {
	var links []link
	for _, c := range counts {
		if id := cite.ID(c.Value); len(links) < limit && wanted(id) {
			links = append(links, lawLink(text, id, c.Count))
		}
	}
	return links
}
