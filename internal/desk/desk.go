// Package desk is the part of the site that is each user's own: their account, what they have saved,
// and what they have asked of the library.
package desk

import (
	"embed"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/throttle"
	"github.com/dottrina/dottrina/internal/web"
)

// Options configures the desk.
type Options struct {
	Store     *store.Store
	Users     *account.Accounts
	Catalogue portal.Catalogue
	// Registration lets anyone make a reader's account.
	Registration bool
}

// A desk speaks one language.
type desk struct {
	*web.Pages
	Options
	newcomers *throttle.Throttle
}

const deskPath = "/desk"

//go:embed templates/*.html text
var files embed.FS

// Section returns the desk, as a part of a site.
func Section(o Options) web.Section {
	newcomers := newcomerThrottle()
	return web.Section{Files: files, Routes: func(pages *web.Pages, routes *web.Router) {
		d := &desk{pages, o, newcomers}
		d.signInRoutes(routes)
		routes.For(store.Reader).Get(deskPath, d.NotFound)
	}}
}
