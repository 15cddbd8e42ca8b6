package admin

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

// These lie beside the tab's own path, under which any word may be the name of a thesaurus.
const (
	classifyPath = adminPath + "/classify"
	mappingPath  = adminPath + "/mapping"
	editsPath    = adminPath + "/edits"
)

func (a *admin) thesaurusRoutes(editors, administrators *web.Router) {
	one := thesauriTab.path + "/{thesaurus}"
	concept := one + "/{concept}"
	editors.Get(thesauriTab.path, func(w http.ResponseWriter, r *http.Request) {
		a.showThesauri(w, r, a.thesaurusUploadForm())
	})
	administrators.Upload(thesauriTab.path, a.uploadThesaurus)
	editors.Get(one, a.inThesaurus(a.showThesaurus))
	editors.Get(one+"/-/check", a.inThesaurus(a.checkThesaurus))
	editors.Get(one+"/-/export", a.inThesaurus(a.exportThesaurus))
	for _, path := range []string{one + "/-/new", concept} {
		editors.Get(path, a.inThesaurus(a.editConcept))
		editors.Post(path, a.inThesaurus(a.editConcept))
	}
	for path, handler := range map[string]http.HandlerFunc{
		concept + "/merge": a.inThesaurus(a.mergeConcept), concept + "/map": a.inThesaurus(a.mapConcept),
		mappingPath: a.mapThesauri, classifyPath: a.classify,
	} {
		editors.Get(path, handler)
		editors.Post(path, handler)
	}
	editors.Get(classifyPath+"/export", a.exportClassifications)
	editors.Get(editsPath, a.showEdits)
	editors.Post(editsPath+"/{id}/undo", a.undoEdit)
}

func (a *admin) curator() *curate.Curator { return curate.New(a.Store, a.Thesauri, a.Facts) }

func thesaurusAddress(name string) string { return thesauriTab.path + "/" + name }

// conceptAddress takes a concept's [thesaurus.Concept.Name].
func conceptAddress(name string) string { return thesaurusAddress(name) }

func (a *admin) conceptLink(c *thesaurus.Concept) web.Link {
	return web.Link{Text: c.Label(a.Text.Tag.String()), Address: conceptAddress(c.Name())}
}

// A thesaurusPlace is what an address names. Its concept is nil in a page of the whole thesaurus.
type thesaurusPlace struct {
	set *thesaurus.Set
	*thesaurus.Thesaurus
	concept *thesaurus.Concept
}

func (a *admin) inThesaurus(next func(http.ResponseWriter, *http.Request, thesaurusPlace)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		set, err := a.Thesauri.Current(r.Context())
		if err != nil {
			a.Fail(w, r, err)
			return
		}
		at := thesaurusPlace{set: set, Thesaurus: set.Thesaurus(mux.Vars(r)["thesaurus"])}
		id := mux.Vars(r)["concept"]
		if at.Thesaurus != nil {
			at.concept = at.Concept(id)
		}
		if at.Thesaurus == nil || id != "" && at.concept == nil {
			a.NotFound(w, r)
			return
		}
		next(w, r, at)
	}
}

type thesauriView struct {
	web.Frame
	Thesauri []*thesaurus.Thesaurus
	// Form is for administrators.
	Form web.Form
}

func (a *admin) showThesauri(w http.ResponseWriter, r *http.Request, form web.Form) {
	set, err := a.Thesauri.Current(r.Context())
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := thesauriView{
		Frame: a.frame(r, thesauriTab, "thesauri", a.Text.Say("tab.thesauri")), Thesauri: set.Thesauri,
	}
	if web.Visitor(r).Role.AtLeast(store.Administrator) {
		v.Form, v.Status = form, form.Status()
	}
	a.Render(w, r, v)
}

type thesaurusView struct {
	web.Frame
	Address, Named string
	Concepts       []*thesaurus.Concept
	Pager          pager
}

// showThesaurus lists the concepts with some words in a name or a code, or else the top ones.
func (a *admin) showThesaurus(w http.ResponseWriter, r *http.Request, at thesaurusPlace) {
	const size = 50
	v := thesaurusView{
		Frame: a.frame(r, thesauriTab, "thesaurus", at.Name), Address: thesaurusAddress(at.Name),
		Named: strings.TrimSpace(web.Parameters(r).Get("named")), Concepts: at.Tops(),
	}
	if wanted := italian.Fold(v.Named); wanted != "" {
		inName := func(t thesaurus.Text) bool { return strings.Contains(italian.Fold(t.Value), wanted) }
		isCode := func(n thesaurus.Notation) bool { return strings.EqualFold(n.Code, v.Named) }
		v.Concepts = slices.DeleteFunc(slices.Clone(at.Concepts), func(c *thesaurus.Concept) bool {
			return c.ID != v.Named && !slices.ContainsFunc(c.Notations, isCode) &&
				!slices.ContainsFunc(c.Names(), inName)
		})
	}
	order := map[*thesaurus.Concept]string{}
	for _, c := range v.Concepts {
		order[c] = italian.Fold(a.conceptLink(c).Text)
	}
	slices.SortStableFunc(v.Concepts, func(c, d *thesaurus.Concept) int {
		return cmp.Compare(order[c], order[d])
	})
	v.Pager = newPager(r, len(v.Concepts), size, url.Values{"named": {v.Named}})
	v.Concepts = pageOf(v.Concepts, v.Pager, size)
	a.Render(w, r, v)
}

func pageOf[T any](all []T, p pager, size int) []T { return all[p.offset:min(len(all), p.offset+size)] }

type thesaurusCheckView struct {
	web.Frame
	Name     string
	Total    int
	Problems []thesaurus.Problem
	Pager    pager
}

func (a *admin) checkThesaurus(w http.ResponseWriter, r *http.Request, at thesaurusPlace) {
	const size = 50
	problems := at.set.Check(at.Thesaurus)
	pages := newPager(r, len(problems), size, nil)
	a.Render(w, r, thesaurusCheckView{
		Frame: a.frame(r, thesauriTab, "thesaurus-check", a.Text.Say("thesauri.check_of", at.Name)),
		Name:  at.Name, Total: len(problems), Problems: pageOf(problems, pages, size), Pager: pages,
	})
}
