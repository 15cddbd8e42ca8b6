package web

import (
	"net/http"
	"regexp"
	"strings"

	"github.com/gorilla/mux"
)

// variableSyntax matches what follows the name of a path's variable.
var variableSyntax = regexp.MustCompile(`:(?:[^{}]|\{[^{}]*\})*\}`)

// Pattern returns the path of the route that a request is for, such as "/record/{id}", or "" if
// there is none. It holds nothing that the visitor wrote, so it can be logged and counted.
func (s *Site) Pattern(r *http.Request) string {
	var match mux.RouteMatch
	if !s.routers[0].mux.Match(s.within(r), &match) || match.Route == nil {
		return ""
	}
	path, _ := match.Route.GetPathTemplate() // every route has one
	return variableSyntax.ReplaceAllString(path, "}")
}

// TurnAway answers a request with a problem, in the visitor's language, whatever it was for.
func (s *Site) TurnAway(w http.ResponseWriter, r *http.Request, why Problem) {
	Secure(func(w http.ResponseWriter, r *http.Request) {
		s.routers[s.chooseLanguage(w, r)].pages.Refuse(w, r, why)
	})(w, s.within(r))
}

// within takes the site's path off a request, if a proxy has not done so.
func (s *Site) within(r *http.Request) *http.Request {
	if path := r.URL.EscapedPath(); s.prefix != "" && strings.HasPrefix(path, s.prefix+"/") {
		return withPath(r, path[len(s.prefix):])
	}
	return r
}
