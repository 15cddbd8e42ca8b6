package admin

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strconv"

	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

var dossiersTab = tab{"dossiers", adminPath + "/dossiers", store.Editor}

func (a *admin) dossiers() dossier.Library { return dossier.Library{Indexer: a.Indexer} }

func (a *admin) dossierRoutes(routes *web.Router) {
	one := dossiersTab.path + "/{n:[0-9]+}"
	routes.Get(dossiersTab.path, a.listDossiers)
	routes.Get(one, a.offeredDossier(func(w http.ResponseWriter, r *http.Request, d store.Dossier) {
		a.showDossier(w, r, d, a.verdictForm())
	}))
	routes.Post(one, a.offeredDossier(a.judgeDossier))
	routes.Get(one+"/file", a.offeredDossier(func(w http.ResponseWriter, r *http.Request, d store.Dossier) {
		if web.Parameters(r).Get("seal") != dossier.Seal(d) {
			a.showDossier(w, r, d, a.staleForm())
			return
		}
		portal.SendDossier(a.Pages, w, r, a.dossiers(), d, cmp.Or(d.Proposal, d.Edition))
	}))
}

// offeredDossier finds a dossier that is proposed or published. A draft is no editor's business.
func (a *admin) offeredDossier(
	next func(http.ResponseWriter, *http.Request, store.Dossier),
) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		switch d, err := a.Store.Dossier(r.Context(), web.Number(r, "n")); {
		case err != nil && !errors.Is(err, store.ErrNotOnDesk):
			a.Fail(w, r, err)
		case !d.Proposal.Exists() && !d.Edition.Exists():
			a.NotFound(w, r)
		default:
			d.Draft = store.DossierCopy{}
			next(w, r, d)
		}
	}
}

type dossiersView struct {
	web.Frame
	Proposed, Published []store.Dossier
}

func (a *admin) listDossiers(w http.ResponseWriter, r *http.Request) {
	proposed, proposedErr := a.Store.ProposedDossiers(r.Context())
	published, publishedErr := a.Store.PublishedDossiers(r.Context())
	if err := errors.Join(proposedErr, publishedErr); err != nil {
		a.Fail(w, r, err)
		return
	}
	frame := a.frame(r, dossiersTab, "admin-dossiers", a.Text.Say("tab.dossiers"))
	a.Render(w, r, dossiersView{frame, proposed, published})
}

type dossierView struct {
	web.Frame
	store.Dossier
	portal.DossierOutline
	Seal string
	Form web.Form
}

func (a *admin) verdictForm() web.Form {
	return a.Text.NewForm("verdict_on_dossier", web.Field{Name: "reason", Kind: "textarea", Limit: 2000})
}

// staleForm is for an editor who asks to read a proposal that has since been replaced.
func (a *admin) staleForm() web.Form {
	form := a.verdictForm()
	form[0].Fault = portal.DossierFault(a.Text, dossier.ErrStale)
	return form
}

func (a *admin) showDossier(w http.ResponseWriter, r *http.Request, d store.Dossier, form web.Form) {
	doc, err := a.dossiers().Materialise(r.Context(), d, cmp.Or(d.Proposal, d.Edition))
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	file := dossiersTab.path + "/" + strconv.FormatInt(d.ID, 10) + "/file?seal=" + dossier.Seal(d) + "&"
	v := dossierView{
		a.frame(r, dossiersTab, "admin-dossier", doc.Root.Title), d, portal.OutlineDossier(a.Text, doc, file),
		dossier.Seal(d), form,
	}
	v.Status = form.Status()
	a.Render(w, r, v)
}

func (a *admin) judgeDossier(w http.ResponseWriter, r *http.Request, d store.Dossier) {
	var err error
	form, verdict := a.Read(r, a.verdictForm()), r.PostForm.Get("verdict")
	if !form.Faulty() {
		// An editor who leaves now must not leave a record without its page.
		ctx := context.WithoutCancel(r.Context())
		err = a.applyVerdict(ctx, d, verdict, r.PostForm.Get("seal"), form.Get("reason"))
		form[0].Fault = portal.DossierFault(a.Text, err)
	}
	if errors.Is(err, store.ErrBusy) {
		form[0].Fault = a.Text.Say("verdict_on_dossier.busy")
	}
	switch {
	case form.Faulty():
		a.showDossier(w, r, d, form)
	case err != nil:
		a.Fail(w, r, err)
	default:
		a.log(r, "dossier "+verdict, strconv.FormatInt(d.ID, 10))
		a.Done(w, r, dossiersTab.path, "dossier_"+verdict)
	}
}

func (a *admin) applyVerdict(ctx context.Context, d store.Dossier, verdict, seal, reason string) error {
	if verdict == "declined" {
		return a.dossiers().Decline(ctx, d.ID, seal, reason)
	}
	planner, err := jobs.NewPlanner(a.Settings, a.Store, a.Logger, "")
	switch {
	case err != nil:
		return err
	case verdict == "published":
		return a.dossiers().Publish(ctx, planner.Ingester, d.ID, seal, a.Settings.Site.BaseURL)
	case verdict == "withdrawn":
		return a.dossiers().Withdraw(ctx, planner.Ingester, d.ID, reason)
	}
	return web.BadForm
}
