package server_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/compat"
)

// Of what lies behind a login, only the entrances are promised: its forms change with its pages.
func TestSurfaceOfRoutes(t *testing.T) {
	running, site := startSite(t)
	running.Stranger().Get("/oai?verb=Identify").Want("protocolVersion", "2.0")
	paths := []string{"/oai"}
	for _, route := range site.Routes() {
		open := route.Role == "" && !strings.HasPrefix(route.Path, "/static/")
		if route.Method == http.MethodGet && (open || route.Path == "/desk" || route.Path == "/admin") {
			paths = append(paths, variable.ReplaceAllString(route.Path, "*"))
		}
	}
	compat.WantSurface(t, "routes", paths)
}
