package admin_test

import (
	"net/http"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func TestManagingUsers(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	anna, ugo := site.SignIn("anna", store.Administrator), site.Stranger()
	signIn := func(password string) *sitetest.Page {
		return ugo.Post("/login", "name", "ugo", "password", password, "next", "/admin/users")
	}
	const add = `form[method=post][action="/admin/users"]`
	anna.Get("/admin/users").Submit(add, "name", "Anna").Want(".faults", "Another user has this name")
	first := anna.Get("/admin/users").Submit(add, "name", "Ugo").Says(".done code")
	signIn(first).WantStatus(http.StatusForbidden)

	page := anna.Get("/admin/users?named=UG").Follow("tbody a").Submit(`[action$="/role"]`, "role", "administrator")
	ugo.Get("/admin/users").Want("h1", "Sign in")
	signIn(first).Want("tbody", "ugo Administrator")

	second := page.Submit(`[action$="/password"]`).Says(".done code")
	signIn(first).Want(".faults", "wrong")
	signIn(second).WantStatus(http.StatusOK)

	page.Submit(`[action$="/remove"]`).WantStatus(http.StatusBadRequest)
	page.Submit(`[action$="/remove"]`, "sure", "on").Want(".done", "removed")
	ugo.Get("/admin/users").Want("h1", "Sign in")
	anna.Post("/admin/users/anna/role", "role", "reader").WantStatus(http.StatusConflict)
	anna.Get("/admin/users/ugo").WantStatus(http.StatusNotFound)
}
