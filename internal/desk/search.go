package desk

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	// feedsPath is outside the desk, as a feed reader has no cookie.
	feedsPath    = "/feeds/"
	longestQuery = 4000 // when encoded
)

func (d *desk) searchRoutes(routes *web.Router) {
	const one = searchesPath + byNumber
	routes.Get(searchesPath, d.offerSearch)
	routes.Post(searchesPath, d.saveSearch)
	routes.Get(one, own(d, d.Store.SavedSearch, d.openSearch))
	routes.Post(one, own(d, d.Store.SavedSearch, d.renameSearch))
	routes.Post(one+"/visit", own(d, d.Store.SavedSearch, d.visitSearch))
	routes.Post(one+"/renew", own(d, d.Store.SavedSearch, d.renewFeed))
	routes.Post(one+"/remove", own(d, d.Store.SavedSearch, d.removeSearch))
}

// arrivals finds the latest arrivals of a saved query, among those after a given one.
func (d *desk) arrivals(ctx context.Context, query string, after int64, limit int) (search.Results, error) {
	q := portal.DecodeQuery(query)
	q.After, q.Sort, q.Limit, q.NoFacets = after, index.ByAdded, limit, true
	return d.Catalogue.Search(ctx, q)
}

// terms spells out what a saved query looks for.
func (d *desk) terms(query string) string {
	q := portal.DecodeQuery(query)
	parts := portal.FilterNames(d.Text, q)
	if q.Text != "" {
		parts = append([]string{d.Text.Say("saved_search.words", q.Text)}, parts...)
	}
	return cmp.Or(strings.Join(parts, " · "), d.Text.Say("results.all"))
}

type searchRow struct {
	store.SavedSearch
	Terms string
	New   int
	// Unknown says that the index could not count what is new. The search's own page tells why.
	Unknown bool
}

func (d *desk) searchRow(ctx context.Context, s store.SavedSearch) searchRow {
	fresh, err := d.arrivals(ctx, s.Query, s.Seen, 1)
	return searchRow{s, d.terms(s.Query), fresh.Total, err != nil}
}

func (d *desk) searchForm(name string) web.Form {
	return d.Text.NewForm("saved_search",
		web.Field{Name: "name", Required: true, Limit: longestName, Value: name})
}

// askedQuery reads the search that is to be saved from the address.
func askedQuery(r *http.Request) index.Query { return portal.DecodeQuery(web.Parameters(r).Encode()) }

type newSearchView struct {
	web.Frame
	Terms, Action, Back string
	Form                web.Form
}

func (d *desk) offerSearch(w http.ResponseWriter, r *http.Request) {
	q := askedQuery(r)
	name := []rune(cmp.Or(q.Text, portal.QueryTitle(d.Text, q)))
	d.showNewSearch(w, r, d.searchForm(string(name[:min(len(name), longestName)])))
}

func (d *desk) showNewSearch(w http.ResponseWriter, r *http.Request, form web.Form) {
	query := portal.EncodeQuery(askedQuery(r))
	v := newSearchView{
		Frame: d.frame(r, deskPath, "desk-new-search", d.Text.Say("offer.search")), Form: form,
		Terms: d.terms(query), Action: searchesPath + "?" + query, Back: portal.SearchAddress(askedQuery(r)),
	}
	v.Status = form.Status()
	d.Render(w, r, v)
}

func (d *desk) saveSearch(w http.ResponseWriter, r *http.Request) {
	form := d.Read(r, d.searchForm(""))
	if form.Faulty() {
		d.showNewSearch(w, r, form)
		return
	}
	s := store.SavedSearch{Name: form.Get("name"), Query: portal.EncodeQuery(askedQuery(r))}
	found, err := d.arrivals(r.Context(), s.Query, 0, 1)
	if len(s.Query) > longestQuery {
		err = index.ErrTooLong
	}
	if s.Start = found.Latest; err == nil {
		s.ID, err = d.Store.SaveSearch(r.Context(), web.Visitor(r), s)
	}
	if d.blame(form.Field("name"), err) {
		d.showNewSearch(w, r, form)
		return
	}
	d.finish(w, r, err, numbered(searchesPath, s.ID), "search_saved")
}

