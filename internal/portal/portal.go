// Package portal is the web site where readers search the catalogue, with its JSON API.
//
// Pages are rendered on the server and need no script. Every sentence lives in text/, every page
// in templates/, and each page's handler in a file of its own with the view that it fills in.
package portal

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"slices"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/record"
)

// A Catalogue is what the portal shows.
type Catalogue interface {
	// Search returns [search.ErrNotReady] while it has no index to ask.
	Search(ctx context.Context, q index.Query) (search.Results, error)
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
	// Name is the site's name; by default, Dottrina.
	Name string
	// Brand is the institution's logo and colour.
	Brand Brand
	// BaseURL is the site's public address, with no final slash; by default, that of each request.
	BaseURL string
	// Resolver is the base URL of an OpenURL resolver, which record pages then link to.
	Resolver string
	// Demo has every page say that the records are invented samples.
	Demo bool
	// OAI answers at /oai and under it, with the path unchanged. A browser gets a page about it.
	OAI http.Handler
	// Logger receives the failures that readers are not told the details of.
	Logger *slog.Logger
}

// A portal is the site in one language.
type portal struct {
	Options
	assets assets
	text   *phrasebook
	others []*phrasebook
	pages  pages
}

// New returns the handler of the whole site.
func New(o Options) http.Handler {
	o.Name = cmp.Or(o.Name, "Dottrina")
	o.Logger = cmp.Or(o.Logger, slog.New(slog.DiscardHandler))
	site, err := load(o)
	if err != nil {
		// Only a broken build gets here, and no test passes with one.
		return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			http.Error(w, "loading the portal: "+err.Error(), http.StatusInternalServerError)
		})
	}
	return site
}

func load(o Options) (polyglot, error) {
	static, err := loadAssets(o.Brand)
	if err != nil {
		return nil, err
	}
	books := make([]*phrasebook, len(spoken))
	for i, tag := range spoken {
		if books[i], err = loadPhrasebook(tag); err != nil {
			return nil, err
		}
	}
	var sites polyglot
	registers := newRegisters()
	for i, text := range books {
		p := &portal{Options: o, assets: static, text: text, others: slices.Concat(books[:i], books[i+1:])}
		if p.pages, err = loadPages(text, static); err != nil {
			return nil, err
		}
		sites = append(sites, p.routes(registers))
	}
	return sites, nil
}

func (p *portal) routes(registers []*register) http.Handler {
	// Identifiers may hold "//" and "/../", which cleaning the path would change.
	site := mux.NewRouter().SkipClean(true)
	get := func(path string, h http.HandlerFunc) {
		site.Handle(path, h).Methods(http.MethodGet, http.MethodHead)
	}
	get("/", p.home)
	get("/search", p.results)
	get("/advanced", p.advanced)
	get(recordPath+"{id:(?s:.+)}", p.record)
	get(originalPath, p.original)
	get(lawPath, p.laws)
	get(lawPath+"/{id:(?s:.*)}", p.law)
	for _, g := range registers {
		get("/"+g.name, p.browse(g))
	}
	get(branchPath+"{name}", p.branch)
	get(journalPath+"{title:(?s:.+)}", p.journal)
	get("/help", p.help)
	get(exportPath, p.download)
	get(feedPath, p.feed)
	get("/api/suggest", p.apiSuggest)
	get("/api/record", p.apiRecord)
	get("/api/openapi.json", p.apiDescription)
	get("/api/search", p.apiSearch)
	get("/healthz", p.health)
	get("/robots.txt", p.robots)
	get("/opensearch.xml", p.openSearch)
	get("/sitemap.xml", p.sitemapIndex)
	get("/sitemap-{n:[0-9]{1,12}}.xml", p.sitemap)
	get(assetPath+"{name}", p.asset)
	site.NotFoundHandler = http.HandlerFunc(p.notFound)
	site.MethodNotAllowedHandler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Allow", "GET, HEAD")
		p.refuse(w, r, problem{http.StatusMethodNotAllowed, "method"})
	})

	root := mux.NewRouter().SkipClean(true)
	if p.OAI != nil {
		root.HandleFunc(endpointPath, p.endpoint)
		root.HandleFunc(endpointPath+"/", p.endpoint)
		root.PathPrefix(endpointPath + "/").Handler(p.OAI)
	}
	root.NotFoundHandler = secure(site)
	return root
}

// contentSecurityPolicy allows nothing inline, and nothing from another host.
const contentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; " +
	"script-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

func secure(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentSecurityPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		// What a lawyer searched for is no business of the site that a result leads to.
		w.Header().Set("Referrer-Policy", "same-origin")
		next.ServeHTTP(w, r)
	})
}

func (p *portal) health(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	if !p.Catalogue.Ready() {
		http.Error(w, "waiting for the index", http.StatusServiceUnavailable)
		return
	}
	fmt.Fprintln(w, "ok")
}
