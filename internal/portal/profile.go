package portal

import (
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// An outlook is how the home page serves one kind of user.
type outlook struct {
	kind string
	// heading, a key of the phrasebook's section "home", says what filters and sort pick.
	heading string
	filters map[index.Facet][]string
	sort    index.Sort
	// boxes names the directories, in order.
	boxes []string
}

var (
	everyone = outlook{"", "recent", nil, index.ByNewest, []string{"branches", "laws", "types"}}
	outlooks = []outlook{
		{
			"practitioner", "articles", ofType(record.TypeArticle), index.ByNewest,
			[]string{"laws", "journals", "branches"},
		},
		{
			"scholar", "research", ofType(record.TypeBook, record.TypeArticle, record.TypeThesis), index.ByNewest,
			[]string{"journals", "authors", "branches"},
		},
		{"student", "books", ofType(record.TypeBook), index.ByNewest, []string{"branches", "authors", "types"}},
		{
			"official", "online", map[index.Facet][]string{index.FacetOnline: {"yes"}}, index.ByNewest,
			[]string{"laws", "branches", "sites"},
		},
		{"librarian", "arrivals", nil, index.ByAdded, []string{"sources", "types", "branches"}},
		{"citizen", "web", ofType(record.TypeWeb), index.ByNewest, []string{"branches", "sites", "laws"}},
	}
)

func ofType(types ...record.Type) map[index.Facet][]string {
	var values []string
	for _, t := range types {
		values = append(values, string(t))
	}
	return map[index.Facet][]string{index.FacetType: values}
}

// UserKinds lists the kinds of user that the home page is shaped for. The phrasebook's section
// "user_kind" names them.
func UserKinds() (kinds []string) {
	for _, o := range outlooks {
		kinds = append(kinds, o.kind)
	}
	return kinds
}

func outlookOf(kind string) outlook {
	if i := slices.IndexFunc(outlooks, func(o outlook) bool { return o.kind == kind }); i >= 0 {
		return outlooks[i]
	}
	return everyone
}

// query asks for the outlook's documents in any of some branches, or in all if none is given.
func (o outlook) query(branches []record.Branch) index.Query {
	q := index.Query{Filters: o.filters, Sort: o.sort, Limit: recentOnHome}
	if len(branches) == 1 {
		return filtered(q, index.FacetBranch, string(branches[0]))
	}
	// A filter would ask for all of them at once.
	var either []string
	for _, b := range branches {
		either = append(either, "materia:"+quoted(b.Name()))
	}
	q.Text = strings.Join(either, " OR ")
	return q
}

// A showcase is the documents that the home page lists.
type showcase struct {
	search.Results
	heading string
	query   index.Query
	widened bool
}

// showcaseFor fills a showcase for a profile. Rather than leave it empty, it gives up the kind of user,
// and then the branches.
func (p *portal) showcaseFor(
	ctx context.Context, profile store.Profile, whole search.Results,
) (showcase, error) {
	var widened bool
	for _, o := range []outlook{outlookOf(profile.Kind), everyone} {
		if o.kind == "" && len(profile.Branches) == 0 {
			break
		}
		q := o.query(profile.Branches)
		if results, err := p.Catalogue.Survey(ctx, q); err != nil || results.Total > 0 {
			return showcase{results, o.heading, q, widened}, err
		}
		widened = true
	}
	return showcase{whole, everyone.heading, everyone.query(nil), widened}, nil
}

// leaders links to the commonest values of a facet among the showcase's documents.
func (s showcase) leaders(facet index.Facet) (links []link) {
	counts := s.Facets[facet]
	for _, c := range counts[:min(len(counts), leadersListed)] {
		address := searchAddress(filtered(s.query, facet, c.Value))
		links = append(links, link{Text: c.Value, Address: address, Count: c.Count})
	}
	return links
}

func profileName(text *web.Phrasebook, profile store.Profile) string {
	kind, _ := text.Find("user_kind", profile.Kind)
	var branches []string
	for _, b := range profile.Branches {
		branches = append(branches, text.Label("branch", string(b)))
	}
	return joinPresent([]string{kind, strings.Join(branches, ", ")}, " · ")
}
