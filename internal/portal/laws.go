package portal

import (
	"net/http"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	lawsListed = 20
	// lawsConsidered is how far down the most cited laws are searched for those of each kind.
	lawsConsidered = 20_000
)

// A lawsView is the way in to the pages of single laws.
type lawsView struct {
	web.Frame
	// Asked is what was typed, if it was not one citation; Found, the citations in it.
	Asked string
	Found []link
	Words string
	Lists []facetBox
	// Held are acts whose text is here. If there are more, AllHeld finds them.
	Held    []heldAct
	AllHeld string
}

func (p *portal) laws(w http.ResponseWriter, r *http.Request) {
	p.findLaw(w, r, web.Parameters(r).Get("q"))
}

// findLaw leads to the law that a text cites, or else shows the most cited.
func (p *portal) findLaw(w http.ResponseWriter, r *http.Request, text string) {
	ids := citationsIn(text)
	if len(ids) == 1 {
		p.Redirect(w, r, lawAddress(ids[0]))
		return
	}
	results, err := p.Catalogue.Survey(r.Context(), index.Query{Limit: 1, FacetLimit: lawsConsidered})
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v := lawsView{
		Frame: web.NewFrame("laws", p.Text.Say("law.title")),
		Asked: shorten(text, maxTitleLength), Words: searchAddress(index.Query{Text: text}),
	}
	if text != "" && len(ids) == 0 {
		v.Status = http.StatusNotFound
	}
	for _, id := range ids[:min(len(ids), lawsListed)] {
		v.Found = append(v.Found, lawLink(p.Text, id, 0))
	}
	var more bool
	if v.Held, more, err = p.heldActs(r.Context(), results.Facets[index.FacetCites]); err != nil {
		p.fail(w, r, err)
		return
	} else if more {
		v.AllHeld = searchAddress(filtered(index.Query{}, index.FacetSource, store.Acts().Name))
	}
	list := func(name string, wanted func(cite.ID) bool) {
		if links := lawLinks(p.Text, results.Facets[index.FacetCites], lawsListed, wanted); links != nil {
			v.Lists = append(v.Lists, facetBox{Name: p.Text.Say("law." + name), folded: fold(links, lawsListed)})
		}
	}
	list("top_acts", func(id cite.ID) bool { return id == id.Work() && !id.IsRuling() })
	list("top_articles", func(id cite.ID) bool { return id == id.Article() })
	list("top_rulings", cite.ID.IsRuling)
	p.Render(w, r, v)
}

// citationsIn lists each law that a text cites once.
func citationsIn(text string) []cite.ID {
	var ids []cite.ID
	for _, id := range (index.Query{Text: "cites:" + quoted(text)}).Citations() {
		ids = append(ids, cite.ID(id))
	}
	return ids
}
