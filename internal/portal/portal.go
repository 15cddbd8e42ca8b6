// Package portal is the part of the site where anyone searches the catalogue, with its JSON API.
//
// Every sentence lives in text/, every page in templates/, and each page's handler in a file of its
// own with the view that it fills in.
package portal

import (
	"context"
	"embed"
	"fmt"
	"net/http"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/linked"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// A Catalogue is what the portal shows.
type Catalogue interface {
	// Search returns [search.ErrNotReady] while it has no index to ask.
	Search(ctx context.Context, q index.Query) (search.Results, error)
	// Survey is Search for the standing queries behind pages, whose answers are worth keeping.
	Survey(ctx context.Context, q index.Query) (search.Results, error)
	// Record returns a record or its tombstone, or else [record.ErrNotFound].
	Record(ctx context.Context, id string) (record.Record, error)
	// Relations returns a record's related records, by type.
	Relations(ctx context.Context, id string) ([]search.Related, error)
	// Changes lists records and tombstones as an [index.Feed] does.
	Changes(ctx context.Context, after int64, limit int) ([]record.Record, error)
	// Ready reports whether Search can answer.
	Ready() bool
}

// Options configures a portal. Only Catalogue is required.
type Options struct {
	Catalogue Catalogue
	// Resolver is the base URL of an OpenURL resolver, which record pages then link to.
	Resolver string
	// Links has record pages tell which online copies have gone.
	Links LinkChecks
	// OAI answers at /oai and under it, with the path unchanged. A browser gets a page about it.
	OAI http.Handler
	// Desk has the pages offer to save records and searches, and to ask for a copy.
	Desk Desk
	// Acts gives the pages of laws their texts.
	Acts Acts
	// Subjects brings the dictionary, and Classifications, which needs it, the concepts of laws.
	Subjects        Subjects
	Classifications Classifications
	// Facts brings the structured questions. It needs Linked, for their URIs.
	Facts *inference.Service
	// Indexer has the page of a journal offer the indexes of a year, and brings the published dossiers.
	Indexer *indexing.Indexer
	// Linked has records, laws and concepts answer in RDF too.
	Linked *linked.Catalogue
}

// A portal speaks one language.
type portal struct {
	*web.Pages
	Options
}

//go:embed styles templates/*.html text
var files embed.FS

// Section returns the portal, as a part of a site.
func Section(o Options) web.Section {
	registers := newRegisters()
	return web.Section{Files: files, Routes: func(pages *web.Pages, routes *web.Router) {
		(&portal{pages, o}).routes(routes, registers)
	}}
}

func (p *portal) routes(routes *web.Router, registers []*register) {
	routes.Get("/", p.home)
	routes.Get("/search", p.results)
	routes.Get("/advanced", p.advanced)
	routes.Share(recordPath+"{id:(?s:.+)}", p.record)
	routes.Get(originalPath, p.original)
	routes.Get(lawPath, p.laws)
	routes.Share(lawPath+"/{id:(?s:.*)}", p.law)
	for _, g := range registers {
		routes.Get("/"+g.name, p.browse(g))
	}
	routes.Get(branchPath+"{name}", p.branch)
	routes.Get(journalPath+"{title:(?s:.+)}", p.journal)
	routes.Get(journalIndexPath, p.journalIndex)
	routes.Get("/help", p.help)
	routes.Get(exportPath, p.download)
	routes.Get(feedPath, p.feed)
	routes.Get("/api/suggest", p.apiSuggest)
	routes.Get("/api/record", p.apiRecord)
	routes.Get("/api/openapi.json", p.apiDescription)
	routes.Get("/api/search", p.apiSearch)
	routes.Get("/healthz", p.health)
	routes.Get("/robots.txt", p.robots)
	routes.Get("/opensearch.xml", p.openSearch)
	routes.Get("/sitemap.xml", p.sitemapIndex)
	routes.Get("/sitemap-{n:[0-9]{1,12}}.xml", p.sitemap)
	if p.Subjects != nil {
		routes.Get(subjectsPath, p.inThesaurus(p.subjects))
		routes.Get(subjectsPath+"/{thesaurus}", p.inThesaurus(p.subjects))
		routes.Share(subjectsPath+"/{thesaurus}/{id}", p.inThesaurus(p.concept))
	}
	if p.Indexer != nil {
		p.dossierRoutes(routes)
	}
	if p.Facts != nil {
		routes.Get(questionPath, p.question)
		routes.Get(questionPath+"/build", p.buildQuestion)
		routes.Get(questionPath+".csv", p.questionCSV)
		routes.Share("/api/facts", p.apiFacts)
		for _, path := range identifierPaths {
			routes.Share(path+"{name:(?s:.+)}", p.identifier)
		}
	}
	if p.OAI != nil {
		routes.Leave(endpointPath, http.HandlerFunc(p.endpoint))
	}
}

func (p *portal) health(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	if !p.Catalogue.Ready() {
		http.Error(w, "waiting for the index", http.StatusServiceUnavailable)
		return
	}
	fmt.Fprintln(w, "ok")
}
