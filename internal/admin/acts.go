package admin

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	actPath     = adminPath + "/acts/act"
	actLinkPath = adminPath + "/acts/link"
)

func (a *admin) actRoutes(editors, administrators *web.Router) {
	editors.Get(actsTab.path, func(w http.ResponseWriter, r *http.Request) {
		a.showActs(w, r, a.actUploadForm())
	})
	editors.Get(actPath, a.withAct(a.showAct))
	editors.Get(actLinkPath, a.withAct(a.openActLink))
	editors.Post(actLinkPath, a.withAct(a.sendActLink))
	editors.Post(actLinkPath+"/remove", a.withAct(a.removeActLink))
	administrators.Upload(actsTab.path, a.uploadAct)
	administrators.Post(actPath+"/remove", a.withAct(a.removeAct))
}

func (a *admin) library() *statute.Library { return statute.New(a.Store) }

// ofAct returns the address of a page about an act.
func ofAct(path string, id cite.ID) string { return path + "?urn=" + url.QueryEscape(string(id)) }

type actsView struct {
	web.Frame
	Acts []actRow
	// Named filters the acts; More counts those that match and are not listed.
	Named string
	More  int
	// Upload is nil for those who may not.
	Upload web.Form
}

type actRow struct {
	statute.Card
	Address             string
	Amendments, Unclear int
}

func (a *admin) showActs(w http.ResponseWriter, r *http.Request, upload web.Form) {
	const listed = 100
	cards, err := a.library().Cards(r.Context())
	v := actsView{
		Frame: a.frame(r, actsTab, "acts", a.Text.Say("tab.acts")), Named: web.Parameters(r).Get("named"),
	}
	if v.Status = upload.Status(); web.Visitor(r).Role.AtLeast(store.Administrator) {
		v.Upload = upload
	}
	cited, _ := statute.Resolve(v.Named) // empty unless it is a citation
	for i := 0; i < len(cards) && err == nil; i++ {
		row := actRow{Card: cards[i], Address: ofAct(actPath, cards[i].ID)}
		words := italian.Fold(row.Name + " " + row.Title + " " + row.ID.Label())
		switch {
		case row.ID != cited.Work() && !strings.Contains(words, italian.Fold(v.Named)):
		case len(v.Acts) == listed:
			v.More++
		default:
			var all []statute.Amendment
			all, err = a.library().AmendmentsBy(r.Context(), row.ID)
			for _, c := range (statute.Links{Amendments: all}).Changes() {
				if c.Op == amend.Unknown {
					row.Unclear++
				} else {
					row.Amendments++
				}
			}
			v.Acts = append(v.Acts, row)
		}
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	a.Render(w, r, v)
}

func (a *admin) actUploadForm() web.Form {
	return a.Text.NewForm("act_upload",
		web.Field{Name: "file", Kind: "file", Required: true}, web.Field{Name: "urn", Limit: 300},
		web.Field{Name: "date", Kind: "date"})
}

func (a *admin) uploadAct(w http.ResponseWriter, r *http.Request) {
	const inMemory = 8 << 20
	r.Body = http.MaxBytesReader(w, r.Body, statute.MaxSize+inMemory)
	if err := r.ParseMultipartForm(inMemory); err != nil {
		problem := web.BadForm
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
			problem = web.Problem{Status: http.StatusRequestEntityTooLarge, Name: "too_large"}
		}
		a.Refuse(w, r, problem)
		return
	}
	defer func() { _ = r.MultipartForm.RemoveAll() }()
	var files []ingest.File
	for _, sent := range r.MultipartForm.File["file"] {
		r.PostForm.Set("file", "sent")
		files = []ingest.File{{Name: sent.Filename, Open: func() (io.ReadCloser, error) { return sent.Open() }}}
	}
	form := a.Read(r, a.actUploadForm())
	o := statute.Options{URN: form.Get("urn")}
	var err error
	if o.Date, err = act.ParseDate(form.Get("date")); err != nil && form.Get("date") != "" {
		form.Field("date").Fault = a.Text.Say("act_refusal.date")
	}
	if files == nil {
		form.Field("file").Fault = a.Text.Say("form.required")
	}
	if form.Faulty() {
		a.showActs(w, r, form)
		return
	}
	switch report, err := a.importAct(r, files, o); {
	case a.blameAct(form, err, uploadFields):
		a.showActs(w, r, form)
	case err != nil:
		a.Fail(w, r, err)
	default:
		a.log(r, "act "+string(report.Outcome), string(report.ID))
		a.Done(w, r, ofAct(actPath, report.ID), "act_"+string(report.Outcome))
	}
}

// uploadFields gives the field that each kind of refusal is about.
var uploadFields = map[string]string{
	"not_an_act": "file", "damaged": "file", "size": "file", "no_name": "urn", "name": "urn", "no_date": "date",
}

// blameAct puts a refusal beside its field, and reports whether the error was one.
func (a *admin) blameAct(form web.Form, err error, fields map[string]string) bool {
	refusal, ok := errors.AsType[*statute.Refusal](err)
	if ok = ok && fields[refusal.Kind] != ""; ok {
		form.Field(fields[refusal.Kind]).Fault = a.Text.Say("act_refusal." + refusal.Kind)
	}
	return ok
}

func (a *admin) importAct(r *http.Request, files []ingest.File, o statute.Options) (*statute.Report, error) {
	planner, err := jobs.NewPlanner(a.Settings, a.Store, a.Logger, "")
	if err != nil {
		return nil, err
	}
	switch result, err := statute.Import(r.Context(), planner.Ingester, files, o); {
	case err != nil:
		return nil, err
	case len(result.Refused) > 0:
		return nil, result.Refused[0].Err
	default:
		return result.Acts[0], nil
	}
}

func (a *admin) removeAct(w http.ResponseWriter, r *http.Request, card statute.Card) {
	if r.PostForm.Get("sure") == "" {
		a.Refuse(w, r, web.BadForm)
		return
	}
	planner, err := jobs.NewPlanner(a.Settings, a.Store, a.Logger, "")
	if err == nil {
		err = statute.Remove(r.Context(), planner.Ingester, card.ID, "")
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	a.log(r, "act removed", string(card.ID))
	a.Done(w, r, actsTab.path, "act_removed")
}