type searchView struct {
	web.Frame
	Search searchRow
	// Unseen says that the new results are yet to be marked as seen.
	Unseen       bool
	New, Earlier []portal.Summary
	Total        int
	All, Feed    string
	// Form renames the search.
	Form web.Form
}

func (d *desk) openSearch(w http.ResponseWriter, r *http.Request, s store.SavedSearch) {
	d.showSearch(w, r, s, d.searchForm(s.Name))
}

func (d *desk) showSearch(w http.ResponseWriter, r *http.Request, s store.SavedSearch, form web.Form) {
	const earlierShown = 5
	after := since(r, s.Seen)
	fresh, err := d.arrivals(r.Context(), s.Query, after, pageSize)
	var all search.Results
	if err == nil {
		all, err = d.arrivals(r.Context(), s.Query, 0, len(fresh.Hits)+earlierShown)
	}
	// A query may come to be too broad as the catalogue grows. It must still be possible to remove it.
	_, isFault := errors.AsType[index.QueryError](err)
	if err != nil && !isFault {
		d.fail(w, r, err)
		return
	}
	q := portal.DecodeQuery(s.Query)
	q.Sort = index.ByAdded
	v := searchView{
		Frame: d.frame(r, deskPath, "desk-search", s.Name), Form: form,
		Search: searchRow{s, d.terms(s.Query), fresh.Total, isFault}, Unseen: fresh.Latest > s.Seen,
		Total: all.Total, All: portal.SearchAddress(q), Feed: d.Base(r) + feedsPath + s.Token,
	}
	v.Status = form.Status()
	for _, hit := range fresh.Hits {
		v.New = append(v.New, portal.Summarise(d.Text, q, hit.Record))
	}
	for _, hit := range all.Hits {
		if hit.Arrival <= after {
			v.Earlier = append(v.Earlier, portal.Summarise(d.Text, q, hit.Record))
		}
	}
	for _, list := range [][]portal.Summary{v.New, v.Earlier} {
		portal.MarkLost(r.Context(), d.Store, list)
		portal.OfferSaving(d.Pages, d.Store, r, list)
	}
	d.Render(w, r, v)
}

// visitSearch notes a visit, and shows what was new until then. A visit is a form, so that neither
// a browser that fetches ahead nor a reload can use up the news.
func (d *desk) visitSearch(w http.ResponseWriter, r *http.Request, s store.SavedSearch) {
	fresh, err := d.arrivals(r.Context(), s.Query, s.Seen, 1)
	if err == nil {
		err = d.Store.VisitSearch(r.Context(), s, fresh.Latest)
	}
	if err != nil {
		d.fail(w, r, err)
		return
	}
	d.Redirect(w, r, sinceAddress(numbered(searchesPath, s.ID), s.Seen))
}

func (d *desk) renameSearch(w http.ResponseWriter, r *http.Request, s store.SavedSearch) {
	form := d.Read(r, d.searchForm(s.Name))
	if form.Faulty() {
		d.showSearch(w, r, s, form)
		return
	}
	err := d.Store.RenameSearch(r.Context(), s, form.Get("name"))
	d.finish(w, r, err, numbered(searchesPath, s.ID), "renamed")
}

func (d *desk) renewFeed(w http.ResponseWriter, r *http.Request, s store.SavedSearch) {
	d.finish(w, r, d.Store.RenewFeed(r.Context(), s), numbered(searchesPath, s.ID), "feed_renewed")
}

func (d *desk) removeSearch(w http.ResponseWriter, r *http.Request, s store.SavedSearch) {
	d.finish(w, r, d.Store.RemoveSearch(r.Context(), s), deskPath, "search_removed")
}
