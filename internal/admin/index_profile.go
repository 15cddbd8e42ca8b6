package admin

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

const indexProfilePath = adminPath + "/indexes/profile"

func indexProfileAddress(name string) string {
	return indexProfilePath + "?name=" + url.QueryEscape(name)
}

// indexRules are those of a profile.
type indexRules struct {
	// Profile is empty if it has been removed.
	Profile string
	All     []indexing.Rule
	// Edition is the one beside which they are shown, if any.
	Edition int64
}

func (a *admin) indexRules(r *http.Request, profile string) (indexRules, error) {
	p, err := a.Indexer.Profile(r.Context(), profile)
	if errors.Is(err, indexing.ErrNoProfile) {
		return indexRules{}, nil
	}
	rules, rulesErr := a.Indexer.Rules(r.Context(), p)
	return indexRules{Profile: profile, All: rules}, cmp.Or(err, rulesErr)
}

type profileSwitch struct {
	name string
	on   *bool
}

func profileSwitches(p *bookindex.Profile) []profileSwitch {
	return []profileSwitch{
		{"flat", &p.Flat}, {"synonyms", &p.Synonyms}, {"subterms", &p.Subterms}, {"see_also", &p.SeeAlso},
		{"authors", &p.Authors}, {"law", &p.Law},
	}
}

func (a *admin) indexProfileForm(name string, p bookindex.Profile, set *thesaurus.Set) web.Form {
	thesauri := web.Field{Name: "thesauri", Kind: "boxes", Values: p.Thesauri}
	for _, t := range set.Thesauri {
		thesauri.Choices = append(thesauri.Choices, web.Choice{Value: t.Name, Text: t.Name})
	}
	options := web.Field{Name: "options", Kind: "boxes"}
	for _, s := range profileSwitches(&p) {
		options.Choices = append(options.Choices, web.Choices(a.Text, "index_option", s.name)...)
		if *s.on {
			options.Values = append(options.Values, s.name)
		}
	}
	fields := []web.Field{
		{Name: "name", Required: true}, thesauri, {Name: "language", Value: p.Language, Required: true},
		{Name: "depth", Kind: "number", Value: strconv.Itoa(p.Depth), Required: true}, options,
	}
	if name != "" {
		fields = fields[1:]
	}
	return a.Text.NewForm("index_profile", fields...)
}

type indexProfileView struct {
	web.Frame
	Name  string
	Form  web.Form
	Rules indexRules
}

// indexProfile shows and saves the profile that is named, or a new one.
func (a *admin) indexProfile(w http.ResponseWriter, r *http.Request) {
	name, p := r.URL.Query().Get("name"), indexing.Standard()
	set, err := a.Indexer.Thesauri.Current(r.Context())
	if err == nil && name != "" {
		p, err = a.Indexer.Profile(r.Context(), name)
	}
	rules, rulesErr := a.indexRules(r, name)
	if err := cmp.Or(err, rulesErr); err != nil {
		a.failIndex(w, r, err)
		return
	}
	form := a.indexProfileForm(name, p, set)
	if r.Method == http.MethodPost {
		form = a.Read(r, form)
		if err := a.saveIndexProfile(r, name, form); err != nil {
			a.Fail(w, r, err)
			return
		} else if saved := cmp.Or(name, form.Get("name")); !form.Faulty() {
			a.log(r, "index profile saved", saved)
			a.Done(w, r, indexProfileAddress(saved), "index_profile_saved")
			return
		}
	}
	title := a.Text.Say("indexes.new_profile")
	if name != "" {
		title = a.Text.Say("indexes.profile_title", name)
	}
	v := indexProfileView{a.frame(r, indexesTab, "index-profile", title), name, form, rules}
	v.Status = form.Status()
	a.Render(w, r, v)
}

// saveIndexProfile saves a form, or finds fault with it.
func (a *admin) saveIndexProfile(r *http.Request, name string, form web.Form) error {
	blame := func(field, fault string) { form.Field(field).Fault = a.Text.Say("index_fault." + fault) }
	depth, err := strconv.Atoi(form.Get("depth"))
	if err != nil || depth < 0 {
		blame("depth", "depth")
	}
	if name == "" {
		name = form.Get("name")
		if _, err := a.Indexer.Profile(r.Context(), name); err == nil {
			blame("name", "taken")
		}
	}
	if form.Faulty() {
		return nil
	}
	switch err := a.Indexer.SetProfile(r.Context(), name, func(p *bookindex.Profile) {
		p.Thesauri, p.Language, p.Depth = form.Field("thesauri").Values, form.Get("language"), depth
		for _, s := range profileSwitches(p) {
			*s.on = form.Field("options").Has(s.name)
		}
	}); {
	case errors.Is(err, indexing.ErrName):
		blame("name", "name")
	case errors.Is(err, bookindex.ErrLanguage):
		blame("language", "language")
	default:
		return err
	}
	return nil
}

func (a *admin) removeIndexProfile(w http.ResponseWriter, r *http.Request) {
	name := r.PostForm.Get("profile")
	if r.PostForm.Get("sure") == "" {
		a.Refuse(w, r, web.BadForm)
	} else if err := a.Indexer.RemoveProfile(r.Context(), name); err != nil {
		a.failIndex(w, r, err)
	} else {
		a.log(r, "index profile removed", name)
		a.Done(w, r, indexesTab.path, "index_profile_removed")
	}
}

// removeIndexRule is told the whole rule, since a colleague may have changed the numbers meanwhile.
func (a *admin) removeIndexRule(w http.ResponseWriter, r *http.Request) {
	get := r.PostForm.Get
	rule := bookindex.Rule{
		Op: bookindex.Op(get("op")), Concept: get("concept"), Under: get("under"), Term: get("term"),
	}
	err := a.Indexer.RemoveRule(r.Context(), get("profile"), rule)
	if err != nil && !errors.Is(err, indexing.ErrNoRule) {
		a.failIndex(w, r, err)
		return
	}
	back := indexProfileAddress(get("profile"))
	if edition, _ := strconv.ParseInt(get("edition"), 10, 64); edition > 0 {
		back = editionAddress(edition)
	}
	a.log(r, "index rule removed", get("profile")+": "+get("op")+" "+rule.Concept)
	a.Done(w, r, back, "index_rule_removed")
}
