package admin

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/version"
	"github.com/dottrina/dottrina/internal/web"
)

var indexesTab = tab{"indexes", adminPath + "/indexes", store.Editor}

func (a *admin) indexRoutes(editors *web.Router) {
	one := indexesTab.path + "/{n:[0-9]+}"
	editors.Get(indexesTab.path, a.indexes)
	editors.Post(indexesTab.path, a.indexes)
	editors.Get(one, a.withEdition(a.showEdition))
	editors.Get(one+"/file", a.withEdition(a.sendEdition))
	editors.Post(one+"/again", a.withEdition(a.repeatEdition))
	editors.Get(one+"/correct", a.withEdition(a.correctEdition))
	editors.Post(one+"/correct", a.withEdition(a.correctEdition))
	editors.Get(indexProfilePath, a.indexProfile)
	editors.Post(indexProfilePath, a.indexProfile)
	editors.Post(indexProfilePath+"/remove", a.removeIndexProfile)
	editors.Post(indexProfilePath+"/unrule", a.removeIndexRule)
}

func editionAddress(id int64) string { return indexesTab.path + "/" + strconv.FormatInt(id, 10) }

func (a *admin) failIndex(w http.ResponseWriter, r *http.Request, err error) {
	a.Fail(w, r, portal.DiagnoseIndex(err))
}

type indexesView struct {
	web.Frame
	Editions []store.IndexEdition
	Task     entryView
	Busy     bool
	Profiles []string
	Form     web.Form
}

func (a *admin) indexForm(profiles []string) web.Form {
	profile := web.Field{Name: "profile", Kind: "select", Required: true}
	for _, name := range profiles {
		profile.Choices = append(profile.Choices, web.Choice{Value: name, Text: name})
	}
	return a.Text.NewForm("index_order",
		web.Field{Name: "query"}, web.Field{Name: "journal"}, web.Field{Name: "year"},
		web.Field{Name: "act"}, web.Field{Name: "articles"}, web.Field{Name: "all", Kind: "checkbox"},
		profile, web.Field{Name: "title", Limit: 200},
	)
}

// indexes lists the editions, and takes the order for another.
func (a *admin) indexes(w http.ResponseWriter, r *http.Request) {
	profiles, profilesErr := a.Indexer.Profiles(r.Context())
	editions, editionsErr := a.Store.IndexEditions(r.Context())
	task, taskErr := a.Scheduler.Task(r.Context(), indexing.TaskName)
	form, err := a.indexForm(profiles), cmp.Or(profilesErr, editionsErr, taskErr)
	if err == nil && r.Method == http.MethodPost {
		if form = a.Read(r, form); !form.Faulty() {
			if err = a.orderIndex(w, r, indexRequest(form)); err == nil {
				return
			}
			err = a.blameOrder(form, err)
		}
	}
	if err != nil {
		a.failIndex(w, r, err)
		return
	}
	v := indexesView{
		Frame: a.frame(r, indexesTab, "indexes", a.Text.Say("tab.indexes")), Editions: editions,
		Task: a.viewEntry(task), Profiles: profiles, Form: form,
		Busy: slices.ContainsFunc(editions, isUnfinished),
	}
	v.Status = form.Status()
	a.Render(w, r, v)
}

func isUnfinished(e store.IndexEdition) bool {
	return e.State == store.EditionWaiting || e.State == store.EditionRunning
}

func indexRequest(form web.Form) indexing.Request {
	asked := indexing.Request{Title: form.Get("title"), Profile: form.Get("profile")}
	asked.Selection = indexing.Selection{
		Query: form.Get("query"), Act: form.Get("act"), Articles: form.Get("articles"),
		All: form.Get("all") != "",
	}
	asked.Filter(index.FacetJournal, form.Get("journal"))
	asked.Filter(index.FacetYear, form.Get("year"))
	return asked
}

// orderIndex answers the request unless it fails.
func (a *admin) orderIndex(w http.ResponseWriter, r *http.Request, asked indexing.Request) error {
	id, err := a.Indexer.Order(r.Context(), asked)
	if err == nil {
		a.Scheduler.Wake()
		a.log(r, "index ordered", editionAddress(id))
		a.Redirect(w, r, editionAddress(id))
	}
	return err
}

// blameOrder puts an error on the field that is at fault. It returns any other.
func (a *admin) blameOrder(form web.Form, err error) error {
	_, badQuery := errors.AsType[index.QueryError](err)
	_, badAct := errors.AsType[*statute.Refusal](err)
	_, notYet := errors.AsType[version.TooEarlyError](err)
	field := "query"
	var fault string
	switch {
	case errors.Is(err, indexing.ErrSelection):
		fault = "selection"
	case errors.Is(err, indexing.ErrNothing):
		fault = "nothing"
		if i := slices.IndexFunc(form, func(f web.Field) bool { return f.Value != "" }); i >= 0 {
			field = form[i].Name
		}
	case errors.Is(err, index.ErrYear) && form.Get("year") != "":
		field, fault = "year", "year"
	case badQuery:
		fault = "query"
	case badAct, notYet, errors.Is(err, version.ErrNoText):
		field, fault = "act", "act"
	case errors.Is(err, indexing.ErrArticles):
		field, fault = "articles", "articles"
	case errors.Is(err, bookindex.ErrThesaurus):
		field, fault = "profile", "thesaurus"
	default:
		return err
	}
	form.Field(field).Fault = a.Text.Say("index_fault." + fault)
	return nil
}
