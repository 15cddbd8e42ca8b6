package desk

import (
	"cmp"
	"net/http"
	"strconv"

	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	dossiersPath = portal.OwnDossiersPath
	longestTitle = 300
	longestText  = 20000
)

func (d *desk) dossiers() dossier.Library { return dossier.Library{Indexer: d.Indexer} }

func (d *desk) dossierRoutes(routes *web.Router) {
	const one, part = dossiersPath + byNumber, dossiersPath + byNumber + "/parts/{part:[0-9]+}"
	mine := func(h handler[store.Dossier]) http.HandlerFunc { return own(d, d.Store.DossierOf, h) }
	routes.Get(dossiersPath, func(w http.ResponseWriter, r *http.Request) {
		d.showDossiers(w, r, d.dossierForm())
	})
	routes.Post(dossiersPath, d.addDossier)
	routes.Get(portal.StartDossierPath, d.offerStart)
	routes.Post(portal.StartDossierPath, d.startDossier)
	routes.Get(portal.AddToDossierPath, d.collect)
	routes.Post(portal.AddToDossierPath, d.collect)
	routes.Get(one, mine(func(w http.ResponseWriter, r *http.Request, s store.Dossier) {
		d.showDossier(w, r, s, "")
	}))
	routes.Get(one+"/file", mine(func(w http.ResponseWriter, r *http.Request, s store.Dossier) {
		portal.SendDossier(d.Pages, w, r, d.dossiers(), s, s.Draft)
	}))
	routes.Post(one+"/proposal", mine(d.proposeDossier))
	routes.Post(one+"/remove", mine(d.removeDossier))
	routes.Get(one+"/new", mine(d.newPart))
	routes.Post(one+"/new", mine(d.newPart))
	routes.Get(part, mine(d.editPart))
	routes.Post(part, mine(d.editPart))
	routes.Post(part+"/move", mine(d.movePart))
}

type dossiersView struct {
	web.Frame
	Dossiers []store.Dossier
	Form     web.Form
}

func (d *desk) dossierForm() web.Form {
	return d.Text.NewForm("dossier", web.Field{Name: "title", Required: true, Limit: longestTitle})
}

func (d *desk) showDossiers(w http.ResponseWriter, r *http.Request, form web.Form) {
	all, err := d.Store.DossiersOf(r.Context(), web.Visitor(r))
	if err != nil {
		d.fail(w, r, err)
		return
	}
	v := dossiersView{d.frame(r, dossiersPath, "desk-dossiers", d.Text.Say("dossier.yours")), all, form}
	v.Status = form.Status()
	d.Render(w, r, v)
}

func (d *desk) addDossier(w http.ResponseWriter, r *http.Request) {
	var id int64
	var err error
	form := d.Read(r, d.dossierForm())
	if !form.Faulty() {
		id, err = d.dossiers().Create(r.Context(), web.Visitor(r), newRoot(form.Get("title")))
	}
	if form.Faulty() || d.blame(form.Field("title"), err) {
		d.showDossiers(w, r, form)
		return
	}
	d.finish(w, r, err, numbered(dossiersPath, id), "dossier_made")
}

func newRoot(title string) *dossier.Node { return &dossier.Node{Kind: dossier.Heading, Title: title} }

type dossierView struct {
	web.Frame
	store.Dossier
	Root      partRow
	Kinds     []dossier.Kind
	Downloads []web.Link
	// Fault says why the last change was refused.
	Fault string
}

// A partRow is a node of the draft. Its address is that of its form.
type partRow struct {
	*dossier.Part
	Address string
	Terms   []string
	Steps   []step
	Rows    []partRow
}

type step struct {
	Move    dossier.Move
	Allowed bool
}

func partAddress(s store.Dossier, id int) string {
	return numbered(dossiersPath, s.ID) + "/parts/" + strconv.Itoa(id)
}

