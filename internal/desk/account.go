package desk

import (
	"errors"
	"net/http"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

const leavePath = accountPath + "/delete"

func (d *desk) accountRoutes(routes *web.Router) {
	routes.Get(accountPath, func(w http.ResponseWriter, r *http.Request) {
		d.showAccount(w, r, "desk-account", "title", d.passwordForm())
	})
	routes.Post(accountPath, d.changePassword)
	routes.Get(accountPath+"/export", d.exportData)
	routes.Get(leavePath, func(w http.ResponseWriter, r *http.Request) {
		d.showAccount(w, r, "desk-leave", "delete", d.leaveForm())
	})
	routes.Post(leavePath, d.leave)
}

type accountView struct {
	formView
	User store.User
}

func (d *desk) showAccount(w http.ResponseWriter, r *http.Request, template, titleKey string, form web.Form) {
	f := d.frame(r, accountPath, template, d.Text.Label("own_account", titleKey))
	if f.Status = form.Status(); w.Header().Get("Retry-After") != "" {
		f.Status = http.StatusTooManyRequests
	}
	d.Render(w, r, accountView{formView{f, form}, web.Visitor(r)})
}

var presentPassword = web.Field{
	Name: "password", Kind: "password", Required: true, Autocomplete: "current-password",
}

// confirm checks the present password in a form, and blames it if it is wrong.
func (d *desk) confirm(w http.ResponseWriter, r *http.Request, form web.Form) error {
	if form.Faulty() {
		return nil
	}
	_, err := d.verify(w, r, web.Visitor(r).Name, form.Get("password"))
	switch {
	case errors.Is(err, account.ErrWrongLogin):
		form.Field("password").Fault = d.Text.Say("own_account.wrong_password")
	case !account.Blame(d.Text, form, err):
		return err
	}
	return nil
}

func (d *desk) passwordForm() web.Form {
	return d.Text.NewForm("own_account", presentPassword,
		web.Field{Name: "new_password", Kind: "password", Required: true, Autocomplete: "new-password"},
		web.Field{Name: "again", Kind: "password", Required: true, Autocomplete: "new-password"},
	)
}

func (d *desk) changePassword(w http.ResponseWriter, r *http.Request) {
	u, form := web.Visitor(r), d.Read(r, d.passwordForm())
	if form.Get("again") != form.Get("new_password") {
		form.Field("again").Fault = d.Text.Say("account.differs")
	}
	err := d.confirm(w, r, form)
	if err == nil && !form.Faulty() {
		err = d.Users.ChangePassword(r.Context(), u, form.Get("new_password"))
	}
	if form.Faulty() || account.Blame(d.Text, form, err) {
		d.showAccount(w, r, "desk-account", "title", form)
		return
	}
	if err == nil {
		u, err = d.Store.User(r.Context(), u.Name)
	}
	if err != nil {
		d.fail(w, r, err)
		return
	}
	// The change has ended every session. This browser gets a new one.
	d.admit(w, r, u, web.DoneAddress(accountPath, "password_changed"))
}

func (d *desk) leaveForm() web.Form { return d.Text.NewForm("own_account", presentPassword) }

func (d *desk) leave(w http.ResponseWriter, r *http.Request) {
	form := d.Read(r, d.leaveForm())
	err := d.confirm(w, r, form)
	if form.Faulty() {
		d.showAccount(w, r, "desk-leave", "delete", form)
		return
	}
	if err == nil {
		err = d.Store.RemoveUser(r.Context(), web.Visitor(r))
	}
	if errors.Is(err, store.ErrLastAdministrator) {
		err = web.Problem{Status: http.StatusConflict, Name: "last_administrator"}
	}
	if err == nil {
		d.SetCookie(w, r, web.SessionCookie, "", -1)
	}
	d.finish(w, r, err, "/", "account_deleted")
}
