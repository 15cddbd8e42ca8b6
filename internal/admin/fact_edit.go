package admin

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// A factEdit adds a fact of some predicate, perhaps in place of an old one.
type factEdit struct {
	Predicate fact.Predicate
	Old       []fact.Fact // one, or none
}

type factView struct {
	web.Frame
	factEdit
	Form web.Form
}

func readFactEdit(values url.Values) (e factEdit, ok bool) {
	old, err := fact.Read(strings.NewReader(values.Get("fact")))
	if e = (factEdit{fact.Predicate(values.Get("predicate")), old}); len(old) > 0 {
		e.Predicate = old[0].Predicate
	}
	return e, err == nil && len(old) <= 1 && e.Predicate.Places() != nil && !e.Predicate.IsDerived()
}

func placeName(i int) string { return "place" + strconv.Itoa(i+1) }

func (a *admin) factForm(p fact.Predicate) (form web.Form) {
	for i, kind := range p.Places() {
		form = append(form, web.Field{
			Name: placeName(i), Label: portal.PlaceLabel(a.Text, p, i),
			Hint: a.Text.Say("fact_hint." + string(kind)), Required: true,
		})
	}
	return form
}

func (a *admin) editFact(w http.ResponseWriter, r *http.Request) {
	values := web.Parameters(r)
	e, ok := readFactEdit(values)
	if !ok {
		a.NotFound(w, r)
		return
	}
	form := a.factForm(e.Predicate)
	for i, kind := range e.Predicate.Places() {
		if form[i].Value = values.Get(placeName(i)); e.Old != nil {
			form[i].Value = e.Old[0].Args[i].Box(kind)
		}
	}
	a.showFact(w, r, e, form)
}

func (a *admin) showFact(w http.ResponseWriter, r *http.Request, e factEdit, form web.Form) {
	title := "facts.add"
	if e.Old != nil {
		title = "facts.change_title"
	}
	v := factView{a.frame(r, factsTab, "fact", a.Text.Say(title)), e, form}
	v.Status = form.Status()
	a.Render(w, r, v)
}

func (a *admin) saveFact(w http.ResponseWriter, r *http.Request) {
	e, ok := readFactEdit(r.PostForm)
	if !ok {
		a.Refuse(w, r, web.BadForm)
		return
	}
	form, f := a.Read(r, a.factForm(e.Predicate)), e.Predicate.Of()
	for i, kind := range e.Predicate.Places() {
		f.Args[i] = fact.Typed(form[i].Value, kind)
		if t := f.Args[i]; t == "" || t == "_" || t.IsVariable() || t.IsText() && kind != fact.Value {
			form[i].Fault = cmp.Or(form[i].Fault, a.Text.Say("facts.not_a_name"))
		}
	}
	if form.Faulty() {
		a.showFact(w, r, e, form)
		return
	}
	_, _, err := a.Facts.Assert(r.Context(), e.Old, []fact.Fact{f})
	switch clash, isClash := errors.AsType[*store.KindError](err); {
	case isClash:
		for i, kind := range e.Predicate.Places() {
			if f.Args[i] == clash.Identifier && kind == clash.Wants {
				form[i].Fault = a.clash(clash)
			}
		}
		a.showFact(w, r, e, form)
	case err != nil:
		a.Fail(w, r, err)
	default:
		a.log(r, "fact saved", f.String())
		a.Done(w, r, factsTab.path+"?find="+url.QueryEscape(f.Args[0].Plain()), "fact_saved")
	}
}
