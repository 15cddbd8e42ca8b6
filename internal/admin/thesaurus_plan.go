package admin

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// A form that changes a thesaurus is posted twice: for the preview, and from there with the plan's seal.
// The preview's other button posts it with revise, which shows the form again as it was filled in.
const (
	sealField   = "seal"
	reviseField = "revise"
)

// isProposal reports whether a request asks for a preview or confirms one.
func isProposal(r *http.Request) bool {
	return r.Method == http.MethodPost && !r.PostForm.Has(reviseField)
}

type planView struct {
	web.Frame
	Effect toldEffect
	// Stale says that the editor has confirmed a plan other than this.
	Idle, Stale, Undoes bool
	Action, Seal        string
	Answers             url.Values
}

type toldEffect struct {
	curate.Effect
	Headline string
}

func (a *admin) tellEffect(e curate.Effect) toldEffect {
	return toldEffect{e, a.Text.Say("edit_action."+string(e.Action), e.Subjects...)}
}

// wordRefusal words an error if it is the editor's to mend, and otherwise answers with it.
func (a *admin) wordRefusal(w http.ResponseWriter, r *http.Request, err error) (fault string, isFault bool) {
	refusal, isFault := errors.AsType[*curate.Refusal](err)
	if !isFault {
		a.Fail(w, r, err)
		return "", false
	}
	return a.Text.Say("edit_fault."+refusal.Kind, refusal.Args...), true
}

// propose shows an operation's preview or, if that is confirmed, applies it and leads on: to next, or
// else to its concept. If the operation is refused it answers nothing, and returns the reason.
func (a *admin) propose(
	w http.ResponseWriter, r *http.Request, op curate.Operation, next string,
) (fault string) {
	plan, err := a.curator().Prepare(r.Context(), op)
	if err != nil {
		fault, _ = a.wordRefusal(w, r, err)
		return fault
	}
	_, undoes := op.(curate.Undoing)
	if r.PostForm.Get(sealField) != plan.Seal() || plan.Idle() {
		v := planView{
			Frame:  a.frame(r, thesauriTab, "thesaurus-plan", a.Text.Say("edit_plan.title")),
			Effect: a.tellEffect(plan.Effect), Idle: plan.Idle(), Stale: r.PostForm.Has(sealField), Undoes: undoes,
			Action: r.URL.RequestURI(), Seal: plan.Seal(), Answers: r.PostForm,
		}
		v.Answers.Del(sealField)
		a.Render(w, r, v)
		return ""
	}
	if next == "" {
		next = conceptAddress(plan.Concept)
	}
	switch err := plan.Apply(r.Context(), web.Visitor(r).Name); {
	case errors.Is(err, store.ErrStale):
		return a.Text.Say("edit_plan.stale")
	case err != nil:
		a.Fail(w, r, err)
	case undoes:
		a.Done(w, r, next, "edit_undone")
	default:
		a.Done(w, r, next, "edit_saved")
	}
	return ""
}

// A refusedView is a page that may say why an operation was refused.
type refusedView struct {
	web.Frame
	Fault string
}

func (a *admin) refusedView(r *http.Request, template, title, fault string, form web.Form) refusedView {
	v := refusedView{a.frame(r, thesauriTab, template, title), fault}
	if v.Status = form.Status(); fault != "" {
		v.Status = http.StatusUnprocessableEntity
	}
	return v
}

type editsView struct {
	refusedView
	Entries []editRow
	// Latest is the ID of the one that can be undone. Earlier is the address of the next page.
	Latest  int64
	Earlier string
}

type editRow struct {
	curate.Entry
	Told toldEffect
}

func (a *admin) showEdits(w http.ResponseWriter, r *http.Request) { a.showEditsWith(w, r, "") }

func (a *admin) showEditsWith(w http.ResponseWriter, r *http.Request, fault string) {
	const size = 30
	before, _ := strconv.ParseInt(web.Parameters(r).Get("before"), 10, 64) // anything else is the start
	entries, err := a.curator().History(r.Context(), "", before, size+1)
	latest, latestErr := a.curator().Latest(r.Context())
	if err := errors.Join(err, latestErr); err != nil {
		a.Fail(w, r, err)
		return
	}
	v := editsView{
		refusedView: a.refusedView(r, "thesaurus-edits", a.Text.Say("edits.title"), fault, nil),
		Latest:      latest.ID,
	}
	if len(entries) > size {
		entries = entries[:size]
		v.Earlier = editsPath + "?before=" + strconv.FormatInt(entries[size-1].ID, 10)
	}
	for _, e := range entries {
		v.Entries = append(v.Entries, editRow{e, a.tellEffect(e.Effect)})
	}
	a.Render(w, r, v)
}

func (a *admin) undoEdit(w http.ResponseWriter, r *http.Request) {
	if id := web.Number(r, "id"); id == 0 {
		a.NotFound(w, r)
	} else if !isProposal(r) {
		a.Redirect(w, r, editsPath)
	} else if fault := a.propose(w, r, curate.Undoing{ID: id}, editsPath); fault != "" {
		a.showEditsWith(w, r, fault)
	}
}
