package desk_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func TestSigningIn(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	site.SignIn("anna", store.Reader)
	v := site.Stranger()
	page := v.Get("/search?q=danno").Follow(`header a:contains("Sign in")`).
		Submit("main form", "name", "Anna", "password", "not her password").Want(".faults", "wrong").
		Submit("main form", "password", sitetest.Password).Want("header", "Sign out (anna)")
	if page.URL.RequestURI() != "/search?q=danno" || page.Header.Get("Cache-Control") != "no-store" {
		t.Errorf("she is at %s, with %v", page.URL, page.Header)
	}

	v.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	before := v.Jar.Cookies(page.URL)
	header := v.Post("/login", "name", "anna", "password", sitetest.Password, "next", "//elsewhere.invalid").Header
	if header.Get("Location") != "/desk" || !strings.HasSuffix(header.Get("Set-Cookie"), "HttpOnly; SameSite=Lax") {
		t.Errorf("signing in again answers %v", header)
	}
	v.Jar.SetCookies(page.URL, before)
	v.Get("/help").Want("header", "Sign in")
}

func TestGuessingIsThrottled(t *testing.T) {
	v := sitetest.Start(t, config.Settings{}).Stranger()
	for range 5 {
		v.Post("/login", "name", "anna", "password", "a guess").WantStatus(http.StatusUnprocessableEntity)
	}
	page := v.Post("/login", "name", "anna", "password", "a guess").WantStatus(http.StatusTooManyRequests)
	if page.Want(".faults", "Try again in").Header.Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
}

func TestRegistrationIsASetting(t *testing.T) {
	answers := []string{"name", "ugo", "new_password", sitetest.Password, "again", sitetest.Password, "role", "editor"}
	sitetest.Start(t, config.Settings{}).Stranger().Post("/register", answers...).WantStatus(http.StatusNotFound)

	site := sitetest.Start(t, config.Settings{Site: config.Site{Registration: true}})
	site.Stranger().Get("/login?next=/help").Follow("main a").
		Submit("main form", "name", "ugo", "new_password", sitetest.Password, "again", "other").Want(".faults", "differ").
		Submit("main form", answers...).Want("header", "Sign out (ugo)")
	if ugo, err := site.Store.User(t.Context(), "ugo"); ugo.Role != store.Reader {
		t.Errorf("ugo is %+v: %v", ugo, err)
	}
}
