package admin

import (
	"net/http"

	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

type blocksView struct {
	reviewFrame
	Blocks []store.Block
	// Asked is the site that the editor means to block, as typed; Site, its name if it has one.
	Asked, Site string
	Records     int
}

func (a *admin) showBlocks(w http.ResponseWriter, r *http.Request) {
	v := blocksView{
		reviewFrame: a.reviewFrame(r, "review_sites", a.Text.Say("review.sites")),
		Asked:       web.Parameters(r).Get("site"),
	}
	v.Site = review.Site(v.Asked)
	var err error
	if v.Blocks, err = a.Store.Blocks(r.Context()); err == nil && v.Site != "" {
		v.Records, err = a.Store.CountPublished(r.Context(), v.Site)
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	a.Render(w, r, v)
}

func (a *admin) blockSite(w http.ResponseWriter, r *http.Request) {
	if site := review.Site(r.PostForm.Get("site")); site == "" {
		a.Refuse(w, r, web.BadForm)
	} else if err := a.Store.BlockSite(r.Context(), site, web.Visitor(r).Name); err != nil {
		a.Fail(w, r, err)
	} else {
		a.log(r, "site blocked", site)
		a.Done(w, r, blocksPath, "site_blocked")
	}
}

func (a *admin) unblockSite(w http.ResponseWriter, r *http.Request) {
	if site := r.PostForm.Get("site"); site == "" {
		a.Refuse(w, r, web.BadForm)
	} else if err := a.Store.UnblockSite(r.Context(), site); err != nil {
		a.Fail(w, r, err)
	} else {
		a.log(r, "site unblocked", site)
		a.Done(w, r, blocksPath, "site_unblocked")
	}
}
