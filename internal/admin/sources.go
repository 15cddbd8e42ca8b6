package admin

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	sourcesPath = adminPath + "/sources"
	tasksPath   = adminPath + "/tasks"
)

func (a *admin) sourceRoutes(editors, administrators *web.Router) {
	editors.Get(adminPath, a.showSources)
	editors.Get(sourcesPath, func(w http.ResponseWriter, r *http.Request) { a.Redirect(w, r, adminPath) })
	for _, kind := range []store.Kind{store.Harvest, store.Crawl, store.Import} {
		administrators.Get(sourcesPath+"/add/"+string(kind), a.addSource(kind))
		administrators.Post(sourcesPath+"/add/"+string(kind), a.addSource(kind))
	}

	source, task := sourcesPath+"/{source}", tasksPath+"/{task}"
	for _, one := range []string{source, task} {
		editors.Get(one, a.withEntry(a.showSource))
		administrators.Post(one+"/run", a.withEntry(a.runSource))
		administrators.Post(one+"/pause", a.withEntry(a.changeSource("source_paused", a.Scheduler.Pause)))
		administrators.Post(one+"/resume", a.withEntry(a.changeSource("source_resumed", a.Scheduler.Resume)))
	}
	editors.Get(source+"/rejected", a.withEntry(a.showRejections))
	editors.Get(source+"/rejected/bytes", a.withEntry(a.sendRejectedBytes))
	administrators.Get(source+"/edit", a.withEntry(a.editSource))
	administrators.Post(source+"/edit", a.withEntry(a.editSource))
	administrators.Upload(source+"/upload", a.withEntry(a.uploadToSource))
	administrators.Get(source+"/remove", a.withEntry(a.confirmSourceRemoval))
	administrators.Post(source+"/remove", a.withEntry(a.removeSource))
}

type entryHandler func(http.ResponseWriter, *http.Request, schedule.Entry)

// withEntry finds the source or the task that a path names.
func (a *admin) withEntry(next entryHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		find, name := a.Scheduler.Source, mux.Vars(r)["source"]
		if name == "" {
			find, name = a.Scheduler.Task, mux.Vars(r)["task"]
		}
		if e, err := find(r.Context(), name); err != nil {
			a.failSource(w, r, err)
		} else {
			next(w, r, e)
		}
	}
}

func (a *admin) failSource(w http.ResponseWriter, r *http.Request, err error) {
	conflict := func(name string) web.Problem { return web.Problem{Status: http.StatusConflict, Name: name} }
	switch {
	case errors.Is(err, store.ErrNoSource), errors.Is(err, schedule.ErrNoTask):
		err = web.Problem{Status: http.StatusNotFound, Name: "no_source"}
	case errors.Is(err, store.ErrBusy):
		err = conflict("source_busy")
	case errors.Is(err, schedule.ErrDeclared):
		err = conflict("source_declared")
	case errors.Is(err, schedule.ErrImported):
		err = conflict("source_imported")
	case errors.Is(err, schedule.ErrRemoving):
		err = conflict("source_removing")
	}
	a.Fail(w, r, err)
}

// An entryView is a source or a task, as every page shows it.
type entryView struct {
	schedule.Entry
	Label, Address string
	// Kind is that of the source, or "task".
	Kind string
	// When is its schedule in words.
	When string
	// NextZone names the zone in which its next run is shown, if that is not the schedule's.
	NextZone string
	Records  int
}

func entryAddress(e schedule.Entry) string {
	if e.Source.Kind == "" {
		return tasksPath + "/" + e.Name
	}
	return sourcesPath + "/" + e.Name
}

func (a *admin) viewEntry(e schedule.Entry) entryView {
	v := entryView{Entry: e, Label: e.Name, Address: entryAddress(e), Kind: string(e.Source.Kind)}
	if e.Source.Kind == "" {
		v.Kind, v.Label = "task", a.Text.Label("task", e.Name)
	}
	var named bool
	if v.When, named = a.Text.Find("timetable", e.Timetable.String()); !named {
		v.When = "cron " + e.Timetable.String()
	}
	zone := cmp.Or(e.Zone, a.Settings.Schedule.TimeZone)
	if zone.String() != "" && !e.Timetable.IsNever() {
		v.When += " (" + zone.String() + ")"
	}
	shown := e.Next.Local()
	if shown.Format(time.DateTime) != e.Next.In(zone.Location()).Format(time.DateTime) {
		v.NextZone = shown.Format("MST")
	}
	return v
}

// Busy reports whether the entry's state is about to change.
func (v entryView) Busy() bool {
	return v.Running || v.Order != nil || !v.Next.IsZero() && time.Until(v.Next) <= 0
}

// Percent is how far the run under way has got, or 0 if that is unknown.
func (v entryView) Percent() int { return int(v.Last.Share * 100) }

// CouldKeepMore reports whether a wider selection would have kept records that the last run skipped.
func (v entryView) CouldKeepMore() bool {
	for reason := range v.Last.SkippedBecause {
		if ingest.Reason(reason).Remedy() != "" {
			return v.Source.Options.Select != "all"
		}
	}
	return false
}

// Tone is the class of the badge that shows its health.
func (v entryView) Tone() string {
	return map[schedule.Health]string{
		schedule.Healthy: "good", schedule.Warning: "doubtful", schedule.Late: "doubtful",
		schedule.Failing: "bad",
	}[v.Health]
}

type sourcesView struct {
	web.Frame
	Sources, Tasks  []entryView
	MayChange, Busy bool
}

func mayChangeSources(r *http.Request) bool { return web.Visitor(r).Role.AtLeast(store.Administrator) }

func (a *admin) showSources(w http.ResponseWriter, r *http.Request) {
	sources, sourcesErr := a.Scheduler.Sources(r.Context())
	tasks, tasksErr := a.Scheduler.Housekeeping(r.Context())
	records, recordsErr := a.Store.RecordCounts(r.Context())
	if err := cmp.Or(sourcesErr, tasksErr, recordsErr); err != nil {
		a.Fail(w, r, err)
		return
	}
	v := sourcesView{
		Frame: a.frame(r, sourcesTab, "sources", a.Text.Say("tab.sources")), MayChange: mayChangeSources(r),
	}
	for _, e := range sources {
		row := a.viewEntry(e)
		row.Records = records[e.Name]
		v.Sources = append(v.Sources, row)
	}
	for _, e := range tasks {
		v.Tasks = append(v.Tasks, a.viewEntry(e))
	}
	v.Busy = slices.ContainsFunc(slices.Concat(v.Sources, v.Tasks), entryView.Busy)
	a.Render(w, r, v)
}

// changeSource makes the handler of a button. done names the sentence that confirms it.
func (a *admin) changeSource(done string, change func(context.Context, schedule.Entry) error) entryHandler {
	return func(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
		if err := change(r.Context(), e); err != nil {
			a.failSource(w, r, err)
			return
		}
		a.log(r, strings.ReplaceAll(done, "_", " "), e.Name)
		a.Done(w, r, entryAddress(e), done)
	}
}
