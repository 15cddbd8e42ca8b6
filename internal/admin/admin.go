// Package admin is the part of the site where the staff run the catalogue.
//
// Editors look after its content: crawled pages, relations, amendments and readers' requests. Administrators
// also decide where it comes from, and who has an account.
package admin

import (
	"embed"
	"net/http"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

// Options are what the pages work on.
type Options struct {
	Store     *store.Store
	Settings  *config.Settings
	Catalogue portal.Catalogue
	Users     *account.Accounts
	Scheduler *schedule.Scheduler
	Thesauri  *thesaurus.Library
	Indexer   *indexing.Indexer
	Facts     *inference.Service
}

// An admin speaks one language.
type admin struct {
	*web.Pages
	Options
}

const adminPath = "/admin"

//go:embed templates/*.html text styles static
var files embed.FS

// Section returns the admin pages, as a part of a site.
func Section(o Options) web.Section {
	return web.Section{Files: files, Routes: func(pages *web.Pages, routes *web.Router) {
		a := &admin{pages, o}
		editors, administrators := routes.For(store.Editor), routes.For(store.Administrator)
		a.sourceRoutes(editors, administrators)

		a.reviewRoutes(editors)
		a.requestRoutes(editors)
		a.relationRoutes(editors)
		a.actRoutes(editors, administrators)
		a.thesaurusRoutes(editors, administrators)
		a.indexRoutes(editors)
		a.dossierRoutes(editors)
		a.factRoutes(editors)
		editors.Get(linksTab.path, a.links)
		a.userRoutes(administrators)
	}}
}

// A tab is one group of pages. Its name is in the phrasebook's section "tab".
type tab struct {
	name, path string
	role       store.Role
}

var (
	sourcesTab   = tab{"sources", adminPath, store.Editor}
	reviewTab    = tab{"review", adminPath + "/review", store.Editor}
	requestsTab  = tab{"requests", adminPath + "/requests", store.Editor}
	relationsTab = tab{"relations", adminPath + "/relations", store.Editor}
	actsTab      = tab{"acts", adminPath + "/acts", store.Editor}
	thesauriTab  = tab{"thesauri", adminPath + "/thesauri", store.Editor}
	linksTab     = tab{"links", adminPath + "/links", store.Editor}
	usersTab     = tab{"users", adminPath + "/users", store.Administrator}
)

// frame is that of a page in a tab. It offers the tabs that are open to the visitor.
func (a *admin) frame(r *http.Request, in tab, template, title string) web.Frame {
	f := web.NewFrame(template, title)
	for _, t := range []tab{
		sourcesTab, reviewTab, requestsTab, dossiersTab, relationsTab, actsTab, thesauriTab, indexesTab,
		factsTab, linksTab, usersTab,
	} {
		if web.Visitor(r).Role.AtLeast(t.role) {
			link := web.Link{Text: a.Text.Say("tab." + t.name), Address: t.path, Current: t == in}
			if t == requestsTab {
				link.Count = a.openRequests(r)
			}
			if t == dossiersTab {
				link.Count, _ = a.Store.CountProposedDossiers(r.Context()) // a failure costs only the count
			}
			f.Tabs = append(f.Tabs, link)
		}
	}
	return f
}

// log keeps a trace of who changed what.
func (a *admin) log(r *http.Request, did, what string) {
	a.Logger.Info(did, "what", what, "by", web.Visitor(r).Name)
}
