package desk

import (
	"errors"
	"net/http"
	"slices"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

type overviewView struct {
	web.Frame
	Lists    []web.Link
	Searches []searchRow
	// Requests are those that are open, or have a new reply.
	Requests   []store.Request
	HasProfile bool
	// Form makes a list.
	Form web.Form
}

func (d *desk) showOverview(w http.ResponseWriter, r *http.Request, form web.Form) {
	ctx, u := r.Context(), web.Visitor(r)
	lists, listsErr := d.Store.Lists(ctx, u)
	searches, searchesErr := d.Store.SavedSearches(ctx, u)
	requests, requestsErr := d.Store.RequestsOf(ctx, u)
	if err := errors.Join(listsErr, searchesErr, requestsErr); err != nil {
		d.fail(w, r, err)
		return
	}
	v := overviewView{
		Frame: d.frame(r, deskPath, "desk", d.Text.Say("site.desk")), Form: form,
		Requests:   slices.DeleteFunc(requests, func(q store.Request) bool { return q.Closed && q.Unread == 0 }),
		HasProfile: u.Profile.Kind != "" || len(u.Profile.Branches) > 0,
	}
	v.Status = form.Status()
	for _, l := range lists {
		v.Lists = append(v.Lists, web.Link{Text: l.Name, Address: numbered(listsPath, l.ID), Count: l.Size})
	}
	for _, s := range searches {
		v.Searches = append(v.Searches, d.searchRow(ctx, s))
	}
	d.Render(w, r, v)
}
