package desk

import (
	"net/http"

	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

func (d *desk) profileRoutes(routes *web.Router) {
	routes.Get(profilePath, func(w http.ResponseWriter, r *http.Request) {
		d.showProfile(w, r, d.profileForm(web.Visitor(r).Profile))
	})
	routes.Post(profilePath, d.setProfile)
}

func (d *desk) profileForm(p store.Profile) web.Form {
	kinds := append(web.Choices(d.Text, "user_kind", portal.UserKinds()...),
		web.Choice{Text: d.Text.Say("profile.no_kind")})
	languages := []web.Choice{{Text: d.Text.Say("profile.no_language")}}
	for _, text := range d.Phrasebooks() {
		languages = append(languages, web.Choice{Value: text.Tag.String(), Text: text.Say("site.language")})
	}
	branches := web.Field{
		Name: "branches", Kind: "boxes", Choices: web.Choices(d.Text, "branch", record.Branches()...),
	}
	for _, b := range p.Branches {
		branches.Values = append(branches.Values, string(b))
	}
	return d.Text.NewForm("profile",
		web.Field{Name: "kind", Kind: "radios", Choices: kinds, Value: p.Kind},
		branches,
		web.Field{Name: "language", Kind: "select", Choices: languages, Value: p.Language},
	)
}

type formView struct {
	web.Frame
	Form web.Form
}

func (d *desk) showProfile(w http.ResponseWriter, r *http.Request, form web.Form) {
	v := formView{d.frame(r, profilePath, "desk-profile", d.Text.Say("profile.title")), form}
	v.Status = form.Status()
	d.Render(w, r, v)
}

func (d *desk) setProfile(w http.ResponseWriter, r *http.Request) {
	form := d.Read(r, d.profileForm(store.Profile{}))
	if form.Faulty() {
		d.showProfile(w, r, form)
		return
	}
	u, p := web.Visitor(r), store.Profile{Kind: form.Get("kind"), Language: form.Get("language")}
	for _, b := range record.Branches() {
		if form.Field("branches").Has(string(b)) {
			p.Branches = append(p.Branches, b)
		}
	}
	if p.Language != "" || u.Profile.Language != "" {
		d.ForgetLanguage(w, r)
	}
	d.finish(w, r, d.Store.SetProfile(r.Context(), u, p), "/", "profile_saved")
}
