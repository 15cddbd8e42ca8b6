package portal

import (
	"cmp"
	"errors"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
)

type resultsView struct {
	web.Frame
	Total   int
	Hits    []summary
	First   int // the rank of the first hit
	Orders  []link
	Filters filterBar
	Facets  []facetBox
	Pager   pager
	// Laws are the citations that were understood in the query.
	Laws []link
	// Citing leads to the results that cite the one law of the query, if others have only its words.
	Citing link
	// Concepts are those that it asks for by name.
	Concepts  []term
	Expansion expansionView
	// Fault explains what is wrong with the query, if anything is.
	Fault string
	// Alternatives are wider searches that find something, when this one does not.
	Alternatives []link
	// Correction is the search that was probably meant, when this one finds nothing.
	Correction link
	// Save leads to saving the search on the desk.
	Save     string
	Takeaway takeaway
}

var orders = []index.Sort{index.ByRelevance, index.ByNewest, index.ByOldest, index.ByTitle, index.ByAdded}

func (p *portal) results(w http.ResponseWriter, r *http.Request) {
	values := web.Parameters(r)
	q := readQuery(values)
	if !slices.Contains(orders, q.Sort) {
		q.Sort = ""
	}
	page, _ := strconv.Atoi(values.Get("page")) // anything else means the first
	page = min(max(page, 1), math.MaxInt32/pageSize)
	q.Offset, q.Limit = (page-1)*pageSize, pageSize

	bar := newFilterBar(p.Text, q)
	v := resultsView{Frame: web.NewFrame("results", resultsTitle(p.Text, q, bar)), Filters: bar}
	v.Query, v.Save = q.Text, p.saveSearchAddress(q)
	for _, id := range q.Citations() {
		v.Laws = append(v.Laws, lawLink(p.Text, cite.ID(id), 0))
	}
	results, err := p.Catalogue.Search(r.Context(), q)
	fault, isFault := errors.AsType[index.QueryError](err)
	last := max(1, (results.Total+pageSize-1)/pageSize)
	v.Concepts, v.Expansion = p.conceptsAsked(r.Context(), q), p.expansionView(r.Context(), q, results)
	v.Takeaway = takeawayOf(q, results.Total)
	switch {
	case isFault:
		v.Fault = p.Text.Say("fault." + cmp.Or(queryFaults[fault], "other"))
	case err != nil:
		p.fail(w, r, err)
		return
	case results.Total == 0:
		v.Alternatives = p.alternatives(r.Context(), q)
		if q.Text = results.Correction; q.Text != "" {
			v.Correction = link{Text: q.Text, Address: searchAddress(q)}
		}
	case page > last:
		p.Redirect(w, r, pageAddress(q, last))
		return
	default:
		v.Total, v.First = results.Total, q.Offset+1
		v.Hits = p.listed(r, summarise(p.Text, marking(q, results), results.Hits))
		v.Citing = onlyCiting(q, results)
		v.Orders = orderLinks(p.Text, q)
		v.Facets = facetBoxes(p.Text, q, results.Total, results.Facets)
		v.Pager = newPager(q, page, last)
	}
	p.Render(w, r, v)
}

func onlyCiting(q index.Query, results search.Results) link {
	laws := q.Citations()
	for _, c := range results.Facets[index.FacetCites] {
		if len(laws) == 1 && c.Value == laws[0] && c.Count < results.Total {
			return link{Address: searchAddress(narrowed(q, index.FacetCites, c.Value)), Count: c.Count}
		}
	}
	return link{}
}

func resultsTitle(text *web.Phrasebook, q index.Query, bar filterBar) string {
	if q.Text != "" {
		return text.Say("results.for", shorten(q.Text, maxTitleLength))
	}
	var names []string
	for _, filter := range bar.Chosen {
		names = append(names, filter.Text)
	}
	return cmp.Or(shorten(strings.Join(names, " · "), maxTitleLength), text.Say("results.all"))
}

// queryFaults has the phrasebook's key for each fault that it explains.
var queryFaults = map[index.QueryError]string{
	index.ErrTooLong: "too_long", index.ErrTooBroad: "too_broad", index.ErrYear: "year",
	index.ErrCitation: "citation", index.ErrConcept: "concept", index.ErrRelation: "relation",
}

func orderLinks(text *web.Phrasebook, q index.Query) []link {
	offered := orders
	if q.Text == "" {
		offered = orders[1:] // with no words, the most relevant are the newest
	}
	current := cmp.Or(q.Sort, offered[0])
	var links []link
	for _, order := range offered {
		q.Sort = order
		links = append(links, link{
			Text: text.Say("order." + string(order)), Address: searchAddress(q), Current: order == current,
		})
	}
	return links
}
