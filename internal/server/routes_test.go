package server_test

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/server"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

func startSite(t *testing.T) (*sitetest.Site, *web.Site) {
	t.Helper()
	running := sitetest.Start(t, config.Settings{Site: config.Site{Registration: true}})
	site, err := server.Server{Store: running.Store, Settings: running.Settings}.Site()
	if err != nil {
		t.Fatal(err)
	}
	return running, site
}

// roleFor says who may use a route, apart from the code that decides it.
func roleFor(route web.Route) store.Role {
	under := func(paths ...string) bool {
		return slices.ContainsFunc(paths, func(p string) bool { return strings.HasPrefix(route.Path+"/", p+"/") })
	}
	switch {
	case under("/admin/users"), under("/admin/sources") && route.Method == http.MethodPost:
		return store.Administrator
	case under("/admin"):
		return store.Editor
	case under("/desk"):
		return store.Reader
	}
	return ""
}

var variable = regexp.MustCompile(`\{(?:[^{}]|\{[^{}]*\})*\}`)

// walk makes a request of a route, for something that does not exist.
func walk(v *sitetest.Visitor, route web.Route) *sitetest.Page {
	return v.Send(route.Method, variable.ReplaceAllString(route.Path, "999"), "application/x-www-form-urlencoded", nil)
}

func TestEveryRouteWithEveryRole(t *testing.T) {
	running, site := startSite(t)
	visitors := map[store.Role]*sitetest.Visitor{"": running.Stranger()}
	for _, role := range store.Roles() {
		visitors[role] = running.SignIn(string(role), role)
	}
	for _, route := range site.Routes() {
		// A page that only leads to an administrator's form may be closed to editors too.
		if least := roleFor(route); !route.Role.AtLeast(least) || least == "" && route.Role != "" {
			t.Errorf("%v should be for %q", route, least)
		}
		if route.Path == "/logout" {
			continue
		}
		for role, v := range visitors {
			page := walk(v, route)
			sentToSignIn := page.URL.Path == web.SignInPath && route.Path != web.SignInPath
			refused := page.Status == http.StatusForbidden || sentToSignIn
			if refused == role.AtLeast(route.Role) || page.Status >= http.StatusInternalServerError {
				t.Errorf("%v answers %q with %d at %s", route, role, page.Status, page.URL.Path)
			}
		}
	}
	for role, v := range visitors {
		v.Post("/logout").Want("header", "Sign in")
		if page := v.Get("/desk"); page.URL.Path != web.SignInPath {
			t.Errorf("%q is still signed in", role)
		}
	}
}

func TestAdminPagesWaitForAnAdministrator(t *testing.T) {
	running, site := startSite(t)
	for _, v := range []*sitetest.Visitor{running.Stranger(), running.SignIn("ugo", store.Editor)} {
		for _, route := range site.Routes() {
			if strings.HasPrefix(route.Path, "/admin") {
				walk(v, route).WantStatus(http.StatusForbidden).Want("main code", "dottrina user add")
			}
		}
	}
}

func TestEveryLanguageHasEverySentence(t *testing.T) {
	_, site := startSite(t)
	arguments, languages := regexp.MustCompile(`\{\d\}`), map[string][]string{}
	for _, text := range site.Phrasebooks() {
		for key, sentence := range text.All() {
			if !strings.HasPrefix(key, "relation.") { // optional
				key += strings.Join(slices.Sorted(slices.Values(arguments.FindAllString(sentence, -1))), "")
				languages[key] = append(languages[key], text.Tag.String())
			}
		}
	}
	for key, have := range languages {
		if len(have) != len(site.Phrasebooks()) {
			t.Errorf("only %v has %s", have, key)
		}
	}
}
