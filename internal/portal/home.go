package portal

import (
	"net/http"
	"slices"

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
	Total int
	// Heading, Recent and AllRecent are the list of documents.
	Heading   string
	Recent    []summary
	AllRecent string
	// Boxes stand beside it.
	Boxes []homeBox
	// Profile names what has shaped the page, if anything has.
	Profile string
	// Widened says that the catalogue has nothing for the whole of that profile.
	Widened bool
}

// A homeBox is a directory on the home page. Its name is its class, and its key in the phrasebook.
type homeBox struct {
	Name  string
	Links []link
}

func (p *portal) home(w http.ResponseWriter, r *http.Request) {
	profile := web.Visitor(r).Profile
	whole, err := p.Catalogue.Survey(r.Context(), everyone.query(nil))
	var shown showcase
	if err == nil {
		shown, err = p.showcaseFor(r.Context(), profile, whole)
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v := homeView{
		Frame: web.NewFrame("home", ""), Total: whole.Total,
		Heading: p.Text.Say("home." + shown.heading), AllRecent: searchAddress(shown.query),
		Recent:  p.listed(r, summarise(p.Text, index.Query{}, shown.Hits)),
		Profile: profileName(p.Text, profile), Widened: shown.widened,
	}
	others := slices.DeleteFunc(record.Branches(), func(b record.Branch) bool {
		return slices.Contains(profile.Branches, b)
	})
	boxes := map[string][]link{
		"own_branches": directory(p.Text, index.FacetBranch, profile.Branches, whole.Facets),
		"branches":     directory(p.Text, index.FacetBranch, others, whole.Facets),
		"types":        directory(p.Text, index.FacetType, record.Types(), whole.Facets),
		"laws":         mostCited(p.Text, shown.Facets[index.FacetCites]),
		"journals":     shown.leaders(index.FacetJournal),
		"authors":      shown.leaders(index.FacetAuthor),
		"sites":        shown.leaders(index.FacetSite),
		"sources":      shown.leaders(index.FacetSource),
	}
	for _, name := range append([]string{"own_branches"}, outlookOf(profile.Kind).boxes...) {
		if len(boxes[name]) > 0 {
			v.Boxes = append(v.Boxes, homeBox{name, boxes[name]})
		}
	}
	p.Render(w, r, v)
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
