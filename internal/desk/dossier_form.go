package desk

import (
	"net/http"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// A dossierFormView is any of the pages that are one form about a dossier.
type dossierFormView struct {
	web.Frame
	Back         web.Link
	Lead, Button string
	Action       string
	Form         web.Form
	// Search is where the box that looks for records sends its words, and Sought what it has found by.
	Search, Sought string
}

func (d *desk) dossierFormView(r *http.Request, title, button string, form web.Form) dossierFormView {
	v := dossierFormView{
		Frame: d.frame(r, dossiersPath, "desk-dossier-form", title), Form: form, Button: d.Text.Say(button),
		Action: r.URL.RequestURI(),
	}
	v.Status = form.Status()
	return v
}

func backTo(s store.Dossier) web.Link {
	return web.Link{Text: s.Draft.Title, Address: numbered(dossiersPath, s.ID)}
}

// submit reads a form if it is posted, and gives a sound one to save, which returns where to go next.
// It reports whether the request has been answered. If not, the form is to be shown.
func (d *desk) submit(
	w http.ResponseWriter, r *http.Request, form *web.Form, save func() (string, error),
) bool {
	if r.Method != http.MethodPost {
		return false
	}
	if *form = d.Read(r, *form); form.Faulty() {
		return false
	}
	next, err := save()
	switch fault := d.refusal(err); {
	case form.Faulty():
		return false
	case fault != "":
		(*form)[0].Fault = fault
		return false
	case err != nil:
		d.fail(w, r, err)
	default:
		d.Redirect(w, r, next)
	}
	return true
}
