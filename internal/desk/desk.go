// Package desk is the part of the site that is each user's own: their account, what they have saved,
// and what they have asked of the library.
package desk

import (
	"context"
	"embed"
	"errors"
	"net/http"
	"strconv"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/indexing"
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
	Indexer   *indexing.Indexer
	// Registration lets anyone make a reader's account.
	Registration bool
}

// A desk speaks one language.
type desk struct {
	*web.Pages
	Options
	newcomers *throttle.Throttle
}

const (
	deskPath     = "/desk"
	listsPath    = deskPath + "/lists"
	savedPath    = deskPath + "/saved"
	searchesPath = portal.SaveSearchPath
	requestsPath = deskPath + "/requests"
	profilePath  = deskPath + "/profile"
	accountPath  = deskPath + "/account"

	// byNumber follows the path of a kind of thing, for [own].
	byNumber = "/{n:[0-9]+}"
)

// The most characters in what a user types.
const (
	longestName    = 100
	longestNote    = 2000
	longestMessage = 5000
)

//go:embed static styles templates/*.html text
var files embed.FS

// Section returns the desk, as a part of a site.
func Section(o Options) web.Section {
	newcomers := newcomerThrottle()
	return web.Section{Files: files, Routes: func(pages *web.Pages, routes *web.Router) {
		d, readers := &desk{pages, o, newcomers}, routes.For(store.Reader)
		d.signInRoutes(routes)
		routes.Get(feedsPath+"{token}", d.feed)
		readers.Get(deskPath, func(w http.ResponseWriter, r *http.Request) {
			d.showOverview(w, r, d.listForm(""))
		})
		d.listRoutes(readers)
		d.dossierRoutes(readers)
		d.savedRoutes(readers)
		d.searchRoutes(readers)
		d.requestRoutes(readers)
		d.askRoutes(readers)
		d.profileRoutes(readers)
		d.accountRoutes(readers)
	}}
}

func numbered(path string, n int64) string { return path + "/" + strconv.FormatInt(n, 10) }

// A handler answers a request about a thing.
type handler[T any] func(http.ResponseWriter, *http.Request, T)

// own gives a handler the thing that the path has the number of. It is the only way from a number
// in a path to a thing, and finds nothing that is not the visitor's.
func own[T any](
	d *desk, find func(context.Context, store.User, int64) (T, error), next handler[T],
) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		thing, err := find(r.Context(), web.Visitor(r), web.Number(r, "n"))
		if err != nil {
			d.fail(w, r, err)
			return
		}
		next(w, r, thing)
	}
}

// frame is that of a page under one of the desk's tabs.
func (d *desk) frame(r *http.Request, tabPath, template, title string) web.Frame {
	f := web.NewFrame(template, title)
	// A failure costs only the count here: the page itself will meet it again.
	unread, _ := d.Store.UnreadReplies(r.Context(), web.Visitor(r))
	f.Tabs = []web.Link{
		{Text: d.Text.Say("desk.saved"), Address: deskPath},
		{Text: d.Text.Say("dossier.tab"), Address: dossiersPath},
		{Text: d.Text.Say("requests.title"), Address: requestsPath, Count: unread},
		{Text: d.Text.Say("profile.title"), Address: profilePath},
		{Text: d.Text.Say("own_account.title"), Address: accountPath},
	}
	for i := range f.Tabs {
		f.Tabs[i].Current = f.Tabs[i].Address == tabPath
	}
	return f
}

func (d *desk) fail(w http.ResponseWriter, r *http.Request, err error) {
	if errors.Is(err, store.ErrNotOnDesk) {
		err = web.NoPage
	}
	d.Fail(w, r, portal.Diagnose(err))
}

// finish ends a form that has made a change, or failed to.
func (d *desk) finish(w http.ResponseWriter, r *http.Request, err error, address, done string) {
	if err != nil {
		d.fail(w, r, err)
		return
	}
	d.Done(w, r, address, done)
}

// blame puts a full quota, or a duplicate, on a field. It reports whether the error was such a one.
func (d *desk) blame(field *web.Field, err error) bool {
	switch quota, full := errors.AsType[store.Quota](err); {
	case full:
		field.Fault = d.Text.Say("quota."+quota.Name, d.Text.Number(quota.Most))
	case errors.Is(err, store.ErrDuplicate):
		field.Fault = d.Text.Say("duplicate." + field.Name)
	default:
		return false
	}
	return true
}

// since reads from which point a page marks things as new: the one that a visit has just left
// behind, or else the one that is stored.
func since(r *http.Request, stored int64) int64 {
	if n, err := strconv.ParseInt(web.Parameters(r).Get("since"), 10, 64); err == nil {
		return n
	}
	return stored
}

func sinceAddress(address string, n int64) string {
	return address + "?since=" + strconv.FormatInt(n, 10)
}
