package desk

import (
	"net/http"
	"net/url"
	"strconv"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/web"
)

// collect takes what another page has offered to one of the visitor's dossiers, or to a new one.
func (d *desk) collect(w http.ResponseWriter, r *http.Request) {
	ctx, u := r.Context(), web.Visitor(r)
	what, parts, err := d.offered(r)
	if err != nil {
		d.failToStart(w, r, err)
		return
	}
	mine, err := d.Store.DossiersOf(ctx, u)
	if err != nil {
		d.fail(w, r, err)
		return
	}
	fields := []web.Field{{Name: "title", Limit: longestTitle, Required: len(mine) == 0}}
	if len(mine) > 0 {
		fields = []web.Field{
			{Name: "dossier", Kind: "select", Required: true}, {Name: "other", Limit: longestTitle},
		}
	}
	for _, s := range mine {
		fields[0].Choices = append(fields[0].Choices, dossierChoice(s, s.Draft.Title))
	}
	form := d.Text.NewForm("collect", fields...)
	if d.submit(w, r, &form, func() (_ string, err error) {
		id, _ := strconv.ParseInt(form.Get("dossier"), 10, 64) // it is among the choices
		add := func(root *dossier.Node) error { return root.Add(0, parts...) }
		if root := newRoot(form.Get("title") + form.Get("other")); root.Title == "" {
			err = d.dossiers().Edit(ctx, id, add)
		} else if err = add(root); err == nil {
			id, err = d.dossiers().Create(ctx, u, root)
		}
		return web.DoneAddress(numbered(dossiersPath, id), "part_added"), err
	}) {
		return
	}
	v := d.dossierFormView(r, d.Text.Say("dossier.add_to"), "dossier.add", form)
	v.Lead = what
	d.Render(w, r, v)
}

// offered returns what the address names: a record, an article, a dossier or a saved list.
func (d *desk) offered(r *http.Request) (name string, parts []*dossier.Node, err error) {
	ctx, u, q := r.Context(), web.Visitor(r), web.Parameters(r)
	number, _ := strconv.ParseInt(q.Get("list")+q.Get("dossier"), 10, 64) // nothing has the number 0
	var n *dossier.Node
	switch {
	case q.Has("list"):
		list, err := d.Store.List(ctx, u, number)
		if err == nil {
			parts, err = d.dossiers().ListParts(ctx, list)
		}
		return list.Name + " · " + d.Text.Count("site.records", len(parts)), parts, err
	case q.Has("dossier"):
		n, err = d.dossiers().DossierPart(ctx, u, number)
	case q.Has("act"):
		var day act.Date
		if day, err = askedDay(q); err == nil {
			n, err = d.dossiers().ArticlePart(ctx, q.Get("act"), q.Get("part"), day)
		}
	default:
		n, err = d.dossiers().RecordPart(ctx, q.Get("record"))
	}
	if err != nil {
		return "", nil, err
	}
	if name = n.Title; n.At != "" {
		name += " · " + d.Text.Day(n.At.Time())
	}
	return name, []*dossier.Node{n}, nil
}

func askedDay(q url.Values) (act.Date, error) {
	day, err := act.ParseDate(q.Get("at"))
	if err != nil && q.Get("at") != "" {
		return "", web.BadForm
	}
	return day, nil
}

// offerStart is where a visitor arrives who had to sign in first.
func (d *desk) offerStart(w http.ResponseWriter, r *http.Request) {
	form := web.Form{{Name: "sure", Kind: "hidden"}}
	v := d.dossierFormView(r, d.Text.Say("dossier.new"), "dossier.create", form)
	if v.Lead = d.Text.Say("dossier.from_act_text"); web.Parameters(r).Has("subject") {
		v.Lead = d.Text.Say("dossier.from_subject_text")
	}
	d.Render(w, r, v)
}

func (d *desk) startDossier(w http.ResponseWriter, r *http.Request) {
	var start dossier.Start
	var id int64
	ctx, q := r.Context(), web.Parameters(r)
	day, err := askedDay(q)
	if q.Has("subject") {
		start, err = d.dossiers().FromSubject(ctx, q.Get("subject"), d.Text.Tag.String())
	} else if err == nil {
		start, err = d.dossiers().FromAct(ctx, q.Get("act"), q.Get("part"), day)
	}
	if err == nil {
		id, err = d.dossiers().Create(ctx, web.Visitor(r), start.Root)
	}
	switch {
	case err != nil:
		d.failToStart(w, r, err)
	case start.Partial:
		d.Done(w, r, numbered(dossiersPath, id), "dossier_partial")
	default:
		d.Done(w, r, numbered(dossiersPath, id), "dossier_made")
	}
}

// failToStart explains a refusal that no form is to blame for.
func (d *desk) failToStart(w http.ResponseWriter, r *http.Request, err error) {
	v := d.dossierFormView(r, d.Text.Say("dossier.refused"), "dossier.add", nil)
	if v.Lead, v.Status = d.refusal(err), http.StatusUnprocessableEntity; v.Lead == "" {
		d.fail(w, r, err)
		return
	}
	d.Render(w, r, v)
}
