package admin

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

// A conceptView is a form about one concept, or for a new one.
type conceptView struct {
	refusedView
	Thesaurus string
	Concept   *thesaurus.Concept
	// Action is the form's address, and Lead the key of the sentence before it.
	Action, Lead string
	Form         web.Form
	// Languages lead to the same form for the texts in each.
	Languages []web.Link
	Matches   []conceptMatch
}

type conceptMatch struct {
	Kind string
	web.Link
}

// offerOperation shows a form about a concept or, once that is posted, the operation that it asks for.
func (a *admin) offerOperation(
	w http.ResponseWriter, r *http.Request, at thesaurusPlace, v conceptView,
	read func(web.Form) curate.Operation,
) {
	if r.Method == http.MethodPost {
		v.Form = a.Read(r, v.Form)
	}
	if isProposal(r) && !v.Form.Faulty() {
		if v.Fault = a.propose(w, r, read(v.Form), ""); v.Fault == "" {
			return
		}
	}
	v.refusedView = a.refusedView(r, "thesaurus-concept", v.Title, v.Fault, v.Form)
	v.Thesaurus, v.Concept, v.Action = at.Name, at.concept, r.URL.Path
	if at.concept != nil {
		v.Matches = a.matchesOf(at)
	}
	a.Render(w, r, v)
}

func (a *admin) matchesOf(at thesaurusPlace) (all []conceptMatch) {
	for kind, uris := range at.concept.Matches {
		for _, uri := range uris {
			m := conceptMatch{kind, web.Link{Text: uri}}
			if c := at.set.ByURI(uri); c != nil {
				m.Link = web.Link{Text: curate.Caption(c), Address: conceptAddress(c.Name())}
			}
			all = append(all, m)
		}
	}
	slices.SortFunc(all, func(m, n conceptMatch) int { return cmp.Compare(m.Kind+m.Text, n.Kind+n.Text) })
	return all
}

func answerLines(answer string) []string {
	return slices.DeleteFunc(strings.Split(answer, "\n"), func(line string) bool {
		return strings.TrimSpace(line) == ""
	})
}

func (a *admin) conceptForm(d curate.Draft) web.Form {
	list := func(name string, items []string) web.Field {
		return web.Field{Name: name, Kind: "textarea", Value: strings.Join(items, "\n")}
	}
	classifies := web.Field{Name: "classifies", Kind: "checkbox"}
	if d.Classifies {
		classifies.Value = "yes"
	}
	return a.Text.NewForm("concept_form",
		web.Field{Name: "in", Kind: "hidden", Value: d.Lang},
		web.Field{Name: "name", Value: d.Name, Autocomplete: "off"},
		list("synonyms", d.Synonyms), list("abbreviations", d.Abbreviations),
		list("definitions", d.Definitions), list("scope_notes", d.ScopeNotes), list("notations", d.Notations),
		list("broader", d.Broader), list("related", d.Related), classifies)
}

// languagesOf offers Italian, English, those that a concept is named in, and the one asked for.
func (a *admin) languagesOf(c *thesaurus.Concept, current string) (links []web.Link) {
	codes := []string{current, "it", "en"}
	for _, t := range c.Preferred {
		base, _, _ := strings.Cut(cmp.Or(strings.ToLower(t.Lang), "it"), "-")
		codes = append(codes, base)
	}
	slices.Sort(codes)
	for _, code := range slices.Compact(codes) {
		address := conceptAddress(c.Name()) + "?" + url.Values{"in": {code}}.Encode()
		links = append(links, web.Link{Text: a.Text.Language(code), Address: address, Current: code == current})
	}
	return links
}

func (a *admin) editConcept(w http.ResponseWriter, r *http.Request, at thesaurusPlace) {
	asked := web.Parameters(r)
	lang := cmp.Or(r.PostForm.Get("in"), strings.ToLower(strings.TrimSpace(asked.Get("in"))), "it")
	d := curate.Draft{Thesaurus: at.Name, Lang: lang, Classifies: true}
	var v conceptView
	if at.concept != nil {
		d = curate.DraftOf(at.concept, lang)
		v.Title, v.Languages = a.conceptLink(at.concept).Text, a.languagesOf(at.concept, lang)
	} else if v.Title = a.Text.Say("thesauri.add"); at.Concept(asked.Get("under")) != nil {
		d.Broader = []string{curate.Caption(at.Concept(asked.Get("under")))}
	}
	v.Form = a.conceptForm(d)
	a.offerOperation(w, r, at, v, func(form web.Form) curate.Operation {
		list := func(name string) []string { return answerLines(form.Get(name)) }
		d.Name, d.Synonyms, d.Abbreviations = form.Get("name"), list("synonyms"), list("abbreviations")
		d.Definitions, d.ScopeNotes, d.Notations = list("definitions"), list("scope_notes"), list("notations")
		d.Broader, d.Related, d.Classifies = list("broader"), list("related"), form.Get("classifies") != ""
		return d
	})
}

func (a *admin) mergeConcept(w http.ResponseWriter, r *http.Request, at thesaurusPlace) {
	all := []string{"classifications", "relations", "names"}
	v := conceptView{Lead: "merge_form.lead", Form: a.Text.NewForm("merge_form",
		web.Field{Name: "into", Required: true, Autocomplete: "off"},
		web.Field{Name: "take", Kind: "boxes", Choices: web.Choices(a.Text, "carried", all...), Values: all})}
	v.Title = a.Text.Say("merge_form.title", a.conceptLink(at.concept).Text)
	a.offerOperation(w, r, at, v, func(form web.Form) curate.Operation {
		takes := form.Field("take").Has
		return curate.Merger{
			Old: at.concept.Name(), New: form.Get("into"),
			Classifications: takes("classifications"), Relations: takes("relations"), Names: takes("names"),
		}
	})
}
