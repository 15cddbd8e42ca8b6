package admin

import (
	"net/http"
	"net/url"
	"slices"

	"github.com/dottrina/dottrina/internal/relation"
	"github.com/dottrina/dottrina/internal/web"
)

const relationTypePath = adminPath + "/relations/type"

// A typeRow says what a type of relation means.
type typeRow struct {
	relation.Type
	// Forward and Backward are its labels in the visitor's language.
	Forward, Backward string
	// Edit is empty for a built-in type.
	Edit string
}

func (a *admin) typeRows(g *relation.Graph) (rows []typeRow) {
	for _, t := range g.Types() {
		row := typeRow{Type: t, Forward: a.relationLabel(g, t.Name), Backward: a.relationLabel(g, t.Inverse)}
		if !t.IsBuiltin() {
			row.Edit = relationTypePath + "?name=" + url.QueryEscape(t.Name)
		}
		rows = append(rows, row)
	}
	return rows
}

func (a *admin) relationTypeForm(t relation.Type) web.Form {
	rules := web.Field{Name: "rules", Kind: "boxes", Choices: web.Choices(a.Text, "rule", relation.Rules()...)}
	for _, rule := range t.Rules {
		rules.Values = append(rules.Values, string(rule))
	}
	return a.Text.NewForm("relation_type",
		web.Field{Name: "name", Value: t.Name, Required: true},
		web.Field{Name: "label", Value: t.Label},
		web.Field{Name: "inverse", Value: t.Inverse, Required: true},
		web.Field{Name: "inverse_label", Value: t.InverseLabel},
		rules,
	)
}

type relationTypeView struct {
	web.Frame
	Form web.Form
}

func (a *admin) showRelationType(w http.ResponseWriter, r *http.Request, form web.Form) {
	v := relationTypeView{a.frame(r, relationsTab, "relation-type", a.Text.Say("relation_type.title")), form}
	v.Status = form.Status()
	a.Render(w, r, v)
}

// relationType shows the form for the type that is named, or for a new one.
func (a *admin) relationType(w http.ResponseWriter, r *http.Request, g *relation.Graph) {
	var shown relation.Type
	name, types := web.Parameters(r).Get("name"), g.Types()
	if i := slices.IndexFunc(types, func(t relation.Type) bool { return t.Name == name }); i >= 0 {
		shown = types[i]
	}
	a.showRelationType(w, r, a.relationTypeForm(shown))
}

func (a *admin) defineRelationType(w http.ResponseWriter, r *http.Request, g *relation.Graph) {
	form := a.Read(r, a.relationTypeForm(relation.Type{}))
	t := relation.Type{
		Name: form.Get("name"), Inverse: form.Get("inverse"),
		Label: form.Get("label"), InverseLabel: form.Get("inverse_label"), Rules: []relation.Rule{},
	}
	for _, rule := range form.Field("rules").Values {
		t.Rules = append(t.Rules, relation.Rule(rule))
	}
	if !form.Faulty() {
		var err error
		if form.Field("name").Fault, err = a.explainRefusal(g.Define(r.Context(), t)); err != nil {
			a.Fail(w, r, err)
			return
		}
	}
	if form.Faulty() {
		a.showRelationType(w, r, form)
		return
	}
	a.log(r, "relation type defined", t.Name)
	a.Done(w, r, relationsTab.path, "type_defined")
}