// rowAddress keeps the owner's place in a long dossier.
func rowAddress(s store.Dossier, id int, done string) string {
	return web.DoneAddress(numbered(dossiersPath, s.ID), done) + "#node-" + strconv.Itoa(id)
}

func (d *desk) showDossier(w http.ResponseWriter, r *http.Request, s store.Dossier, fault string) {
	doc, err := d.dossiers().Materialise(r.Context(), s, s.Draft)
	if err != nil {
		d.fail(w, r, err)
		return
	}
	terms := map[string][]string{}
	for _, line := range doc.Contents(d.Text.Tag.String(), "") {
		terms[line.Locator] = line.Terms
	}
	var rowOf func(*dossier.Part) partRow
	rowOf = func(p *dossier.Part) partRow {
		row := partRow{Part: p, Address: partAddress(s, p.ID), Terms: terms[p.Path]}
		for _, m := range []dossier.Move{dossier.Up, dossier.Down, dossier.Out, dossier.In, dossier.Remove} {
			row.Steps = append(row.Steps, step{m, doc.Root.Allows(p.ID, m)})
		}
		for i := 0; i < len(p.Parts) && !p.IsDossier(); i++ {
			row.Rows = append(row.Rows, rowOf(p.Parts[i]))
		}
		return row
	}
	v := dossierView{
		Frame: d.frame(r, dossiersPath, "desk-dossier", s.Draft.Title), Dossier: s, Root: rowOf(doc.Root),
		Kinds: addableKinds, Downloads: portal.DossierLinks(numbered(dossiersPath, s.ID) + "/file?"),
		Fault: fault,
	}
	if fault != "" {
		v.Status = http.StatusUnprocessableEntity
	}
	d.Render(w, r, v)
}

// refusal words an error that is a dossier's fault or a full quota, and is "" for any other.
func (d *desk) refusal(err error) string {
	var field web.Field
	d.blame(&field, err)
	return cmp.Or(field.Fault, portal.DossierFault(d.Text, err))
}

// conclude ends a form on a dossier's own page.
func (d *desk) conclude(w http.ResponseWriter, r *http.Request, s store.Dossier, err error, next string) {
	switch fault := d.refusal(err); {
	case fault != "":
		d.showDossier(w, r, s, fault)
	case err != nil:
		d.fail(w, r, err)
	default:
		d.Redirect(w, r, next)
	}
}

func (d *desk) movePart(w http.ResponseWriter, r *http.Request, s store.Dossier) {
	id, move := int(web.Number(r, "part")), dossier.Move(r.PostForm.Get("move"))
	if move == dossier.Remove && !r.PostForm.Has("sure") && d.askBeforeRemoving(w, r, s, id) {
		return
	}
	towards, err := strconv.Atoi(r.PostForm.Get("towards"))
	if err != nil {
		towards = -1 // a step needs none
	}
	err = d.dossiers().Edit(r.Context(), s.ID, func(root *dossier.Node) error {
		return root.Move(id, move, towards)
	})
	next := rowAddress(s, id, "part_moved")
	if move == dossier.Remove {
		next = web.DoneAddress(numbered(dossiersPath, s.ID), "part_removed")
	}
	d.conclude(w, r, s, err, next)
}

func (d *desk) proposeDossier(w http.ResponseWriter, r *http.Request, s store.Dossier) {
	change, done := d.dossiers().Propose, "dossier_proposed"
	if r.PostForm.Has("retract") {
		change, done = d.dossiers().Retract, "dossier_retracted"
	}
	d.conclude(w, r, s, change(r.Context(), s.ID), web.DoneAddress(numbered(dossiersPath, s.ID), done))
}

func (d *desk) removeDossier(w http.ResponseWriter, r *http.Request, s store.Dossier) {
	if r.PostForm.Get("sure") == "" {
		d.Refuse(w, r, web.BadForm)
		return
	}
	d.finish(w, r, d.dossiers().Remove(r.Context(), s.ID), dossiersPath, "dossier_removed")
}
