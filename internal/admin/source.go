package admin

import (
	"cmp"
	"context"
	"net/http"

	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

type sourceView struct {
	web.Frame
	Entry     entryView
	Holdings  store.Holdings
	Runs      []runRow
	Chart     *recordsChart
	Upload    web.Form
	MayChange bool
}

type runRow struct {
	store.Run
	// Outcome is a key of the phrasebook's section "run_outcome".
	Outcome string
}

func runOutcome(run store.Run, underWay bool) string {
	switch {
	case underWay:
		return "running"
	case run.Finished.IsZero():
		return "killed"
	case run.Interrupted:
		return "interrupted"
	case run.Spared > 0:
		return "spared"
	case run.Error != "":
		return "failed"
	}
	return "done"
}

func (a *admin) showSource(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	a.showSourceWith(w, r, e, a.uploadForm(e))
}

func (a *admin) showSourceWith(w http.ResponseWriter, r *http.Request, e schedule.Entry, upload web.Form) {
	const listed, charted = 15, 2000
	runs, runsErr := a.Scheduler.History(r.Context(), e, charted)
	held, heldErr := a.Store.Holdings(r.Context(), e.Source)
	if err := cmp.Or(runsErr, heldErr); err != nil {
		a.Fail(w, r, err)
		return
	}
	v := sourceView{
		Entry: a.viewEntry(e), Holdings: held, Chart: chartRecords(runs), Upload: upload,
		MayChange: mayChangeSources(r) && !e.IsRemoving(),
	}
	v.Frame = a.frame(r, sourcesTab, "source", v.Entry.Label)
	v.Status = upload.Status()
	for i, run := range runs[:min(len(runs), listed)] {
		underWay := i == 0 && run.Finished.IsZero() && (e.Running || e.Last == nil || run.ID != e.Last.ID)
		v.Runs = append(v.Runs, runRow{run, runOutcome(run, underWay)})
	}
	a.Render(w, r, v)
}

func (a *admin) runSource(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	var order store.Order
	if e.Source.Kind == store.Harvest {
		order.Full = r.PostForm.Get("full") != ""
		order.AllowMassDeletion = order.Full && r.PostForm.Get("allow_mass_deletion") != ""
	}
	ask := func(ctx context.Context, e schedule.Entry) error { return a.Scheduler.Ask(ctx, e, order) }
	a.changeSource("run_asked", ask)(w, r, e)
}

func (a *admin) confirmSourceRemoval(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	held, err := a.Store.Holdings(r.Context(), e.Source)
	if e.Declared {
		err = schedule.ErrDeclared
	}
	if err != nil {
		a.failSource(w, r, err)
		return
	}
	a.Render(w, r, sourceView{
		Frame: a.frame(r, sourcesTab, "source-remove", a.Text.Say("sources.remove_title", e.Name)),
		Entry: a.viewEntry(e), Holdings: held,
	})
}

func (a *admin) removeSource(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	if r.PostForm.Get("sure") == "" {
		a.Refuse(w, r, web.BadForm)
	} else if err := a.Scheduler.AskRemoval(r.Context(), e); err != nil {
		a.failSource(w, r, err)
	} else {
		a.log(r, "source removed", e.Name)
		a.Done(w, r, adminPath, "source_removed")
	}
}
