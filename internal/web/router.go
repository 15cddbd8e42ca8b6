package web

import (
	"errors"
	"net/http"
	"time"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/internal/store"
)

// A Route is a kind of request that the site answers.
type Route struct {
	Method, Path string
	// Role is the least that a visitor must have. It is empty if anyone may come.
	Role store.Role
}

// Routes lists what the site answers, but for the paths given to [Router.Leave].
func (s *Site) Routes() []Route { return *s.routers[0].routes }

// A Router takes the routes of one language. Paths are those of gorilla/mux.
type Router struct {
	pages  *Pages
	mux    *mux.Router
	routes *[]Route
	role   store.Role
}

func newRouter(p *Pages) *Router {
	// Identifiers may hold "//" and "/../", which cleaning the path would change.
	m := mux.NewRouter().SkipClean(true)
	m.NotFoundHandler = Secure(p.NotFound)
	m.MethodNotAllowedHandler = Secure(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Allow", allowed(m, r))
		p.Refuse(w, r, Problem{http.StatusMethodNotAllowed, "method"})
	})
	return &Router{pages: p, mux: m, routes: new([]Route)}
}

func allowed(m *mux.Router, r *http.Request) string {
	takes := func(method string) bool {
		var match mux.RouteMatch
		return m.Match(&http.Request{Method: method, URL: r.URL}, &match) && match.MatchErr == nil
	}
	switch {
	case !takes(http.MethodGet):
		return "POST"
	case takes(http.MethodPost):
		return "GET, HEAD, POST"
	}
	return "GET, HEAD"
}

// For returns a router whose routes are closed to visitors with less than the given role.
func (rt *Router) For(role store.Role) *Router {
	closed := *rt
	closed.role = role
	return &closed
}

// Get adds a page. Its handler must change nothing.
func (rt *Router) Get(path string, h http.HandlerFunc) {
	rt.add(path, h, http.MethodGet, http.MethodHead)
}

// Share is like [Router.Get], for a public page whose data scripts on any site may read. Browsers ask
// first if the script's Accept header is long or has a profile, as those of RDF clients do.
func (rt *Router) Share(path string, h http.HandlerFunc) {
	rt.Get(path, h)
	rt.mux.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		w.Header().Set("Access-Control-Allow-Methods", "GET, HEAD")
		w.Header().Set("Access-Control-Allow-Headers", "*")
		w.Header().Set("Access-Control-Max-Age", "86400")
		w.WriteHeader(http.StatusNoContent)
	}).Methods(http.MethodOptions)
}

// maxForm is the size of the largest form without a file, in bytes.
const maxForm = 1 << 20

// Post adds the target of a form, which has been parsed by the time that h is called.
func (rt *Router) Post(path string, h http.HandlerFunc) {
	rt.add(path, func(w http.ResponseWriter, r *http.Request) {
		r.Body = http.MaxBytesReader(w, r.Body, maxForm)
		err := r.ParseForm()
		switch _, tooLarge := errors.AsType[*http.MaxBytesError](err); {
		case tooLarge:
			rt.pages.Refuse(w, r, Problem{http.StatusRequestEntityTooLarge, "too_large"})
		case err != nil:
			rt.pages.Refuse(w, r, BadForm)
		default:
			h(w, r)
		}
	}, http.MethodPost)
}

// Upload adds the target of a form with files, which h reads as they come.
func (rt *Router) Upload(path string, h http.HandlerFunc) {
	rt.add(path, func(w http.ResponseWriter, r *http.Request) {
		// A catalogue on a slow line outlasts the server's usual time-outs, where it has any.
		deadline, connection := time.Now().Add(6*time.Hour), http.NewResponseController(w)
		_, _ = connection.SetReadDeadline(deadline), connection.SetWriteDeadline(deadline)
		h(w, r)
	}, http.MethodPost)
}

func (rt *Router) add(path string, h http.HandlerFunc, methods ...string) {
	*rt.routes = append(*rt.routes, Route{methods[0], path, rt.role})
	rt.mux.Handle(path, Secure(rt.pages.guard(rt.role, h))).Methods(methods...)
}

// Leave gives a path, and all under it, to a handler for programs: with any method, from any origin.
func (rt *Router) Leave(path string, h http.Handler) {
	rt.mux.Handle(path, h)
	rt.mux.PathPrefix(path + "/").Handler(h)
}

// contentSecurityPolicy allows nothing inline, and nothing from another host.
const contentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; " +
	"script-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// Secure adds the headers that every page has.
func Secure(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentSecurityPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		// What a lawyer searched for is no business of the site that a result leads to.
		w.Header().Set("Referrer-Policy", "same-origin")
		next(w, r)
	}
}
