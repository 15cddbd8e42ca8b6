package admin

import (
	"net/http"

	"github.com/dottrina/dottrina/internal/linkcheck"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

type linksView struct {
	web.Frame
	store.AddressCounts
	Links []goneLink
	Pager pager
	// Task is the address of the check's own page. The demo has none.
	Task   string
	MayRun bool
}

type goneLink struct {
	store.Address
	Document web.Link
}

// links lists the online documents that have gone.
func (a *admin) links(w http.ResponseWriter, r *http.Request) {
	const listed = 50
	counts, err := a.Store.CountAddresses(r.Context())
	page := newPager(r, counts.Gone, listed, nil)
	var gone []store.Address
	if err == nil {
		gone, err = a.Store.GoneAddresses(r.Context(), page.offset, listed)
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := linksView{
		Frame: a.frame(r, linksTab, "gone-links", a.Text.Say("tab.links")), AddressCounts: counts, Pager: page,
	}
	if e, err := a.Scheduler.Task(r.Context(), linkcheck.Task); err == nil {
		v.Task, v.MayRun = entryAddress(e), mayChangeSources(r)
	}
	for _, address := range gone {
		v.Links = append(v.Links, goneLink{address, a.recordLink(r, address.Record)})
	}
	a.Render(w, r, v)
}

// recordLink leads to a record's page, under its title or else its identifier.
func (a *admin) recordLink(r *http.Request, id string) web.Link {
	link := web.Link{Text: id, Address: portal.RecordAddress(id)}
	if found, err := a.Store.Record(r.Context(), id); err == nil && found.DC.First(record.Title) != "" {
		link.Text = found.DC.First(record.Title)
	}
	return link
}
