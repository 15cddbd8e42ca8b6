package admin

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/relation"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

func (a *admin) relationRoutes(routes *web.Router) {
	routes.Get(relationsTab.path, a.withGraph(a.relations))
	routes.Post(relationsTab.path, a.withGraph(a.addRelation))
	routes.Post(relationsTab.path+"/remove", a.withGraph(a.removeRelation))
	routes.Get(relationTypePath, a.withGraph(a.relationType))
	routes.Post(relationTypePath, a.withGraph(a.defineRelationType))
}

func (a *admin) withGraph(next func(http.ResponseWriter, *http.Request, *relation.Graph)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		g, err := relation.Open(r.Context(), a.Store)
		if err != nil {
			a.Fail(w, r, err)
			return
		}
		next(w, r, g)
	}
}

func relationsAddress(id string) string { return relationsTab.path + "?record=" + url.QueryEscape(id) }

// resolveEnd also takes the address of a record's page, which is what an editor has at hand.
func (a *admin) resolveEnd(r *http.Request, g *relation.Graph, name string) (relation.End, error) {
	if _, escaped, found := strings.Cut(name, "/record/oai:"); found {
		escaped, _, _ = strings.Cut(escaped, "?")
		if id, err := url.PathUnescape(escaped); err == nil {
			name = "oai:" + id
		}
	}
	return g.Resolve(r.Context(), name)
}

// explainRefusal words an error of the graph that is the editor's to mend, and returns any other.
func (a *admin) explainRefusal(err error) (string, error) {
	if breach, ok := errors.AsType[*relation.Breach](err); ok {
		return a.Text.Say("relations.breach", a.Text.Label("rule", string(breach.Rule))), nil
	}
	if refusal, ok := errors.AsType[*relation.Refusal](err); ok {
		return a.Text.Say("refusal." + refusal.Kind), nil
	}
	if _, ok := errors.AsType[relation.UnknownTypeError](err); ok {
		return a.Text.Say("form.not_offered"), nil
	}
	return "", err
}

type relationsView struct {
	web.Frame
	// Form finds a record or, once Record is set, adds a relation to it.
	Form      web.Form
	Record    web.Link
	ID        string
	Relations []relationRow
	More      int
	Types     []typeRow
}

type relationRow struct {
	store.Relation
	Label string
	Other web.Link
}

// relations shows the types, and the relations of the record that is asked for.
func (a *admin) relations(w http.ResponseWriter, r *http.Request, g *relation.Graph) {
	form := a.Text.NewForm("relations", web.Field{Name: "record", Value: web.Parameters(r).Get("record")})
	if asked := form.Field("record"); asked.Value != "" {
		end, err := a.resolveEnd(r, g, asked.Value)
		if end.ID != "" {
			a.showRelations(w, r, g, end, a.relationForm(g, end.ID))
			return
		}
		if asked.Fault, err = a.explainRefusal(err); err != nil {
			a.Fail(w, r, err)
			return
		}
		asked.Fault = cmp.Or(asked.Fault, a.Text.Say("refusal.no_record"))
	}
	v := relationsView{Frame: a.frame(r, relationsTab, "relations", a.Text.Say("tab.relations")), Form: form}
	v.Status, v.Types = form.Status(), a.typeRows(g)
	a.Render(w, r, v)
}

func (a *admin) relationForm(g *relation.Graph, id string) web.Form {
	var types []web.Choice
	for _, t := range g.Types() {
		types = append(types, web.Choice{Value: t.Name, Text: a.relationLabel(g, t.Name)})
		if t.Inverse != t.Name {
			types = append(types, web.Choice{Value: t.Inverse, Text: a.relationLabel(g, t.Inverse)})
		}
	}
	return a.Text.NewForm("relations",
		web.Field{Name: "record", Kind: "hidden", Value: id},
		web.Field{Name: "type", Kind: "select", Choices: types, Required: true},
		web.Field{Name: "other", Required: true},
	)
}

func (a *admin) relationLabel(g *relation.Graph, name string) string {
	label, _ := a.Text.Find("relation", name)
	return cmp.Or(label, g.Label(name), name)
}

func (a *admin) showRelations(
	w http.ResponseWriter, r *http.Request, g *relation.Graph, end relation.End, form web.Form,
) {
	const fromSources = 200 // a journal has thousands, and only those made by hand can be changed
	relations, err := g.Of(r.Context(), end)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := relationsView{
		Frame: a.frame(r, relationsTab, "relations", a.Text.Say("tab.relations")),
		Form:  form, Record: a.recordLink(r, end.ID), ID: end.ID, Types: a.typeRows(g),
	}
	v.Status = form.Status()
	for i, found := range relations {
		row := relationRow{Relation: found, Label: a.relationLabel(g, found.Type)}
		switch law, isLaw := cite.ParseID(found.To); {
		case i >= fromSources && !found.ByHand:
			v.More++
			continue
		case found.Resolved:
			row.Other = a.recordLink(r, found.To)
		case isLaw:
			row.Other = web.Link{Text: law.Label(), Address: "/law/" + url.PathEscape(found.To)}
		}
		v.Relations = append(v.Relations, row)
	}
	a.Render(w, r, v)
}

func (a *admin) addRelation(w http.ResponseWriter, r *http.Request, g *relation.Graph) {
	a.editRelation(w, r, g, g.Add, "relation_added")
}

func (a *admin) removeRelation(w http.ResponseWriter, r *http.Request, g *relation.Graph) {
	a.editRelation(w, r, g, g.Remove, "relation_removed")
}

type relationEdit func(ctx context.Context, from relation.End, typeName string, to relation.End) error

func (a *admin) editRelation(
	w http.ResponseWriter, r *http.Request, g *relation.Graph, edit relationEdit, done string,
) {
	form := a.Read(r, a.relationForm(g, ""))
	from, _ := g.Resolve(r.Context(), form.Get("record")) // the page wrote it
	if from.ID == "" {
		a.Refuse(w, r, web.BadForm)
		return
	}
	if !form.Faulty() {
		to, err := a.resolveEnd(r, g, form.Get("other"))
		if err == nil {
			err = edit(r.Context(), from, form.Get("type"), to)
		}
		if form.Field("other").Fault, err = a.explainRefusal(err); err != nil {
			a.Fail(w, r, err)
			return
		}
	}
	if form.Faulty() {
		a.showRelations(w, r, g, from, form)
		return
	}
	a.log(r, strings.ReplaceAll(done, "_", " "), from.ID+" "+form.Get("type")+" "+form.Get("other"))
	a.Done(w, r, relationsAddress(from.ID), done)
}
