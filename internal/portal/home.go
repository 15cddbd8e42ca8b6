package portal

import (
	"net/http"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const (
	recentOnHome = 6
	lawsOnHome   = 8
)

type homeView struct {
	web.Frame
	Total           int
	Branches, Types []link
	Laws            []link
	Recent          []summary
	AllRecent       string
}

func (p *portal) home(w http.ResponseWriter, r *http.Request) {
	recent := index.Query{Sort: index.ByNewest, Limit: recentOnHome}
	results, err := p.Catalogue.Search(r.Context(), recent)
	if err != nil {
		p.fail(w, r, err)
		return
	}
	p.Render(w, r, homeView{
		Frame:     web.NewFrame("home", ""),
		Total:     results.Total,
		Branches:  directory(p.Text, index.FacetBranch, record.Branches(), results.Facets),
		Types:     directory(p.Text, index.FacetType, record.Types(), results.Facets),
		Laws:      mostCited(p.Text, results.Facets[index.FacetCites]),
		Recent:    summarise(p.Text, index.Query{}, results.Hits),
		AllRecent: searchAddress(recent),
	})
}

// directory links to those of a facet's values that have records, in a fixed order.
func directory[T ~string](
	text *web.Phrasebook, facet index.Facet, values []T, counts map[index.Facet][]index.Count,
) []link {
	var links []link
	for _, value := range values {
		for _, c := range counts[facet] {
			if c.Value != string(value) {
				continue
			}
			address := searchAddress(filtered(index.Query{}, facet, c.Value))
			if facet == index.FacetBranch {
				address = branchPath + c.Value
			}
			links = append(links, link{Text: valueName(text, facet, c.Value), Address: address, Count: c.Count})
		}
	}
	return links
}

type helpView struct {
	web.Frame
	Examples []example
}

type example struct {
	link
	Meaning string
}

func (p *portal) help(w http.ResponseWriter, r *http.Request) {
	v := helpView{Frame: web.NewFrame("help", p.Text.Say("help.title"))}
	for _, name := range []string{
		"words", "phrase", "either", "without", "prefix", "citation", "cites", "act",
		"title", "author", "subject", "journal", "publisher", "years", "class", "branch",
	} {
		query := p.Text.Say("example." + name)
		v.Examples = append(v.Examples, example{
			link{Text: query, Address: searchAddress(index.Query{Text: query})},
			p.Text.Say("example." + name + "_means"),
		})
	}
	p.Render(w, r, v)
}
