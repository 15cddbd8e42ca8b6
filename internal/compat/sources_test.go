package compat

import (
	"bytes"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/sitetest"
)

// The port is fixed because a release's data names it: watermarks and the frontier belong to addresses.
// For the same reason, what the sources hold may be added to but never changed.
const (
	sourcesAddress = "127.0.0.1:18473"
	origin         = "http://" + sourcesAddress
)

// sources are the repositories and the web site that an installation draws on.
type sources struct {
	catalogue, journals, dogi oaitest.Repository
	// broken makes every list fail after its first page.
	broken atomic.Bool
	in     installation

	mu       sync.Mutex
	requests []string
}

func serveSources(in installation) *sources {
	s := &sources{in: in}
	s.catalogue.Formats = []oaitest.Format{oaitest.UNIMARC}
	s.catalogue.Put("B1", oaitest.Book("B1", "Il contratto di apicoltura (libro inventato)", "346.4502"))
	s.catalogue.Put("B2", oaitest.Book("B2", "Il lavoro in apiario (libro inventato)", "344.4501"))
	s.catalogue.Put("B3", oaitest.Book("B3", "Un libro inventato e poi ritirato", "345.45"))
	s.catalogue.Put("B4", oaitest.Book("B4", "Poesie inventate", "851"))
	s.catalogue.Put("B5", `<scheda xmlns="urn:ignoto">Una scheda illeggibile</scheda>`)
	s.catalogue.Advance(48 * time.Hour)
	s.journals.PageSize = 2
	s.journals.Fill(3)
	s.dogi.Formats = []oaitest.Format{{Prefix: "dogi", Namespace: "urn:dottrina:dogi:1"}}
	s.dogi.Put("2002-1", string(readFile(in.t, in.path("dogi.xml"))))
	s.dogi.Advance(48 * time.Hour)

	server := &httptest.Server{Listener: awaitPort(in.t), Config: &http.Server{Handler: s}}
	server.Start()
	in.t.Cleanup(server.Close)
	return s
}

// awaitPort waits for the same tests in another checkout.
func awaitPort(t *testing.T) (listener net.Listener) {
	sitetest.At(t, origin).Eventually(sourcesAddress+" is free", func() bool {
		var err error
		listener, err = new(net.ListenConfig).Listen(t.Context(), "tcp", sourcesAddress)
		return err == nil
	})
	return listener
}

// withdraw is what happens in the catalogue between its first harvest and its second.
func (s *sources) withdraw() {
	s.catalogue.Put("B3", "")
	s.catalogue.Advance(48 * time.Hour)
}

func (s *sources) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	s.requests = append(s.requests, r.URL.RequestURI()+" "+r.Header.Get("If-Modified-Since"))
	s.mu.Unlock()
	repository := map[string]*oaitest.Repository{
		"/catalogo": &s.catalogue, "/riviste": &s.journals, "/dogi": &s.dogi,
	}[r.URL.Path]
	switch {
	case repository == nil:
		s.servePage(w, r)
	case s.broken.Load() && r.URL.Query().Has("resumptionToken"):
		http.Error(w, "closed for the night", http.StatusForbidden)
	default:
		_, _ = io.WriteString(w, repository.Answer(r.URL.Query()))
	}
}

func (s *sources) servePage(w http.ResponseWriter, r *http.Request) {
	name := path.Clean(r.URL.Path)
	if name == "/" {
		name = "/index.html"
	}
	page, err := os.ReadFile(s.in.path("site", name))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	if name == "/sciame.html" { // the store has another compressor for large values
		page = append(page, bytes.Repeat([]byte("<!-- api -->\n"), 2000)...)
	}
	http.ServeContent(w, r, name, time.Date(2024, 2, 1, 9, 0, 0, 0, time.UTC), bytes.NewReader(page))
}

// heard reports whether any request had all of some parts.
func (s *sources) heard(parts ...string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.ContainsFunc(s.requests, func(request string) bool {
		return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(request, part) })
	})
}
