package portal

import (
	"net/http"
	"slices"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const (
	branchPath    = "/branches/"
	leadersListed = 6
)

type branchView struct {
	web.Frame
	Total  int
	All    string
	Recent []summary
	// Leaders are the web sites, journals and authors that have the most on the branch.
	Leaders []facetBox
	Laws    []link
}

func (p *portal) branch(w http.ResponseWriter, r *http.Request) {
	name := mux.Vars(r)["name"]
	if !record.Branch(name).Valid() {
		p.NotFound(w, r)
		return
	}
	q := filtered(index.Query{Sort: index.ByNewest, Limit: recentOnHome}, index.FacetBranch, name)
	results, err := p.Catalogue.Survey(r.Context(), q)
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v := branchView{
		Frame: web.NewFrame("branch", p.Text.Label("branch", name)),
		Total: results.Total, All: searchAddress(q),
		Recent: p.listed(r, summarise(p.Text, index.Query{}, results.Hits)),
		Laws:   mostCited(p.Text, results.Facets[index.FacetCites]),
	}
	for _, facet := range []index.Facet{index.FacetSite, index.FacetJournal, index.FacetAuthor} {
		box, counts := facetBox{Name: p.Text.Say("leaders." + string(facet))}, results.Facets[facet]
		for _, c := range counts[:min(len(counts), leadersListed)] {
			box.Shown = append(box.Shown, link{
				Text: c.Value, Address: searchAddress(filtered(q, facet, c.Value)), Count: c.Count,
			})
		}
		if len(counts) > 0 {
			v.Leaders = append(v.Leaders, box)
		}
	}
	p.Render(w, r, v)
}

// mostCited links to the acts, articles and rulings at the head of a facet.
func mostCited(text *web.Phrasebook, counts []index.Count) []link {
	cited := slices.DeleteFunc(counts, func(c index.Count) bool { return isBelowArticle(cite.ID(c.Value)) })
	return lawLinks(text, mostSpecific(cited), lawsOnHome, func(cite.ID) bool { return true })
}
