package admin

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

var factsTab = tab{"facts", adminPath + "/facts", store.Editor}

func (a *admin) factRoutes(routes *web.Router) {
	routes.Get(factsTab.path, a.facts)
	routes.Post(factsTab.path+"/remove", a.removeFacts)
	routes.Get(factsTab.path+"/edit", a.editFact)
	routes.Post(factsTab.path+"/edit", a.saveFact)
	routes.Get(factsTab.path+"/load", func(w http.ResponseWriter, r *http.Request) {
		a.Render(w, r, a.newLoadView(r))
	})
	routes.Post(factsTab.path+"/load", a.pasteFacts)
	routes.Upload(factsTab.path+"/upload", a.uploadFacts)
}

type factsView struct {
	web.Frame
	Facts      []factRow
	Total      int
	Pager      pager
	Find       string
	Predicate  string
	Predicates []web.Choice
}

type factRow struct {
	fact.Fact
	// Describe starts a description of this fact's description, if it has one.
	Edit, Describe string
}

func (a *admin) facts(w http.ResponseWriter, r *http.Request) {
	const pageSize = 50
	values, assertable := web.Parameters(r), slices.DeleteFunc(fact.Predicates(), fact.Predicate.IsDerived)
	v := factsView{
		Frame: a.frame(r, factsTab, "facts", a.Text.Say("facts.title")),
		Find:  values.Get("find"), Predicate: values.Get("only"),
		Predicates: portal.PredicateChoices(a.Text, assertable),
	}
	var page []fact.Fact
	_, total, err := a.Store.FindAssertions(r.Context(), fact.Predicate(v.Predicate), v.Find, 0, 0)
	if err == nil {
		v.Pager = newPager(r, total, pageSize, url.Values{"find": {v.Find}, "only": {v.Predicate}})
		page, v.Total, err = a.Store.FindAssertions(r.Context(), fact.Predicate(v.Predicate), v.Find,
			v.Pager.offset, pageSize)
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	for _, f := range page {
		row := factRow{Fact: f, Edit: factsTab.path + "/edit?fact=" + url.QueryEscape(f.String())}
		if f.Predicate == fact.DescOf {
			row.Describe = factsTab.path + "/edit?predicate=DescOf&place2=" + url.QueryEscape(f.Args[0].String())
		}
		v.Facts = append(v.Facts, row)
	}
	a.Render(w, r, v)
}

func (a *admin) removeFacts(w http.ResponseWriter, r *http.Request) {
	chosen, err := fact.Read(strings.NewReader(strings.Join(r.PostForm["fact"], "\n")))
	if err != nil {
		a.Refuse(w, r, web.BadForm)
		return
	}
	back := web.Local(r.PostForm.Get("back"), factsTab.path)
	switch removed, _, err := a.Facts.Assert(r.Context(), chosen, nil); {
	case err != nil:
		a.Fail(w, r, err)
	case len(chosen) == 0:
		a.Done(w, r, back, "no_fact_chosen")
	default:
		for _, f := range chosen {
			a.log(r, "fact removed", f.String())
		}
		if removed < len(chosen) {
			a.Done(w, r, back, "facts_gone")
		} else {
			a.Done(w, r, back, "facts_removed")
		}
	}
}

// clash words a second kind, with the fact that gives the first.
func (a *admin) clash(e *store.KindError) string {
	name, has, wants := e.Identifier.String(), a.Text.Say("fact_kind."+string(e.Has)),
		a.Text.Say("fact_kind."+string(e.Wants))
	if e.Because.Predicate == "" {
		return a.Text.Say("facts.clash_catalogue", name, wants, has)
	}
	return a.Text.Say("facts.clash", name, wants, has, e.Because.String())
}
