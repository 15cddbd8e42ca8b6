package admin

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

func (a *admin) userRoutes(routes *web.Router) {
	one := usersTab.path + "/{name}"
	routes.Get(usersTab.path, func(w http.ResponseWriter, r *http.Request) {
		a.showUsers(w, r, a.newUserForm())
	})
	routes.Post(usersTab.path, a.addUser)
	routes.Get(one, a.withUser(func(w http.ResponseWriter, r *http.Request, u store.User) {
		a.showUser(w, r, u, "")
	}))
	routes.Post(one+"/role", a.withUser(a.setRole))
	routes.Post(one+"/password", a.withUser(a.resetPassword))
	routes.Post(one+"/remove", a.withUser(a.removeUser))
}

func userAddress(u store.User) string { return usersTab.path + "/" + url.PathEscape(u.Name) }

func (a *admin) withUser(next func(http.ResponseWriter, *http.Request, store.User)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		u, err := a.Users.Find(r.Context(), mux.Vars(r)["name"])
		if err != nil {
			a.failUser(w, r, err)
			return
		}
		next(w, r, u)
	}
}

func (a *admin) failUser(w http.ResponseWriter, r *http.Request, err error) {
	switch {
	case errors.Is(err, store.ErrNoUser):
		err = web.NoPage
	case errors.Is(err, store.ErrLastAdministrator):
		err = web.Problem{Status: http.StatusConflict, Name: "last_administrator"}
	}
	a.Fail(w, r, err)
}

type usersView struct {
	web.Frame
	Users []userRow
	// Named filters the users; More counts those that match and are not listed.
	Named string
	More  int
	Form  web.Form
}

type userRow struct {
	store.User
	Address string
}

func (a *admin) roleField(role store.Role) web.Field {
	return web.Field{
		Name: "role", Kind: "radios", Required: true,
		Choices: web.Choices(a.Text, "role", store.Roles()...), Value: string(role),
	}
}

func (a *admin) newUserForm() web.Form {
	return a.Text.NewForm("users",
		web.Field{Name: "name", Required: true, Autocomplete: "off"}, a.roleField(store.Reader))
}

func (a *admin) showUsers(w http.ResponseWriter, r *http.Request, form web.Form) {
	const listed = 100
	users, err := a.Store.Users(r.Context())
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := usersView{
		Frame: a.frame(r, usersTab, "users", a.Text.Say("tab.users")),
		Named: web.Parameters(r).Get("named"), Form: form,
	}
	v.Status = form.Status()
	for _, role := range slices.Backward(store.Roles()) {
		for _, u := range users {
			if u.Role == role && strings.Contains(u.Name, strings.ToLower(v.Named)) {
				v.Users = append(v.Users, userRow{u, userAddress(u)})
			}
		}
	}
	v.Users, v.More = v.Users[:min(len(v.Users), listed)], max(len(v.Users)-listed, 0)
	a.Render(w, r, v)
}

func (a *admin) addUser(w http.ResponseWriter, r *http.Request) {
	form, password := a.Read(r, a.newUserForm()), account.NewPassword()
	if form.Faulty() {
		a.showUsers(w, r, form)
		return
	}
	switch u, err := a.Users.Add(r.Context(), form.Get("name"), store.Role(form.Get("role")), password); {
	case account.Blame(a.Text, form, err):
		a.showUsers(w, r, form)
	case err != nil:
		a.Fail(w, r, err)
	default:
		a.log(r, "user added", u.Name)
		a.showUser(w, r, u, password)
	}
}

type userView struct {
	web.Frame
	userRow
	// NewPassword is shown once, as it is made.
	NewPassword string
	IsSelf      bool
	Form        web.Form
}

func (a *admin) showUser(w http.ResponseWriter, r *http.Request, u store.User, newPassword string) {
	a.Render(w, r, userView{
		Frame: a.frame(r, usersTab, "user", u.Name), userRow: userRow{u, userAddress(u)},
		NewPassword: newPassword, IsSelf: u.ID == web.Visitor(r).ID,
		Form: a.Text.NewForm("users", a.roleField(u.Role)),
	})
}

func (a *admin) setRole(w http.ResponseWriter, r *http.Request, u store.User) {
	form := a.Read(r, web.Form{a.roleField(u.Role)})
	if form.Faulty() {
		a.Refuse(w, r, web.BadForm)
	} else if err := a.Store.SetRole(r.Context(), u, store.Role(form.Get("role"))); err != nil {
		a.failUser(w, r, err)
	} else {
		a.log(r, "role set to "+form.Get("role"), u.Name)
		a.Done(w, r, userAddress(u), "role_set")
	}
}

func (a *admin) resetPassword(w http.ResponseWriter, r *http.Request, u store.User) {
	password := account.NewPassword()
	if err := a.Users.ChangePassword(r.Context(), u, password); err != nil {
		a.Fail(w, r, err)
		return
	}
	a.log(r, "password reset", u.Name)
	a.showUser(w, r, u, password)
}

func (a *admin) removeUser(w http.ResponseWriter, r *http.Request, u store.User) {
	if r.PostForm.Get("sure") == "" {
		a.Refuse(w, r, web.BadForm)
	} else if err := a.Store.RemoveUser(r.Context(), u); err != nil {
		a.failUser(w, r, err)
	} else {
		a.log(r, "user removed", u.Name)
		a.Done(w, r, usersTab.path, "user_removed")
	}
}
